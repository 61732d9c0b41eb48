"""This module decides whether a corpus gains by adapting the bundled voice."""

from pathlib import Path

from pulsewright.base.bundled import VOICE_FILE
from pulsewright.building.corpus.settings import Corpus
from pulsewright.speaking.text.languages import is_english
from pulsewright.speaking.text.settings import Reading

# With more speech than this, the base no longer helps (docs/benchmarks.md, "Adaptation").
_MOST_MINUTES = 20


def choose_base(corpus: Corpus, reading: Reading | None, seconds: float = 0) -> Path | None:
    """Return the base of a build that reads in this way, and has so much speech to train on."""
    if not corpus.may_adapt:
        return corpus.base
    # The base's trees ask about the words, and about phones whose sounds must be known.
    if reading is None or reading.contexts != "words":
        return None
    is_ipa = reading.front_end == "espeak" and not corpus.text.lexicon
    has_known_phones = is_ipa or reading.front_end == "english"
    gains = is_english(reading.spoken_language) and seconds <= 60 * _MOST_MINUTES
    return VOICE_FILE if has_known_phones and gains else None
