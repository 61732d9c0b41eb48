"""What an excitation is."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.contour import from_log_f0
from pulsewright.dsp.mlsa import inverse_filter, synthesis_filter
from pulsewright.dsp.units import samples_in
from pulsewright.features.names import PITCH, SPECTRUM
from pulsewright.model.trees import Trees


@dataclass(frozen=True)
class Parameters:
    """An utterance frame by frame: predicted when speaking, measured when learning."""

    sample_rate: int
    warping: float
    streams: Mapping[str, Floats]
    """Each (frames, dimensions): `mcep`, `lf0` (NaN where unvoiced), and those asked for."""
    clusters: Ints
    """Each frame's leaf in the spectrum's trees."""

    @property
    def f0_hz(self) -> Floats:
        """0 where unvoiced."""
        return from_log_f0(self.streams[PITCH])

    @property
    def sample_count(self) -> int:
        return samples_in(len(self.clusters), self.sample_rate)

    def filter(self, excitation: Signal) -> Signal:
        """Speech at its natural level, from an excitation with a flat spectrum and unit power."""
        return synthesis_filter(excitation, self.streams[SPECTRUM], self.warping, self.sample_rate)

    def inverse_filter(self, speech: Signal) -> Signal:
        return inverse_filter(speech, self.streams[SPECTRUM], self.warping, self.sample_rate)


@dataclass(frozen=True)
class Recording:
    """A training sentence."""

    parameters: Parameters
    samples: Signal
    """With `epochs` among the needs, turned so that closures are positive residual peaks."""
    epochs: Ints | None
    """The sample index of each glottal closure, if `epochs` is among the needs."""


class Excitation(ABC):
    """Override `render`; to learn from the corpus, also `gather` and `fit`."""

    needs: ClassVar[tuple[str, ...]] = ()
    """Streams beyond `mcep` and `lf0`, and `epochs` if it learns from them."""

    @dataclass(frozen=True)
    class Settings:
        """The keys under `excitation_settings.<name>` in a recipe, with their defaults."""

    def __init__(self, settings: Any) -> None:
        self.settings = settings

    @classmethod
    def learns(cls) -> bool:
        return cls.gather is not Excitation.gather

    def gather(self, recordings: Iterable[Recording], clusters: Trees) -> Arrays:
        """Statistics of one shard of the corpus."""
        return {}

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        """Statistics of the whole corpus; unless overridden, the sums of the shards'."""
        return {name: np.sum([shard[name] for shard in shards], axis=0) for name in shards[0]}

    def fit(self, statistics: Arrays, clusters: Trees) -> Arrays:
        """The arrays that the voice stores, and hands to `render`."""
        return statistics

    @abstractmethod
    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """A waveform of `parameters.sample_count` samples."""
