"""What the excitations that speak through the state filters have in common."""

from collections.abc import Mapping

from pulsewright.base.arrays import Arrays, Ints
from pulsewright.excitation.inspection import MatchesWaveform
from pulsewright.excitation.interface import Recording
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

    def best_marks(self, recording: Recording, learned: Arrays) -> Ints:
        from pulsewright.excitation.statefilter.training.analysis import decompose

        return decompose(recording, Filters.of(learned)).positions
