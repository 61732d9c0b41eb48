"""Each cluster's mean segment and envelope."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.methods.uniform.excitation import Uniform
from pulsewright.methods.uniform.training import analysis
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees


class UniformTrainer(Uniform):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums = ClusterSums(clusters)
        for recording in recordings:
            period = analysis.mean_period(recording.parameters.f0_hz, self.sample_rate)
            marks, periods = analysis.analyse(recording.samples, self.sample_rate, period)
            sums.add(
                "periods",
                recording.parameters.clusters_at(marks.times),
                segments=periods.segments
                / (np.linalg.norm(periods.segments, axis=1)[:, None] + 1e-20),
                likeness=periods.likeness,
                envelopes=periods.envelopes,
                ratios=periods.ratios.clip(-6, 3),
                tracts=from_polynomials(periods.tracts),
            )
        return sums.arrays

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        return ClusterSums.merged(shards)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        means = ClusterSums.means(statistics, "periods", clusters, PARENT_PERIODS)
        return {name: each.astype(np.float32) for name, each in means.items()}
