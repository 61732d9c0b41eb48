"""A voice, as programs use it."""

import os
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from pulsewright.base.errors import InputError
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speaking import front_end_of, speak_labels, speak_text
from pulsewright.speaking.engine.speech import Speech, joined
from pulsewright.speaking.excitation.registry import holding_recordings
from pulsewright.speaking.excitation.timbre import Timbre
from pulsewright.speaking.labels.tiers import curve_of
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.voice.opening import open_voice
from pulsewright.speaking.voice.pwv import VoiceData


class Voice:
    """Get one from `Voice.load`. Several threads may speak with it at once."""

    def __init__(self, data: VoiceData) -> None:
        self._data = data

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Voice":
        """Open a .pwv or .htsvoice file. Raises `InputError` if it is damaged or too new."""
        return cls(open_voice(Path(path)))

    @property
    def sample_rate(self) -> int:
        return self._data.sample_rate

    @property
    def excitations(self) -> tuple[str, ...]:
        return tuple(self._data.excitations)

    @property
    def default_excitation(self) -> str:
        return self._data.default_excitation

    def info(self) -> dict[str, Any]:
        """What `pulsewright info --json` prints."""
        model, reading = self._data.model, self._data.reading
        tied = {"durations": model.durations, **model.streams}
        return {
            "sample_rate": self.sample_rate,
            "excitations": list(self.excitations),
            "default_excitation": self.default_excitation,
            "training_utterances": self._data.training_utterances,
            "training_seconds": self._data.training_seconds,
            "holds_recordings": bool(holding_recordings(self._data.learned)),
            "synthetic": self._data.is_synthetic,
            "adapted": bool(self._data.bases),
            "front_end": reading.front_end if reading else None,
            "language": reading.language if reading else None,
            "variance": self._data.generation.variance,
            "phones": list(model.phones),
            "leaves": {name: stream.trees.leaf_count for name, stream in tied.items()},
            "built_with": self._data.built_with,
        }

    def say(
        self,
        text: str | None = None,
        *,
        labels: str | os.PathLike[str] | None = None,
        excitation: str | None = None,
        rate: float = 1.0,
        pitch: float = 0.0,
        seed: int = 0,
        variance: str | None = None,
        keep_times: bool = False,
        lexicon: str | os.PathLike[str] | None = None,
        formant: float = 1.0,
        warp: Mapping[float, float] | None = None,
        equalise: Mapping[float, float] | None = None,
        loudness: float = 0.0,
        volume: float = 0.0,
        breath: float = 0.0,
        ssml: bool = False,
    ) -> Speech:
        """Speak `text`, or else the label file `labels`.

        `rate` 2 is twice as fast, and `pitch` is a shift in semitones. `variance` is `scale`,
        `global`, `postfilter` or `none`. `lexicon` is a file of further pronunciations. The same
        arguments give the same samples. With `ssml`, the text is SSML.

        `formant` scales the vocal tract's frequencies, and `warp` maps old ones to new ones in Hz.
        `equalise` maps Hz to gains. Gains are in dB, as are `volume`, which is only a gain,
        `loudness`, which also tilts the spectrum, and `breath`, the noise in voiced speech.
        """
        timbre = _timbre(formant, warp, equalise, loudness=loudness, volume=volume, breath=breath)
        pieces = self._pieces(
            text, labels, lexicon, ssml, excitation, variance, rate, pitch, keep_times, seed, timbre
        )
        return joined(pieces)

    def stream(
        self,
        text: str | None = None,
        *,
        labels: str | os.PathLike[str] | None = None,
        excitation: str | None = None,
        rate: float = 1.0,
        pitch: float = 0.0,
        seed: int = 0,
        variance: str | None = None,
        keep_times: bool = False,
        lexicon: str | os.PathLike[str] | None = None,
        formant: float = 1.0,
        warp: Mapping[float, float] | None = None,
        equalise: Mapping[float, float] | None = None,
        loudness: float = 0.0,
        volume: float = 0.0,
        breath: float = 0.0,
        ssml: bool = False,
    ) -> Iterator[Speech]:
        """As `say`, but in pieces, each of which is made when it is asked for."""
        timbre = _timbre(formant, warp, equalise, loudness=loudness, volume=volume, breath=breath)
        return self._pieces(
            text, labels, lexicon, ssml, excitation, variance, rate, pitch, keep_times, seed, timbre
        )

    def _pieces(
        self,
        text: str | None,
        labels: str | os.PathLike[str] | None,
        lexicon: str | os.PathLike[str] | None,
        ssml: bool,
        *manner: Any,
    ) -> Iterator[Speech]:
        data, options = self._data, SynthesisOptions.checked(self._data, *manner)
        if labels is not None and text is None:
            return speak_labels(data, Path(labels), options)
        if text is None or labels is not None:
            raise InputError("Give either text or labels.")
        front_end = self._front_end if lexicon is None else front_end_of(data, Path(lexicon))
        return speak_text(data, front_end, [text], "The text", options, is_ssml=ssml)

    @cached_property
    def _front_end(self) -> FrontEnd:
        return front_end_of(self._data, None)


def _timbre(
    formant: float,
    warp: Mapping[float, float] | None,
    equalise: Mapping[float, float] | None,
    **decibels: float,
) -> Timbre:
    moves, gains = curve_of(warp, "warp"), curve_of(equalise, "equalise")
    return Timbre(formant=formant, warp=moves, equalise=gains, **decibels)
