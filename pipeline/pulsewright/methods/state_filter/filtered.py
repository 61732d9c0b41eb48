"""What the excitations that speak through the state filters have in common."""

from abc import abstractmethod
from collections.abc import Mapping

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, voiced_share
from pulsewright.speaking.excitation.timbre import MAX_DB


class Filtered(Excitation):
    can_stream = matches_waveform = True
    breath_range_db = (-MAX_DB, MAX_DB)

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        voiced, whiteners = learned["voiced"], learned["whiteners"]
        return (
            [(each.dtype.kind, each.ndim) for each in (voiced, whiteners)] == [("f", 2)] * 2
            and (len(voiced), len(whiteners)) == (cluster_count, 2 * cluster_count)
            and voiced.shape[1] % 2 == 1
            and whiteners.shape[1] > 1
            and bool((whiteners[:, 0] > 0).all())
        )

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        # Unvoiced speech keeps its level.
        gains = 1 + (10 ** (parameters.options.breath / 20) - 1) * voiced_share(parameters)
        noise = self.noise(parameters, learned, rng) * gains
        return parameters.filter(Filters.of(learned).voiced_part(parameters) + noise)

    @abstractmethod
    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """The part of the excitation that is not the pulses through the voiced filters."""
