"""This is the interface of every excitation, whether it is ours or another package's.

An `Excitation` renders from `Parameters`, and learns from `Recording`s.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar, NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.base.kernel import within
from pulsewright.base.records import frozen
from pulsewright.speaking.excitation.departures import VoiceFacts
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import Timbre
from pulsewright.speaking.model.trees import Trees

MEL_CEPSTRAL = "the mel-cepstral filter"


@frozen
class Recording:
    """This is a training sentence. If it has `epochs`, they are positive peaks of its residual."""

    parameters: Parameters
    epochs: Ints | None
    """These are the sample indices of the glottal closures, if `epochs` is among the needs."""
    residual: Signal | None
    """This is what the inverse filter leaves of the samples, if `residual` is among the needs."""
    _read: Callable[[], Signal]
    predicted_mcep: Floats | None = None
    """This is the `mcep` that the voice generates for it, if it `learns_from_predictions`."""

    @cached_property
    def samples(self) -> Signal:
        return self._read()


class Illustration(NamedTuple):
    """The report plots `panels` (clusters, curves, points). All clusters may share one panel."""

    caption: str
    x_label: str
    x: Floats
    panels: Floats
    as_stems: bool = False


class Form(NamedTuple):
    """A stored array must have this type and this shape, in which None stands for any length."""

    kind: type
    shape: tuple[int | None, ...]
    bounds: tuple[float, float] | None = None
    """Its values must lie from the first of these up to, but not at, the second."""


def have_forms(arrays: Arrays, forms: Mapping[str, Form]) -> bool:
    return all(
        name in arrays
        and np.issubdtype(arrays[name].dtype, kind)
        and arrays[name].ndim == len(shape)
        and all(wanted in (None, n) for wanted, n in zip(shape, arrays[name].shape, strict=True))
        and (bounds is None or within(arrays[name], *bounds))
        for name, (kind, shape, bounds) in forms.items()
    )


def by_name(shards: Sequence[Arrays]) -> dict[str, list[Any]]:
    """Collect each name's arrays. A shard whose recordings were all left out may have none."""
    names = dict.fromkeys(name for shard in shards for name in shard)
    return {name: [shard[name] for shard in shards if name in shard] for name in names}


def concatenated(shards: Sequence[Arrays]) -> Arrays:
    return {name: np.concatenate(parts) for name, parts in by_name(shards).items()}


