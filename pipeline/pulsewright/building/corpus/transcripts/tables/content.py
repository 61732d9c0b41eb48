"""What a column holds, to judge by its cells."""

import re
from collections.abc import Callable, Sequence

import numpy as np

Column = Sequence[str]

_CLOCK = re.compile(r"(?:(\d{1,3}):)?(?:(\d{1,3}):)?(\d{1,15}(?:[.,]\d{0,20})?(?:[eE][-+]\d\d?)?)")
_NUMBER = re.compile(r"[-+]?[\d.,:]+(?:[eE][-+]?\d+)?")
_CODE = re.compile(r"\S*(?:\d|\w[_/\\]\w)\S*|[a-f]{8,}")
_IPA = re.compile("[\u0250-\u02b8\u02c8\u02cc\u02d0\u0361æθðŋ]")
_SENTENCE_MARK = re.compile(r"\w \w|[.?!\u3002\uff01\uff1f]\W*$")
_CATEGORY = re.compile(
    r"train\w*|dev|val\w*|test|eval|true|false|yes|no|ok|good|bad|none|nan|done|todo|male|female"
    r"|neutral|happy|sad|angry|calm|surprised?|fear\w*|disgust\w*|amused|sleepy|whisper\w*"
    r"|\d{1,4}[-./]\d{1,2}[-./]\d{1,4}\b.*|[-+]?\d+[.,]\d+",
    re.IGNORECASE,
)
_LONGEST_NAME_WORDS = 3


def seconds_in(cell: str) -> float | None:
    """A number, or a time such as `1:02:03.5`."""
    if (found := _CLOCK.fullmatch(cell.strip(' "'))) is None:
        return None
    parts = [float(part.replace(",", ".")) for part in found.groups() if part]
    return sum(part * 60**place for place, part in enumerate(reversed(parts)))


def share(test: Callable[[str], object], column: Column) -> float:
    """Of the cells that are not blank."""
    cells = [cell for each in column if (cell := each.strip(' "'))]
    return sum(bool(test(cell)) for cell in cells) / max(len(cells), 1)


def holds_words(column: Column) -> bool:
    """Not numbers, paths, hashes or ids."""

    def has_words(cell: str) -> bool:
        # Scripts without spaces run their digits into their words.
        words = cell.split()
        coded = sum(word.isascii() and bool(_CODE.fullmatch(word)) for word in words)
        return 3 * coded <= 2 * len(words) and any(map(str.isalpha, cell))

    return share(has_words, column) > 0.5


def holds_text(column: Column) -> bool:
    """Words that are sentences, or that differ from row to row."""
    return holds_words(column) and (
        share(_SENTENCE_MARK.search, column) > 0.3 or 2 * len({*column}) > len(column)
    )


def size_of_words(column: Column) -> int:
    """In bytes, which differ less between scripts than letters do. Repeated cells count once."""
    return sum(len("".join(filter(str.isalpha, cell)).encode()) for cell in {*column})


def phoneticness(column: Column) -> float:
    """Near 0 for spelling, and 1 or more for IPA or for phones with spaces between them."""
    text = " ".join(column)
    words = text.split()
    ipa = len(_IPA.findall(text)) / max(1, sum(map(str.isalpha, text)))
    short = sum(len(word.strip("012{}")) <= 2 for word in words) / max(1, len(words))
    return ipa / 0.15 + max(0.0, short - 0.6) / 0.25


def word_overlap(one: Column, other: Column) -> float:
    """The share of the first's words that the second has in the same row."""
    pairs = [
        [{*re.findall(r"[\u3040-\u9fff]|\w+", cell.casefold())} for cell in cells]
        for cells in zip(one, other, strict=True)
    ]
    return sum(len(a & b) for a, b in pairs) / max(1, sum(len(a) for a, b in pairs if b))


def holds_speakers(column: Column, texts: Column) -> bool:
    """A few short values, over and over, that are no usual category and no count of the text."""
    names = {cell.strip(' "') for cell in column}
    if not 2 <= len(names) <= len(column) / 3 or "" in names:
        return False
    if any(len(name.split()) > _LONGEST_NAME_WORDS or _CATEGORY.fullmatch(name) for name in names):
        return False
    if all(map(str.isdecimal, names)):
        return correlation([float(c.strip(' "')[:15]) for c in column], [*map(len, texts)]) < 0.6
    return not any(map(_NUMBER.fullmatch, names))


def correlation(one: Sequence[float], other: Sequence[float]) -> float:
    return float(np.corrcoef(one, other)[0, 1]) if np.ptp(one) and np.ptp(other) else 0.0
