"""The voice that is adapted, as seen from a corpus with phones and a sample rate of its own."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.building.training.adaptation.warping import FORMANT_FACTORS, warping_matrix
from pulsewright.building.training.data import DURATIONS
from pulsewright.speaking.labels.articulation import nearest_phones
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.rephrasing import rephrased
from pulsewright.speaking.model.acoustic import AcousticModel, TiedStream
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.text.pronunciation.alphabets import alphabet_of
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import VoiceData, read_voice

# Of the phones that are spoken in the corpus, the share that must have a stand-in.
_LEAST_SHARE = 0.9
_SHOWN = 8
_LEAST_SECONDS_TO_COMPARE = 120


class Guide(NamedTuple):
    stream: TiedStream
    guesses: list[Floats]
    """Matrices that may take its values to the new speaker's; the first changes least."""


@dataclass(frozen=True)
class Base:
    model: AcousticModel
    """Its questions are about the corpus's phones, and its phones are those that it can say."""
    sample_rate: int

    @classmethod
    def of(cls, voice: VoiceData, phones: Counter[str], reading: Reading | None) -> "Base":
        """Given how often the corpus has each phone. Raises `InputError` if it cannot help."""
        known = voice.model.phones
        alphabets = alphabet_of(reading, phones), alphabet_of(voice.reading, known)
        wanted = {*phones, *(known if alphabets[0] == alphabets[1] else ())}
        stand_ins = nearest_phones(sorted(wanted), alphabets[0], known, alphabets[1])
        spoken = Counter({phone: n for phone, n in phones.items() if not is_silence(phone)})
        strange = [phone for phone, _ in spoken.most_common() if phone not in stand_ins]
        if sum(spoken[phone] for phone in strange) > (1 - _LEAST_SHARE) * spoken.total():
            raise InputError(
                "cannot help with this corpus, because nothing tells which of its sounds are like "
                f"the corpus's {' '.join(strange[:_SHOWN])}. Build without a base, or give both "
                "voices phones of the IPA, as with --set text.front_end=espeak."
            )
        questions = rephrased(voice.model.questions, known, stand_ins)
        return cls(
            replace(voice.model, questions=questions, phones=[*stand_ins]), voice.sample_rate
        )

    def guide(self, name: str, dimensions: int, sample_rate: int) -> Guide:
        """For a stream of the new voice. One that the base lacks is told by the spectrum."""
        if name == DURATIONS:
            return Guide(self.model.durations, [np.eye(dimensions)])
        own = self.model.dimensions
        if name == SPECTRUM:
            sizes, rates = (own[name], dimensions), (self.sample_rate, sample_rate)
            matrices = [warping_matrix(sizes, rates, factor) for factor in FORMANT_FACTORS]
            return Guide(self.model.streams[name], matrices)
        if own.get(name) == dimensions:
            return Guide(self.model.streams[name], [np.eye(dimensions)])
        return Guide(self.model.streams[SPECTRUM], [np.zeros((own[SPECTRUM], dimensions))])


def require_larger(base: VoiceData, name: object, corpus_seconds: float) -> None:
    """A base that knows far less than the corpus would only make the voice worse."""
    seconds = base.training_seconds or 0
    if not base.bases and corpus_seconds > max(_LEAST_SECONDS_TO_COMPARE, 2 * seconds):
        raise InputError(
            f"{name}: cannot help with this corpus, because it learned from {seconds / 60:.1f} "
            f"minutes of speech, and the corpus has {corpus_seconds / 60:.1f}. Build without it."
        )


def open_base(path: Path, phones: Counter[str], reading: Reading | None) -> Base:
    voice = read_voice(path)
    try:
        return Base.of(voice, phones, reading)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
