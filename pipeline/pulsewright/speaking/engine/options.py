"""One frozen value says how a voice is to speak, whichever program or command asks."""

import os
from collections.abc import Mapping
from dataclasses import KW_ONLY
from typing import Any, TypedDict, get_args

from pulsewright.base.errors import InputError, suggest
from pulsewright.base.records import frozen
from pulsewright.speaking.excitation.timbre import Timbre
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.labels.tiers import curve_of
from pulsewright.speaking.model.generation import Variance

# These limits are wider than any client's scale, and keep the work for one sentence bounded.
SLOWEST, FASTEST, _MAX_SEMITONES = 0.2, 5.0, 24.0


class RenderingKeywords(TypedDict, total=False):
    """`Voice.render` takes these keyword arguments."""

    excitation: str | None
    seed: int
    formant: float
    warp: Mapping[float, float] | None
    equalise: Mapping[float, float] | None
    loudness: float
    volume: float
    breath: float


class SpeakingKeywords(RenderingKeywords, total=False):
    """`Voice.say`, `Voice.stream` and `Voice.generate` take these, and those of `Voice.render`."""

    labels: str | os.PathLike[str] | Labels | None
    lexicon: str | os.PathLike[str] | None
    ssml: bool
    variance: str | None
    rate: float
    pitch: float
    keep_times: bool


@frozen
class SynthesisOptions(Timbre):
    """Each field is the option of `say` that has its name. None leaves the choice to the voice."""

    _: KW_ONLY
    excitation: str | None = None
    variance: str | None = None
    rate: float = 1.0
    pitch: float = 0.0
    seed: int = 0
    keep_times: bool = False

    def __post_init__(self) -> None:
        super().__post_init__()
        check_rate_and_pitch(self.rate, self.pitch)
        if self.seed < 0:
            raise InputError(f"The seed must be 0 or more, not {self.seed}.")
        if self.variance is not None and self.variance not in (known := get_args(Variance)):
            raise InputError(f"'{self.variance}' is no variance. {suggest(self.variance, known)}")


def options_of(keywords: Mapping[str, Any], **otherwise: Any) -> SynthesisOptions:
    """Return the options that a program's keywords ask for, in which curves are mappings."""
    curves = {key: curve_of(keywords[key], key) for key in ("warp", "equalise") if key in keywords}
    return SynthesisOptions(**{**otherwise, **keywords, **curves})


def check_rate_and_pitch(rate: float, pitch: float) -> None:
    if not SLOWEST <= rate <= FASTEST:
        raise InputError(f"The rate must be from {SLOWEST:g} to {FASTEST:g}, not {rate:g}.")
    if not abs(pitch) <= _MAX_SEMITONES:
        raise InputError(f"The pitch must be within {_MAX_SEMITONES:g} semitones, not {pitch:g}.")
