"""What a vocoder is."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.vocoder.change import Change

Analysis = TypeVar("Analysis")


@dataclass(frozen=True)
class Loan:
    """What a voice lends to the vocoder that has the name of one of its excitations."""

    settings: Mapping[str, Any]
    learned: Arrays
    dimensions: Mapping[str, int]
    """Of the voice's streams."""


class Vocoder(ABC, Generic[Analysis]):
    def __init__(self, name: str, sample_rate: int, loan: Loan | None) -> None:
        self.name, self.sample_rate, self.loan = name, sample_rate, loan

    @abstractmethod
    def analyse(self, samples: Signal) -> Analysis: ...

    @abstractmethod
    def synthesise(self, analysis: Analysis, change: Change, rng: np.random.Generator) -> Signal:
        """A waveform of `change.length` samples."""
