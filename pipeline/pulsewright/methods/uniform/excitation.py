"""`uniform`: each cluster's mean segment and envelope, in every period of a continuous F0."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Literal

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.lsf import in_order
from pulsewright.dsp.lsf_kernels import to_polynomials
from pulsewright.dsp.pulses import pitch_marks
from pulsewright.methods.uniform.periods import (
    ENVELOPE_ORDER,
    Periods,
    boundaries_hz,
    prediction_order,
    segment_reach,
)
from pulsewright.methods.uniform.synthesis import Departures, Whitening, excite
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, with_aspiration
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import EPOCHS, HNR

_LEARNED = ("segments", "envelopes", "ratios", "tracts", "likeness")


class Uniform(Excitation):
    # Of the epochs, only the polarity that comes with them is used.
    needs = (EPOCHS, HNR)
    can_stream = True
    breath_range_db = (0, MAX_DB)
    preference = 3
    first_used_in = MappingProxyType(dict.fromkeys(["boundary", "whitening", "steady"], "render"))

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        boundary: Literal["fixed", "estimated"] = "estimated"
        whitening: Whitening = "full"
        steady: bool = True

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        widths = {
            "segments": 2 * segment_reach(self.sample_rate) + 1,
            "envelopes": ENVELOPE_ORDER + 1,
            "ratios": 1,
            "likeness": 1,
            "tracts": prediction_order(self.sample_rate),
        }
        forms = {name: (learned[name].dtype.kind, *learned[name].shape) for name in widths}
        return forms == {name: ("f", cluster_count, width) for name, width in widths.items()}

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        return replace(parameters, given_marks=_continuous_marks(parameters))

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate = parameters.sample_count, self.sample_rate
        times = _continuous_marks(parameters)
        rows, hnr_db = parameters.clusters_at(times), parameters.streams[HNR]
        own: Arrays = {name: learned[name][rows].astype(np.float64) for name in _LEARNED}
        own["tracts"] = to_polynomials(in_order(own["tracts"]))
        boundaries = np.full(len(times), float(rate))
        if self.settings.boundary == "estimated":
            boundaries = boundaries_hz(hnr_db[parameters.frames_at(times)], rate)
        periods = Periods(**own, boundaries_hz=boundaries[:, None])
        departures = Departures(self.settings.whitening, self.settings.steady)
        excitation = high_passed(excite(periods, times, departures, count, rate, rng), rate)
        return parameters.filter(with_aspiration(excitation, parameters, rng))


def _continuous_marks(parameters: Parameters) -> Floats:
    if parameters.given_marks is not None:
        return parameters.pitch_marks
    f0_hz = bridge_unvoiced(parameters.f0_hz)
    return pitch_marks(f0_hz, parameters.sample_count, parameters.sample_rate)
