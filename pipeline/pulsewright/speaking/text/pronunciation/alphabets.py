"""Which alphabet a voice's phones are written in."""

from collections.abc import Iterable

from pulsewright.speaking.labels.articulation import Alphabet
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.phonetable import fitting_phone_table
from pulsewright.speaking.text.settings import Reading

_OF_FRONT_ENDS: dict[str, Alphabet] = {
    "english": "arpabet",
    "graphemes": "letters",
    "espeak": "ipa",
}


def alphabet_of(reading: Reading | None, phones: Iterable[str]) -> Alphabet:
    """A lexicon or labels may use any, so those are judged by their phones."""
    if reading and reading.front_end in _OF_FRONT_ENDS:
        return _OF_FRONT_ENDS[reading.front_end]
    return "arpabet" if fitting_phone_table(p for p in phones if not is_silence(p)) else "ipa"
