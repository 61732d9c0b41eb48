"""The pronouncing dictionary, CMUdict, and the G2P model that was learned from it.

Both are written at installation, by packaging/write_tables.py. The dictionary has a line for each
pronunciation, in the order of its words' bytes: the word, the role and the phones, between tabs.
"""

import mmap
import re
import unicodedata
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, NamedTuple

from pulsewright.base.bundled import TABLES
from pulsewright.speaking.text.reading.tokens import plain
from pulsewright.speaking.text.words import Marked

if TYPE_CHECKING:
    from pulsewright.speaking.text.pronunciation.g2p.model import G2p

DICTIONARY, G2P = TABLES / "english.tsv", TABLES / "english-g2p"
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
    return bool(_look_up(folded(spelling)))


def entries(spelling: str) -> list[Entry]:
    return [*(_look_up(spelling.lower()) or _look_up(folded(spelling)))]


def every_word() -> Iterator[tuple[str, Marked]]:
    """Each word with its first pronunciation."""
    rows = (line.split("\t") for line in DICTIONARY.read_text("utf-8").splitlines())
    return ((word, tuple(next(own)[2].split())) for word, own in groupby(rows, itemgetter(0)))


def looks_english(texts: Sequence[str]) -> bool:
    """Most words are in the dictionary. Short ones do not count: every language has those."""
    sample = " ".join(texts[:: len(texts) // 500 + 1])
    words = [word.lower() for word in _WORD.findall(plain(sample)) if len(word) > 3]
    return bool(words) and sum(bool(_look_up(w)) for w in words) >= _LEAST_ENGLISH_SHARE * len(
        words
    )


@cache
def g2p_model() -> "G2p":
    from pulsewright.speaking.text.pronunciation.g2p.model import G2p

    return G2p.load(G2P)


@lru_cache(maxsize=4096)
def _look_up(word: str) -> tuple[Entry, ...]:
    """By bisection in the file, of which only the pages that are looked at are ever read."""
    content, wanted = _content(), f"{word}\t".encode(errors="replace")

    def line_at(place: int) -> bytes:
        return content[content.rfind(b"\n", 0, place) + 1 : content.find(b"\n", place) + 1]

    found, place = [], bisect_left(range(len(content)), wanted, key=line_at)
    while place < len(content) and (line := line_at(place)).startswith(wanted):
        _, role, phones = line.decode().split("\t")
        found.append(Entry(tuple(phones.split()), role))
        place += len(line)
    return tuple(found)


@cache
def _content() -> mmap.mmap:
    with DICTIONARY.open("rb") as file:
        return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
