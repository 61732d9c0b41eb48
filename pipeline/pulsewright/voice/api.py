"""A voice, as programs use it."""

import os
import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.dsp.audio import write_wav
from pulsewright.labels.context import is_silence, phone_of
from pulsewright.labels.labelfile import Labels, read_labels
from pulsewright.voice.synthesis import Delivery, synthesise
from pulsewright.voice.voicefile import VoiceData, read_voice


class Speech(NamedTuple):
    samples: Signal
    """Mono, between -1 and 1."""
    sample_rate: int

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a 16-bit WAV file."""
        write_wav(Path(path), self.samples, self.sample_rate)


class Voice:
    """Get one from `Voice.load`."""

    def __init__(self, data: VoiceData) -> None:
        self._data = data

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Voice":
        """Open a .pwv file. Raises `InputError` if it is damaged or of a newer format."""
        return cls(read_voice(Path(path)))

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
        model = self._data.model
        tied = {"durations": model.durations, **model.streams}
        return {
            "sample_rate": self.sample_rate,
            "excitations": list(self.excitations),
            "default_excitation": self.default_excitation,
            "training_utterances": self._data.training_utterances,
            "training_seconds": self._data.training_seconds,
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
    ) -> Speech:
        """Speak the label file `labels`.

        `rate` 2 is twice as fast, and `pitch` is a shift in semitones. `variance` is `scale`,
        `global`, `postfilter` or `none`. The same arguments give the same samples.
        """
        delivery = Delivery.checked(self._data, excitation, variance, rate, pitch, keep_times)
        if seed < 0:
            raise InputError(f"The seed must be 0 or more, not {seed}.")
        if text is not None or labels is None:
            raise InputError("This voice speaks from labels only. Give a label file.")
        script = read_labels(Path(labels))
        self._warn_of_unheard_phones(script, labels)
        try:
            samples = synthesise(self._data, script, delivery, np.random.default_rng(seed))
        except InputError as error:
            raise InputError(f"{labels}: {error}") from error
        return Speech(samples, self.sample_rate)

    def _warn_of_unheard_phones(self, labels: Labels, source: object) -> None:
        phones = {phone for phone in map(phone_of, labels.contexts) if not is_silence(phone)}
        unheard = sorted(phones.difference(self._data.model.phones))
        shown = ", ".join(repr(phone[:20]) for phone in unheard[:8])
        if len(unheard) > max(1, len(phones) / 2):
            raise InputError(
                f"{source}: most of its phones are unknown to this voice ({shown}). "
                "Use the phones that `pulsewright info` lists."
            )
        if unheard:
            message = f"{source}: this voice never heard {shown}, and says something else instead."
            warnings.warn(message, InputWarning, stacklevel=3)
