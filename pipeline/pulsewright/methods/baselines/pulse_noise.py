"""`pulse-noise`: pulses where the speech is voiced, and white noise where it is not."""

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import (
    Parameters,
    impulses,
    unvoiced_noise,
    with_aspiration,
)
from pulsewright.speaking.excitation.timbre import MAX_DB


class PulseNoise(Excitation):
    learns = uses_clusters = False
    can_stream = True
    breath_range_db = (0, MAX_DB)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        source = impulses(parameters) + unvoiced_noise(parameters, rng)
        return parameters.filter(with_aspiration(source, parameters, rng))
