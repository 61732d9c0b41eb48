"""The base is the voice that is adapted, as seen from a corpus with its own phones and rate."""

from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.building.training.adaptation.normalising import warping_matrices
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.speaking.labels.articulation import nearest_phones
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.rephrasing import rephrased
from pulsewright.speaking.model.acoustic import AcousticModel, TiedStream
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.text.pronunciation.alphabets import alphabet_of
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.voice.pwv import VoiceData, read_voice

_LEAST_SHARE = 0.9  # This share of the corpus's spoken phones must have a stand-in.
_LEAST_SECONDS_TO_COMPARE = 120  # A smaller corpus has something to gain from any base.


class Guide(NamedTuple):
    stream: TiedStream
    guesses: list[Floats]  # These matrices may map it to the new speaker. The first changes least.


@dataclass(frozen=True)
class Base:
    model: AcousticModel  # Its questions are about the corpus's phones.
    sample_rate: int

    def guide(self, name: str, dimensions: int, sample_rate: int) -> Guide:
        """Return the guide for a stream of the new voice. The spectrum guides any unknown one."""
        if name == DURATIONS:
            return Guide(self.model.durations, [np.eye(dimensions)])
        own = self.model.dimensions
        if name == SPECTRUM:
            sizes, rates = (own[name], dimensions), (self.sample_rate, sample_rate)
            return Guide(self.model.streams[name], warping_matrices(sizes, rates))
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
    """`phones` says how often the corpus has each. Raise `InputError` if the base cannot help."""
    voice = read_voice(path)
    known = voice.model.phones
    alphabets = alphabet_of(reading, phones), alphabet_of(voice.reading, known)
    wanted = {*phones, *(known if alphabets[0] == alphabets[1] else ())}
    stand_ins = nearest_phones(sorted(wanted), alphabets[0], known, alphabets[1])
    spoken = Counter({phone: n for phone, n in phones.items() if not is_silence(phone)})
    strange = [phone for phone, _ in spoken.most_common() if phone not in stand_ins]
    if sum(spoken[phone] for phone in strange) > (1 - _LEAST_SHARE) * spoken.total():
        raise InputError(
            f"{path}: cannot help with this corpus, because nothing tells which of its sounds are "
            f"like the corpus's {' '.join(strange[:8])}. Build without a base, or give both "
            "voices phones of the IPA, as with --set text.front_end=espeak."
        )
    questions = rephrased(voice.model.questions, known, stand_ins)
    return Base(replace(voice.model, questions=questions, phones=[*stand_ins]), voice.sample_rate)