class Excitation(ABC):
    """Override `render`. To learn from the corpus, also override `gather` and `fit`.

    `learned` is always the arrays so far: those of the excitation that this one builds on, and
    its own from the last `fit`.
    """

    needs: ClassVar[tuple[str, ...]] = ()
    """It needs these streams beyond `mcep` and `lf0`, and perhaps `epochs` or `residual`."""
    builds_on: ClassVar[str | None] = None
    """It is also given the arrays that this other excitation has learned."""
    learns: ClassVar[bool] = True
    """If this is false, a build skips `gather` and `fit`."""
    first_used_in: ClassVar[Mapping[str, str]] = {}
    """These settings matter only from `fit` or `render` on, so a change reruns no more."""
    learns_from_one_batch: ClassVar[bool] = False
    """Its statistics grow with the corpus, so it is given only the first batch of a large one."""
    learns_from_predictions: ClassVar[bool] = False
    """Its recordings have `predicted_mcep`, and are those of the first batch."""
    enough_minutes: float = np.inf
    """Of a corpus at least twice this long, it is given a sample of about this much or more."""
    gathers_in_threads: ClassVar[bool] = False
    """In rounds after the first, several threads may call `gather` at once."""
    optional_arrays: ClassVar[tuple[str, ...]] = ()
    """It can speak without the arrays whose names start so, if a small voice has no room."""
    holds_recordings: ClassVar[bool] = False
    """What it learns includes stretches of speech that could be listened to."""
    uses_clusters: ClassVar[bool] = True
    """It reads `parameters.clusters`, so a small voice must keep every cluster."""
    uses_mcep: bool = True
    """If this is false, `mcep` is not generated for it. It may depend on the settings."""
    can_stream: ClassVar[bool] = False
    """Away from its edges, an excerpt of planned parameters renders as it does in the whole."""
    breath_range_db: ClassVar[tuple[float, float]] = (0, 0)
    """It can follow any `parameters.options.breath` from the first of these to the second."""
    matches_waveform: ClassVar[bool] = False
    """It imitates the recorded waveform, so the report gives its signal-to-noise ratio."""
    preference: ClassVar[int] = 0
    """A voice's default excitation is the one with the highest preference."""
    paper: ClassVar[str | None] = None
    """It implements this paper, such as "Maia et al. 2011"."""
    companions: ClassVar[tuple[str, ...]] = ()
    """A recipe that builds it also builds these excitations, so that they are scored beside it."""
    compared_with: ClassVar[tuple[str, ...]] = ()
    """The report sets it beside these excitations, if the voice has them."""
    controlled_settings: ClassVar[Mapping[str, Any] | None] = None
    """With these settings it speaks through the mel-cepstral filter, and enhances nothing itself.

    `controlled: true` in a recipe applies them. None says that no settings make it so.
    """

    @dataclass(frozen=True)
    class Settings:
        """These are the keys under `excitation_settings.<name>` in a recipe, with defaults."""

    def __init__(self, settings: Any, sample_rate: int) -> None:
        self.settings = settings
        self.sample_rate = sample_rate

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        """Return the statistics of one shard of the corpus."""
        return {}

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        """Join the statistics of several shards. Unless it is overridden, this adds them up."""
        return {name: np.sum(parts, axis=0) for name, parts in by_name(shards).items()}

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        """Return the arrays that the voice stores."""
        return statistics

    def has_settled(self, learned: Arrays) -> bool:
        """Until this is true, the corpus is gathered and fitted again."""
        return True

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        """Show what was learned for these clusters, as plots for the report."""
        return []

    def best_marks(self, recording: Recording, learned: Arrays) -> Floats | Ints:
        """If it `matches_waveform`, find the pitch marks that bring it closest to a recording."""
        return recording.parameters.pitch_marks

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        """Tell whether a voice's arrays fit its clusters and streams. If not, it is damaged."""
        return True

    def is_controlled(self) -> bool:
        wanted = self.controlled_settings
        return wanted is not None and all(getattr(self.settings, k) == wanted[k] for k in wanted)

    def filter_name(self) -> str:
        """Name what gives the speech its spectrum."""
        return "an undeclared filter" if self.controlled_settings is None else MEL_CEPSTRAL

    def own_enhancement(self, variance: str) -> str | None:
        """Name what it does against smooth spectra, in a voice that restores variance so."""
        is_plain = self.is_controlled() or self.controlled_settings is None
        return None if is_plain else "its own enhancement"

    def departures(self) -> list[str]:
        """Say in short sentences how it departs from its `paper` with these settings."""
        return self.learning_departures()

    def learning_departures(self) -> list[str]:
        """Return the departures that also hold for any excitation that builds on this one."""
        return []

    def departures_in(self, voice: VoiceFacts) -> list[str]:
        """Return all its departures in this voice, with the weightiest first."""
        return [*self.departures(), *voice.inherited]

    def refusal(self, timbre: Timbre) -> str | None:
        """Say why it cannot give this timbre, if it cannot."""
        least, most = self.breath_range_db
        if least <= timbre.breath <= most:
            return None
        if least == most:
            return "cannot take --breath: it declares no `breath_range_db`"
        return f"cannot take a --breath of {timbre.breath:g}: it takes from {least:g} to {most:g}"

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        """Work out all that depends on the whole utterance, as `given_marks` or further streams.

        Of the generated streams, only `mcep`, `lf0` and `energy` exist at this point.
        """
        return replace(parameters, given_marks=parameters.pitch_marks)

    @abstractmethod
    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """Return a waveform of `parameters.sample_count` samples."""
