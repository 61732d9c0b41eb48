"""What an excitation is."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from types import MappingProxyType
from typing import Any, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.contour import from_log_f0, periods_at
from pulsewright.dsp.mlsa import inverse_filter, synthesis_filter
from pulsewright.dsp.pulses import pitch_marks
from pulsewright.dsp.units import samples_in, samples_per_frame
from pulsewright.model.streams import PITCH, SPECTRUM
from pulsewright.model.trees import Trees


@dataclass(frozen=True)
class Parameters:
    """An utterance frame by frame: predicted when speaking, measured when learning."""

    sample_rate: int
    warping: float
    streams: Mapping[str, Floats]
    """Each (frames, dimensions): `mcep`, `lf0` (NaN where unvoiced), and those asked for."""
    clusters: Ints
    """Each frame's leaf in the spectrum's trees; -1 in a recording that has no labels."""
    given_marks: Floats | Ints | None = None
    """A recording's own pitch marks, for resynthesis."""

    @property
    def f0_hz(self) -> Floats:
        """0 where unvoiced."""
        return from_log_f0(self.streams[PITCH])

    @property
    def sample_count(self) -> int:
        return samples_in(len(self.clusters), self.sample_rate)

    @cached_property
    def pitch_marks(self) -> Floats:
        """When each period starts, in fractional samples."""
        if self.given_marks is not None:
            return self.given_marks.astype(np.float64)
        return pitch_marks(self.f0_hz, self.sample_count, self.sample_rate)

    def frames_at(self, samples: Floats | Ints) -> Ints:
        frames = np.floor(samples / samples_per_frame(self.sample_rate) + 0.5).astype(np.int64)
        return frames.clip(0, len(self.clusters) - 1)

    def clusters_at(self, samples: Floats | Ints) -> Ints:
        return self.clusters[self.frames_at(samples)].astype(np.int64)

    def periods_at(self, samples: Floats | Ints) -> Floats:
        """In samples."""
        return periods_at(self.f0_hz, samples, self.sample_rate)

    def filter(self, excitation: Signal) -> Signal:
        """Speech at its natural level, from an excitation with a flat spectrum and unit power."""
        return synthesis_filter(excitation, self.streams[SPECTRUM], self.warping, self.sample_rate)

    def inverse_filter(self, speech: Signal) -> Signal:
        return inverse_filter(speech, self.streams[SPECTRUM], self.warping, self.sample_rate)


@dataclass(frozen=True)
class Recording:
    """A training sentence. With `epochs` among the needs, closures are positive residual peaks."""

    parameters: Parameters
    epochs: Ints | None
    """The sample index of each glottal closure, if `epochs` is among the needs."""
    residual: Signal | None
    """What the inverse filter leaves of the samples, if `residual` is among the needs."""
    _read: Callable[[], Signal]

    @cached_property
    def samples(self) -> Signal:
        return self._read()


class Excitation(ABC):
    """Override `render`; to learn from the corpus, also `gather` and `fit`.

    `learned` is always the arrays so far: those of the excitation that this one builds on, and
    its own from the last `fit`.
    """

    needs: ClassVar[tuple[str, ...]] = ()
    """Streams beyond `mcep` and `lf0`; and `epochs` or `residual`, to learn from."""
    builds_on: ClassVar[str | None] = None
    first_used_in: ClassVar[Mapping[str, str]] = MappingProxyType({})
    """Settings that matter only from `fit` or `render` on, so that a change reruns no more."""
    holds_recordings: ClassVar[bool] = False
    """Whether what it learns includes stretches of speech that could be listened to."""

    @dataclass(frozen=True)
    class Settings:
        """The keys under `excitation_settings.<name>` in a recipe, with their defaults."""

    def __init__(self, settings: Any, sample_rate: int) -> None:
        self.settings = settings
        self.sample_rate = sample_rate

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        """Statistics of one shard of the corpus."""
        return {}

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        """Those of several shards as if they were one; unless overridden, their sums."""
        return {name: np.sum([shard[name] for shard in shards], axis=0) for name in shards[0]}

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        """The arrays that the voice stores."""
        return statistics

    def has_settled(self, learned: Arrays) -> bool:
        """Until it has, the corpus is gathered and fitted again."""
        return True

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        """Whether a voice's arrays fit its clusters and its streams. If not, it is not opened."""
        return True

    @abstractmethod
    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """A waveform of `parameters.sample_count` samples."""
