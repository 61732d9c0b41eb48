"""The text that a command is given: an argument, a file or standard input."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import TextStream

MAX_MEGABYTES = 20


@dataclass(frozen=True)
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

    @contextmanager
    def opened(self) -> Iterator[TextStream]:
        if self.text is not None and self.file is not None:
            raise InputError("Give the text or --file, not both.")
        if self.text is None and self.file is None and (not sys.stdin or sys.stdin.isatty()):
            raise InputError("There is no text. Give it in quotes, with --file, or through a pipe.")
        with ExitStack() as stack:
            file: IO[bytes]
            if self._is_piped:
                file = sys.stdin.buffer
            elif self.file:
                file = stack.enter_context(self.file.open("rb"))
            else:
                file = io.BytesIO(os.fsencode(self.text or ""))
            # A copy, since a pipe cannot be read twice.
            copy = stack.enter_context(TemporaryFile())
            while piece := file.read(1 << 16):
                if copy.write(piece) and copy.tell() > MAX_MEGABYTES * 1e6:
                    raise InputError(f"{self.name} has more than {MAX_MEGABYTES} MB. Divide it.")
            yield TextStream(copy, self.name, self.encoding)
