"""Text that remembers where in its source each character was, however it is rewritten."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Ints


@dataclass(frozen=True)
class Traced:
    text: str
    origins: Ints
    """(characters, 2): the start and the stop in the source of what each stands for."""

    @classmethod
    def of(cls, text: str, offset: int = 0) -> "Traced":
        """A piece of the source itself, which starts at `offset`."""
        return cls(text, np.arange(offset, offset + len(text))[:, None] + np.arange(2))

    @classmethod
    def standing_for(cls, text: str, start: int, stop: int) -> "Traced":
        return cls(text, np.tile([start, stop], (len(text), 1)))

    @classmethod
    def joined(cls, parts: Sequence["Traced"]) -> "Traced":
        if not parts:
            return cls.of("")
        return cls("".join(p.text for p in parts), np.concatenate([p.origins for p in parts]))

    def __getitem__(self, where: slice) -> "Traced":
        return Traced(self.text[where], self.origins[where])

    def span(self, start: int = 0, stop: int = 0) -> tuple[int, int]:
        """Of those characters in the source, and without them, of all."""
        return int(self.origins[start, 0]), int(self.origins[stop - 1, 1])

    def sub(
        self, pattern: re.Pattern[str], new: str | Callable[[re.Match[str]], "str | Traced"]
    ) -> "Traced":
        """As `re.sub`, for a pattern that never matches nothing. A string is taken literally."""
        parts, done = [], 0
        for found in pattern.finditer(self.text):
            replacement = new if isinstance(new, str) else new(found)
            if replacement != found[0]:
                old = self[found.start() : found.end()]
                parts += [self[done : found.start()], old.rewritten(replacement)]
                done = found.end()
        return Traced.joined([*parts, self[done:]]) if parts else self

    def rewritten(self, new: "str | Traced") -> "Traced":
        """Characters keep their own origins where it is plain which are which."""
        if isinstance(new, Traced):
            return new
        if (at := self.text.find(new)) >= 0:
            return self[at : at + len(new)]
        if len(new) == len(self.text):
            return Traced(new, self.origins)
        return Traced.standing_for(new, *self.span())

    def stripped(self) -> "Traced":
        return self[len(self.text) - len(self.text.lstrip()) : len(self.text.rstrip())]
