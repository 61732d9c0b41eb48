"""`pulse-noise`: pulses where the speech is voiced, and white noise where it is not."""

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.pulses import pulses_at, voicing
from pulsewright.excitation.interface import Parameters
from pulsewright.excitation.streaming import Streaming


class PulseNoise(Streaming):
    has_voiced_noise = False

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        f0_hz, count, rate = parameters.f0_hz, parameters.sample_count, parameters.sample_rate
        noise = rng.standard_normal(count) * np.sqrt(1 - voicing(f0_hz, count, rate))
        return parameters.filter(
            self.timbre.with_aspiration(impulses(parameters) + noise, parameters, rng)
        )


def impulses(parameters: Parameters) -> Signal:
    """A flat pulse train of unit power."""
    marks = parameters.pitch_marks
    return pulses_at(marks, parameters.periods_at(marks), parameters.sample_count)
