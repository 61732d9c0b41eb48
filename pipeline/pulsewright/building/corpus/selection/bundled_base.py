"""This module decides whether a corpus gains by adapting the bundled voice."""

from pathlib import Path

from pulsewright.base.bundled import VOICE_FILE
from pulsewright.building.corpus.settings import Corpus
from pulsewright.speaking.text.languages import standard_language
from pulsewright.speaking.text.settings import Reading

# Held-out sentences have shown a gain in these languages, with up to so many minutes of training
# speech (docs/benchmarks.md, "Adaptation"). Spanish and French showed none, and no other language
# has been measured.
_MOST_MINUTES = {"en": 20, "it": 2}


def choose_base(corpus: Corpus, reading: Reading | None, seconds: float = 0) -> Path | None:
    """Return the base of a build that reads in this way, and has so much speech to train on."""
    if not corpus.may_adapt:
        return corpus.base
    # The base's trees ask about the words, and about phones whose sounds must be known.
    if reading is None or reading.contexts != "words":
        return None
    is_ipa = reading.front_end == "espeak" and not corpus.text.lexicon
    has_known_phones = is_ipa or reading.front_end == "english"
    most_minutes = _MOST_MINUTES.get(standard_language(reading.spoken_language), 0)
    return VOICE_FILE if has_known_phones and seconds < 60 * most_minutes else None
