"""The pronouncing dictionary: CMUdict, as the gruut-lang-en package carries it."""

import re
import sqlite3
import unicodedata
from bisect import bisect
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
_PAGE, _OVERLAP, _LAST_ID = 256, 32, 200_000

Rows = list[tuple[str, str]]
"""A word's pronunciations, each with its role."""


class Entry(NamedTuple):
    phones: Marked
    role: str
    """A Penn Treebank tag, where the word has pronunciations that differ by word class."""


def folded(spelling: str) -> str:
    """A word as the dictionary spells it: in lower case and without accents."""
    letters = unicodedata.normalize("NFKD", spelling.lower().translate(_LIGATURES))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def has(spelling: str) -> bool:
    return bool(_look_up(folded(spelling)))


def entries(spelling: str) -> list[Entry]:
    rows = _look_up(spelling.lower()) or _look_up(folded(spelling))
    return [Entry(_phones(ipa), role.removeprefix("gruut:")) for ipa, role in rows]


def every_word() -> Iterator[tuple[str, Marked]]:
    """Each word with its first pronunciation."""
    return ((word, _phones(rows[0][0])) for word, rows in _between(0, _LAST_ID).items())


def looks_english(texts: Sequence[str]) -> bool:
    """Most words are in the dictionary. Short ones do not count: every language has those."""
    sample = " ".join(texts[:: len(texts) // 500 + 1])
    words = [word.lower() for word in _WORD.findall(plain(sample)) if len(word) > 3]
    return bool(words) and sum(bool(_look_up(w)) for w in words) >= _LEAST_ENGLISH_SHARE * len(
        words
    )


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


def _look_up(word: str) -> Rows:
    """The table has no index, and is slow to read whole. But dots aside, it is nearly sorted."""
    return _page(bisect(_first_words(), word.replace(".", "")) - 1).get(word, [])


@cache
def _first_words() -> list[str]:
    ids = ",".join(map(str, range(_PAGE, _LAST_ID, _PAGE)))
    return ["", *(word for word, _, _ in _select(f"id IN ({ids})"))]


@cache
def _page(number: int) -> dict[str, Rows]:
    return _between(number * _PAGE - _OVERLAP, (number + 1) * _PAGE + _OVERLAP)


def _between(first: int, last: int) -> dict[str, Rows]:
    rows: dict[str, Rows] = {}
    for word, ipa, role in _select(f"id BETWEEN {first} AND {last}"):
        rows.setdefault(word, []).append((ipa, role))
    return rows


def _select(condition: str) -> list[tuple[str, str, str]]:
    from gruut_lang_en import get_lang_dir

    address = f"{(get_lang_dir() / 'lexicon.db').as_uri()}?immutable=1"
    query = f"SELECT word, phonemes, role FROM word_phonemes WHERE {condition} ORDER BY id"
    with closing(sqlite3.connect(address, uri=True)) as database:
        return database.execute(query).fetchall()
