"""`state-filter-coloured`: the noise in voiced speech is high-passed and swells at each pulse."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.fir import filter_centred, high_pass
from pulsewright.dsp.psola import neighbour_gaps
from pulsewright.dsp.pulses import voicing
from pulsewright.dsp.units import even_samples
from pulsewright.excitation.interface import Excitation, Parameters
from pulsewright.excitation.statefilter.filtered import Filtered
from pulsewright.excitation.statefilter.filters import Filters

_HIGH_PASS_MS = 2.0


class Coloured(Filtered):
    builds_on = "state-filter"

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        cutoff_hz: Annotated[float, Ge(100), Le(3900)] = 2000.0

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        voiced = Filters.of(learned).voiced_part(parameters)
        return parameters.filter(voiced + self.noise(parameters, learned, rng))

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate = parameters.sample_count, parameters.sample_rate
        white, voiced = rng.standard_normal(count), voicing(parameters.f0_hz, count, rate)
        taps = high_pass(self.settings.cutoff_hz, even_samples(_HIGH_PASS_MS, rate), rate)
        coloured = filter_centred(white, taps) * _triangles(parameters)
        return Filters.of(learned).unvoiced_part(parameters, white + voiced * (coloured - white))


def _triangles(parameters: Parameters) -> Signal:
    """Highest at each pitch mark and 0 half way to the next, with unit power."""
    marks = parameters.pitch_marks
    if len(marks) == 0:
        return np.zeros(parameters.sample_count)
    before, after = neighbour_gaps(marks, parameters.periods_at(marks))
    corners = np.stack([marks - before / 2, marks, marks + after / 2], axis=1).ravel()
    heights = np.tile([0, np.sqrt(3), 0], len(marks))
    return np.interp(np.arange(parameters.sample_count), np.maximum.accumulate(corners), heights)
