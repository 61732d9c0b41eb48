"""What a vocoder is."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic, Literal, NamedTuple, TypeVar

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.plugins import find_plugin
from pulsewright.building.resynth.change import Change, Timing
from pulsewright.speaking.labels.events import Event

Analysis = TypeVar("Analysis")
PROSODY = frozenset({"rate", "pitch", "duration_tier", "pitch_tier"})
Pace = Literal["spoken", "even"]
"""Whether a change of rate falls mostly on steady sounds and pauses, or on all alike."""
TIMBRE = frozenset({"formant", "warp"})


@dataclass(frozen=True)
class LearnedExcitation:
    """What a voice lends to the vocoder that has the name of one of its excitations."""

    settings: Mapping[str, Any]
    learned: Arrays
    dimensions: Mapping[str, int]
    """Of the voice's streams."""


class Target(NamedTuple):
    """What is to be synthesised."""

    change: Change
    timing: Timing
    length: int
    anchors: tuple[float, ...] = ()
    """Places in the recording that must fall where `timing` puts them."""


class Vocoder(ABC, Generic[Analysis]):
    takes: ClassVar[frozenset[str]] = PROSODY | TIMBRE | {"seed"}
    """The options that it honours: fields of `Change`, `seed`, `voice` and the events' files."""

    @dataclass(frozen=True)
    class Settings:
        """The keys of `--set`, with their defaults."""

    def __init__(
        self,
        name: str,
        settings: Any,
        sample_rate: int,
        trained: LearnedExcitation | None,
    ) -> None:
        self.name, self.settings, self.sample_rate, self.trained = (
            name,
            settings,
            sample_rate,
            trained,
        )

    @abstractmethod
    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Analysis:
        """`events` are given only to a vocoder that takes them."""

    @abstractmethod
    def synthesise(self, analysis: Analysis, target: Target, rng: np.random.Generator) -> Signal:
        """A waveform of `target.length` samples."""

    def events(self, analysis: Analysis) -> list[Event]:
        return []


def find_vocoder(name: str) -> type[Vocoder[Any]]:
    return find_plugin("vocoders", name)
