"""`uniform`: each cluster's mean segment and envelope, in every period of a continuous F0."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Literal

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.lsf import from_polynomials, in_order, to_polynomials
from pulsewright.dsp.pulses import pitch_marks
from pulsewright.excitation.interface import Excitation, Parameters, Recording
from pulsewright.excitation.learning import PARENT_PERIODS, ClusterSums
from pulsewright.excitation.uniform import analysis
from pulsewright.excitation.uniform.synthesis import excite
from pulsewright.features.iaif import high_passed
from pulsewright.features.names import EPOCHS, HNR
from pulsewright.model.trees import Trees

_LEARNED = ("segments", "envelopes", "ratios", "tracts", "likeness")


class Uniform(Excitation):
    # Of the epochs, only the polarity that comes with them is used.
    needs = (EPOCHS, HNR)
    first_used_in = MappingProxyType({"boundary": "render"})

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        boundary: Literal["fixed", "estimated"] = "estimated"

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums, rate = ClusterSums(clusters), self.sample_rate
        for recording in recordings:
            period = analysis.mean_period(recording.parameters.f0_hz, rate)
            marks, periods = analysis.analyse(recording.samples, rate, period)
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

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        widths = {
            "segments": 2 * analysis.segment_reach(self.sample_rate) + 1,
            "envelopes": analysis.ENVELOPE_ORDER + 1,
            "ratios": 1,
            "likeness": 1,
            "tracts": analysis.prediction_order(self.sample_rate),
        }
        forms = {name: (learned[name].dtype.kind, *learned[name].shape) for name in widths}
        return forms == {name: ("f", cluster_count, width) for name, width in widths.items()}

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate = parameters.sample_count, self.sample_rate
        times = pitch_marks(bridge_unvoiced(parameters.f0_hz), count, rate)
        rows, hnr_db = parameters.clusters_at(times), parameters.streams[HNR]
        own: Arrays = {name: learned[name][rows].astype(np.float64) for name in _LEARNED}
        own["tracts"] = to_polynomials(in_order(own["tracts"]))
        boundaries = np.full(len(times), float(rate))
        if self.settings.boundary == "estimated":
            boundaries = analysis.boundaries_hz(hnr_db[parameters.frames_at(times)], rate)
        periods = analysis.Periods(**own, boundaries_hz=boundaries[:, None])
        return parameters.filter(high_passed(excite(periods, times, count, rate, rng), rate))
