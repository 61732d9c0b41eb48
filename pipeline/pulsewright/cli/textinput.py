"""A command is given its text as an argument, in a file or on standard input."""

import os
import sys
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.records import frozen
from pulsewright.base.textfile import decode_text, tidied

# This is several long novels, and more than one WAV file can hold.
_MAX_MEGABYTES = 20


@frozen
class TextInput:
    text: str | None
    file: Path | None
    encoding: str | None
    lexicon: Path | None

    @property
    def name(self) -> str:
        return "Standard input" if self._is_piped else str(self.file or "The text")

    @property
    def _is_piped(self) -> bool:
        return self.text in (None, "-") and self.file in (None, Path("-"))

    def read(self) -> str:
        if self.text is not None and self.file is not None:
            raise InputError("Give the text or --file, not both.")
        if self.text is None and self.file is None and (not sys.stdin or sys.stdin.isatty()):
            raise InputError("There is no text. Give it in quotes, with --file, or through a pipe.")
        if self.text is not None and not self._is_piped:
            if self.text.isprintable() and not self.encoding:  # Python has decoded it already.
                return tidied(self.text)
            return decode_text(os.fsencode(self.text), self.name, self.encoding)
        with self.file.open("rb") if self.file and not self._is_piped else sys.stdin.buffer as file:
            content = file.read(_MAX_MEGABYTES * 10**6 + 1)
        if len(content) > _MAX_MEGABYTES * 10**6:
            raise InputError(f"{self.name} has more than {_MAX_MEGABYTES} MB. Divide it.")
        return decode_text(content, self.name, self.encoding)
