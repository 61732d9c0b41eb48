"""Whether a sentence runs from left to right, or from right to left.

A browser would go by its first letter, which is wrong for Hebrew that starts with "Google".
"""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from typing import Literal

from babel import Locale, UnknownLocaleError

Direction = Literal["ltr", "rtl"]
_OF_BIDI_CLASSES: dict[str, Direction] = {"L": "ltr", "R": "rtl", "AL": "rtl"}


class Directions:
    def __init__(self, sentences: Iterable[str], language: str | None) -> None:
        is_rtl = _is_written_leftwards(language) or _is_mostly_rtl(_letters(" ".join(sentences)))
        self.usual: Direction = "rtl" if is_rtl else "ltr"

    def of(self, sentence: str) -> Direction:
        """A sentence in two scripts runs as the others do, unless most of it runs leftwards."""
        letters = _letters(sentence)
        if _is_mostly_rtl(letters):
            return "rtl"
        return self.usual if letters["rtl"] else "ltr"


def _letters(text: str) -> Counter[Direction | None]:
    return Counter(_OF_BIDI_CLASSES.get(unicodedata.bidirectional(letter)) for letter in text)


def _is_mostly_rtl(letters: Counter[Direction | None]) -> bool:
    return letters["rtl"] > letters["ltr"]


def _is_written_leftwards(language: str | None) -> bool:
    try:
        return Locale.parse((language or "en").replace("-", "_")).text_direction == "rtl"
    except (UnknownLocaleError, ValueError):
        return False
