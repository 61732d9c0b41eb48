"""`state-filter-coloured`: the noise in voiced speech is high-passed and swells at each pulse."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.fir import filter_centred, high_pass
from pulsewright.dsp.pulses import triangular_envelope, voicing
from pulsewright.dsp.units import even_samples
from pulsewright.methods.state_filter.filtered import Filtered
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters

_HIGH_PASS_MS = 2.0


class Coloured(Filtered):
    builds_on = "state-filter"
    learns = False

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        cutoff_hz: Annotated[float, Between(100, 3900)] = 2000.0

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate = parameters.sample_count, parameters.sample_rate
        white, voiced = rng.standard_normal(count), voicing(parameters.f0_hz, count, rate)
        taps = high_pass(self.settings.cutoff_hz, even_samples(_HIGH_PASS_MS, rate), rate)
        marks = parameters.pitch_marks
        swell = triangular_envelope(marks, parameters.periods_at(marks), count)
        coloured = filter_centred(white, taps) * swell
        return Filters.of(learned).unvoiced_part(parameters, white + voiced * (coloured - white))
