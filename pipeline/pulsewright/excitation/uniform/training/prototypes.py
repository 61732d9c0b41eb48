"""Each cluster's mean segment and envelope."""

from collections.abc import Iterable, Sequence

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.excitation.interface import Recording
from pulsewright.excitation.uniform.training import analysis
from pulsewright.model.trees import Trees
from pulsewright.training.cluster_sums import PARENT_PERIODS, ClusterSums


def gather(recordings: Iterable[Recording], clusters: Trees, rate: int) -> Arrays:
    sums = ClusterSums(clusters)
    for recording in recordings:
        period = analysis.mean_period(recording.parameters.f0_hz, rate)
        marks, periods = analysis.analyse(recording.samples, rate, period)
        sums.add(
            "periods",
            recording.parameters.clusters_at(marks.times),
            segments=periods.segments / (np.linalg.norm(periods.segments, axis=1)[:, None] + 1e-20),
            likeness=periods.likeness,
            envelopes=periods.envelopes,
            ratios=periods.ratios.clip(-6, 3),
            tracts=from_polynomials(periods.tracts),
        )
    return sums.arrays


def merge(shards: Sequence[Arrays]) -> Arrays:
    return ClusterSums.merged(shards)


def fit(statistics: Arrays, clusters: Trees) -> Arrays:
    means = ClusterSums.means(statistics, "periods", clusters, PARENT_PERIODS)
    return {name: each.astype(np.float32) for name, each in means.items()}
