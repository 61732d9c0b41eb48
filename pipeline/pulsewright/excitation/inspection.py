"""What an excitation may offer to the scores and the report, beyond speaking."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from pulsewright.base.arrays import Arrays, Floats, Ints
from pulsewright.excitation.interface import Recording


@dataclass(frozen=True)
class Illustration:
    caption: str
    x_label: str
    x: Floats
    panels: Floats
    """(clusters, curves, points); one panel if all clusters share it."""
    as_stems: bool = False


class Illustrated(ABC):
    @abstractmethod
    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        """What was learned for these clusters."""


class MatchesWaveform(ABC):
    """Trained to match the recorded waveform, so that a signal-to-noise ratio means something."""

    @abstractmethod
    def best_marks(self, recording: Recording, learned: Arrays) -> Ints:
        """The pitch marks at which it comes closest to a recording with epochs and a residual."""
