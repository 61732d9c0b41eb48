"""The pronouncing dictionary: CMUdict, as the gruut-lang-en package carries it."""

import re
import sqlite3
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

from pulsewright.text.english.phones import from_ipa
from pulsewright.text.tokens import plain
from pulsewright.text.words import Marked

if TYPE_CHECKING:
    from pulsewright.text.lettersound import LetterToSound

_LIGATURES = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "ß": "ss", "ł": "l", "đ": "d", "ð": "th", "þ": "th", "ı": "i"}
)
_WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
_LEAST_ENGLISH_SHARE = 0.8


class Entry(NamedTuple):
    phones: Marked
    role: str
    """A Penn Treebank tag, where the word has pronunciations that differ by word class."""


def folded(spelling: str) -> str:
    """A word as the dictionary spells it: in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", spelling.lower().translate(_LIGATURES))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def has(spelling: str) -> bool:
    return folded(spelling) in _rows()


def entries(spelling: str) -> list[Entry]:
    rows = _rows().get(spelling.lower()) or _rows().get(folded(spelling))
    pairs = (row.split(":", 1) for row in rows.split("|")) if rows else ()
    return [Entry(_phones(ipa), role.removeprefix("gruut:")) for ipa, role in pairs]


def every_word() -> Iterator[tuple[str, Marked]]:
    """Each word with its first pronunciation."""
    return ((word, _phones(rows[: rows.index(":")])) for word, rows in _rows().items())


def looks_english(texts: Sequence[str]) -> bool:
    """Most words are in the dictionary. Short ones do not count: every language has those."""
    sample = " ".join(texts[:: len(texts) // 500 + 1])
    words = [word.lower() for word in _WORD.findall(plain(sample)) if len(word) > 3]
    return bool(words) and sum(w in _rows() for w in words) >= _LEAST_ENGLISH_SHARE * len(words)


@cache
def letter_to_sound() -> "LetterToSound":
    from pulsewright.text.lettersound import LetterToSound

    return LetterToSound(every_word())


def _phones(ipa: str) -> Marked:
    return tuple(map(_phone, ipa.split()))


@cache
def _phone(ipa: str) -> str:
    phones = from_ipa(ipa)
    assert phones, ipa
    return phones[0]


@cache
def _rows() -> dict[str, str]:
    """For each word, `phones:role|phones:role`. The table has no index to look words up by."""
    from gruut_lang_en import get_lang_dir

    address = f"{(get_lang_dir() / 'lexicon.db').as_uri()}?immutable=1"
    query = "SELECT word, phonemes || ':' || role FROM word_phonemes ORDER BY id"
    rows: dict[str, str] = {}
    with closing(sqlite3.connect(address, uri=True)) as database:
        for word, row in database.execute(query):
            rows[word] = f"{rows[word]}|{row}" if word in rows else row
    return rows
