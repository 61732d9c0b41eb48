"""What the excitations that speak through the state filters have in common."""

from pulsewright.base.arrays import Arrays, Ints
from pulsewright.excitation.inspection import MatchesWaveform
from pulsewright.excitation.interface import Excitation, Recording
from pulsewright.excitation.statefilter.filters import Filters


class Filtered(Excitation, MatchesWaveform):
    def best_marks(self, recording: Recording, learned: Arrays) -> Ints:
        from pulsewright.excitation.statefilter.analysis import decompose

        return decompose(recording, Filters.of(learned)).positions
