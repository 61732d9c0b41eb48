"""Labels that are typical of what a voice says show which of its leaves matter.

A voice holds no training labels, since they tell what its speaker read. They stay in the folder of
its build. Away from that folder, general text stands in for them.
"""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from random import Random
from typing import NamedTuple

from pulsewright.base.archive import read_header, write_archive
from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.speaking.labels.context import is_silence, phone_contexts
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.languages import is_english
from pulsewright.speaking.text.phrasing.contexts import label_words, phone_sequence
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import PRIMARY, Word, looks_like_vowel, syllabify
from pulsewright.speaking.voice.data import VoiceData, model_digest

BUILD_LABELS = "stages/voice/labels.npz"  # A build keeps them here, under its voice's folder.
# Exporting grows and prunes trees on this many labels at most.
_MOST_LABELS = 50_000
_WORD = re.compile(r"([\w']+)([,.?!]?)")
# In most languages a vowel follows about three consonants in four, and one vowel in ten.
_VOWEL_AFTER_CONSONANT, _VOWEL_AFTER_VOWEL = 0.75, 0.1


class BuildLabels(NamedTuple):
    """These are a build's training labels."""

    labels: list[str]
    adds_general: bool = False
    """The voice's base has seen far more of the language than these labels show."""

    def typical(self, model: AcousticModel, reading: Reading | None) -> list[str]:
        general = general_labels(model, reading) if self.adds_general else []
        return _some(sorted({*self.labels, *general}) if general else self.labels)

    def keep(self, path: Path, model: AcousticModel) -> None:
        header = self._asdict() | {"labels": _some(self.labels), "model": model_digest(model)}
        write_archive(path, {}, header, compress=True)


def typical_labels(path: Path, voice: VoiceData) -> list[str]:
    """Return the training labels of the voice at `path` if they are at hand, or general ones."""
    kept = path.resolve().parent / BUILD_LABELS
    if kept.is_file() and (stored := read_header(kept)).pop("model") == model_digest(voice.model):
        return BuildLabels(**stored).typical(voice.model, voice.reading)
    return voice.read_training_labels() or general_labels(voice.model, voice.reading)


def general_labels(model: AcousticModel, reading: Reading | None) -> list[str]:
    """Label Pulsewright's own sentences. For another language, their words are made up."""
    sentences: Iterable[list[Word]]
    if reading and is_english(reading.language) and reading.front_end in ("english", "graphemes"):
        sentences = map(make_front_end(reading).read, english_prompts())
    else:
        sentences = _made_up([phone for phone in model.phones if not is_silence(phone)], reading)
    if reading:
        return [label for words in sentences for label in label_words(with_pauses(words), reading)]
    return [label for words in sentences for label in phone_contexts(phone_sequence(words))]


def _some(labels: list[str]) -> list[str]:
    return labels[:: -(-len(labels) // _MOST_LABELS)]


def _made_up(phones: list[str], reading: Reading | None) -> Iterator[list[Word]]:
    """Give each word of the English sentences as many random phones as it has letters."""
    random = Random(0)
    vowels = [phone for phone in phones if looks_like_vowel(phone)] or phones
    consonants = [phone for phone in phones if not looks_like_vowel(phone)] or phones
    has_stress = reading is not None and reading.front_end != "graphemes"

    def word(spelling: str, punctuation: str) -> Word:
        sounds, places, is_vowel = list[str](), list[int](), False
        for at in range(len(spelling)):
            chance = _VOWEL_AFTER_VOWEL if is_vowel else _VOWEL_AFTER_CONSONANT
            is_vowel = random.random() < chance
            sounds.append(random.choice(vowels if is_vowel else consonants))
            if is_vowel:
                places.append(at)
        if has_stress and places:
            stressed = random.choice(places)
            sounds[stressed] = PRIMARY + sounds[stressed]
        return Word(spelling, (syllabify(sounds),), punctuation)

    for line in english_prompts():
        yield [word(*found) for found in _WORD.findall(line)]
