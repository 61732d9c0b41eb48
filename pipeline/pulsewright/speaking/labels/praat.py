"""Praat's text files, long or short."""

import re
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import read_user_text

# To Praat, a file is its quoted texts and free-standing numbers. All else is comment.
_VALUE = re.compile(
    r'"((?:[^"]|"")*+)"|(?<![^\s=])([-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)(?!\S)|![^\n]*'
)


class Values:
    """The values of one file in order, from just after its start and end times."""

    def __init__(self, path: Path, kind: str, max_megabytes: float) -> None:
        # Praat itself saves as Latin-1 when it is told to try that first.
        content = read_user_text(path, max_megabytes, "latin-1")
        self.line, self._kind = 1, kind
        self._content, self._path, self._at, self._end = content, path, 0, 0
        self._found = (found for found in _VALUE.finditer(content) if found.lastindex)
        self._coming = next(self._found, None)
        if '"ooTextFile' not in content[:200] or (self.text(), self.text())[1] != kind:
            raise InputError(f"{path}: is not a {kind}. In Praat, save one as a text file.")
        self.number(), self.number()

    def text(self) -> str:
        return " ".join(self._next(1, "a text in quotes").replace('""', '"').split())

    def number(self) -> float:
        return float(self._next(2, "a number")[:40].replace(",", "."))

    def has_number(self) -> bool:
        """Whether one comes next."""
        return self._coming is not None and self._coming.lastindex == 2

    def coming_text(self) -> str | None:
        return self._coming[1] if self._coming else None

    def is_at_end(self) -> bool:
        return self._coming is None

    def stops_in_an_item(self) -> bool:
        """Whether the last value is followed by the start of something more."""
        return self.is_at_end() and bool(self._content[self._end :].strip())

    def too_soon(self, detail: str = "") -> InputError:
        problem = f"the {self._kind} ends too soon{detail}. Save it again."
        return at_line(self._path, self.line, problem)

    def _next(self, group: int, wanted: str) -> str:
        if (found := self._coming) is None:
            raise self.too_soon()
        self._coming, self._end = next(self._found, None), found.end()
        self.line += self._content.count("\n", self._at, found.start())
        self._at = found.start()
        if found.lastindex != group:
            raise at_line(
                self._path, self.line, f"a {self._kind} has {wanted} here. Save it again."
            )
        return found[group]
