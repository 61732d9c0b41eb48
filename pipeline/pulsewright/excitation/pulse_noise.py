"""The usual baseline: pulses where the speech is voiced, and white noise where it is not."""

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.pulses import pulse_train, voicing
from pulsewright.excitation.interface import Excitation, Parameters


class PulseNoise(Excitation):
    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        f0_hz, count, rate = parameters.f0_hz, parameters.sample_count, parameters.sample_rate
        noise = rng.standard_normal(count) * np.sqrt(1 - voicing(f0_hz, count, rate))
        return parameters.filter(pulse_train(f0_hz, count, rate) + noise)
