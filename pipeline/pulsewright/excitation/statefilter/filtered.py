"""What the excitations that speak through the state filters have in common."""

from abc import abstractmethod
from collections.abc import Mapping

import numpy as np

from pulsewright.base.arrays import Arrays, Ints, Signal
from pulsewright.excitation.inspection import MatchesWaveform
from pulsewright.excitation.interface import Parameters, Recording
from pulsewright.excitation.statefilter.filters import Filters
from pulsewright.excitation.streaming import Streaming


class Filtered(Streaming, MatchesWaveform):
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
        noise = self.noise(parameters, learned, rng) * self.timbre.noise_gains(parameters)
        return parameters.filter(Filters.of(learned).voiced_part(parameters) + noise)

    @abstractmethod
    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """The part of the excitation that is not the pulses through the voiced filters."""

    def best_marks(self, recording: Recording, learned: Arrays) -> Ints:
        from pulsewright.excitation.statefilter.training.analysis import decompose

        return decompose(recording, Filters.of(learned)).positions
