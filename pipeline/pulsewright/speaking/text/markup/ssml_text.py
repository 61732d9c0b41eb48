"""The text of an SSML document as it is gathered: where its words part, and what white space means.

A word cannot span a tag (SSML 1.1, section 1.2). But punctuation, a sign or a possessive stays with
the word on the other side of one, as it does in `<emphasis>Jo</emphasis>'s`.
"""

import re

from pulsewright.speaking.text.reading.tokens import STAND_IN
from pulsewright.speaking.text.script import LETTER
from pulsewright.speaking.text.traced import Traced

_WORD_PART = re.compile(rf"{LETTER}|[\d{STAND_IN}]")
_WORD_END = re.compile(rf"{_WORD_PART.pattern}|[.,;:!?%)\]\u2026]")
_WORD_START = re.compile(rf"{_WORD_PART.pattern}|[(\u00bf\u00a1]|[-+\u2212$\u00a3\u20ac]\d")
_LINE_BREAK = re.compile(r"[\r\n]")
_LEADING_SPACE = re.compile(r"\A[ \t\r\n]+")
_SPACE = " \t\r\n"


class SsmlText:
    def __init__(self) -> None:
        self._parts: list[Traced] = []
        self._is_after_tag = self._is_after_mark = False

    def __len__(self) -> int:
        """Return how many pieces it has, which `take_from` counts in."""
        return len(self._parts)

    def add(self, text: Traced, *, keeps_lines: bool = True) -> None:
        if not text.text:
            return
        if not keeps_lines:
            text = text.sub(_LINE_BREAK, " ")
        elif self._is_after_tag:
            text = text.sub(_LEADING_SPACE, " ")
        if self._parts and self._starts_word(self._parts[-1].text[-1], text.text):
            start = text.span()[0]
            self._parts.append(Traced.standing_for(" ", start, start))
        self._parts.append(text)
        self._is_after_tag = self._is_after_mark = False

    def at_tag(self) -> None:
        """Note a tag that ends a word. The line breaks around it only lay out the markup."""
        if self._parts and not self._is_after_tag:
            last = self._parts[-1]
            length = len(last.text.rstrip(_SPACE))
            self._parts[-1] = Traced.joined([last[:length], last[length:].sub(_LINE_BREAK, " ")])
        self._is_after_tag = True

    def at_mark(self) -> None:
        """Note a mark, which parts only letters: screen readers put marks into plain text."""
        self._is_after_mark = True

    def take_from(self, first: int) -> Traced:
        """Remove the pieces from `first` on, and return them as one."""
        taken = Traced.joined(self._parts[first:])
        del self._parts[first:]
        return taken

    def _starts_word(self, before: str, after: str) -> bool:
        if self._is_after_tag:
            return bool(_WORD_END.match(before) and _WORD_START.match(after))
        return self._is_after_mark and bool(_WORD_PART.match(before) and _WORD_PART.match(after))
