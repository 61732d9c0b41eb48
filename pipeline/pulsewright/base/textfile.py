"""The one place where users' text files are decoded."""

import codecs
import io
import re
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from pathlib import Path
from typing import IO

from pulsewright.base.codepages import (
    STRAYS,
    checked_code_page,
    guess_code_page,
    has_only_strays,
    is_utf8,
)
from pulsewright.base.documents import is_rtf, refuse_document, text_of_rtf
from pulsewright.base.errors import InputError, at_line
from pulsewright.base.nuls import refuse_binary, without_nuls

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b\x1a]")
_PADDING = re.compile(rb"(?:\0\0){2,}")
_PIECE = 1 << 16


def read_text(path: Path, max_megabytes: float) -> str:
    """Read UTF-8, UTF-16 or UTF-32 with any line ends, as composed text with LF line ends."""
    return _tidy(_decode(_read_bytes(path, max_megabytes), path), path)


def read_user_text(path: Path, max_megabytes: float, code_page: str | None) -> str:
    """Like `read_text`, but lines that are not Unicode are in `code_page`, or in a guessed one."""
    return decode_user_text(_read_bytes(path, max_megabytes), path, code_page)


def decode_user_text(content: bytes, path: Path, code_page: str | None) -> str:
    if not _is_legacy(content):
        return _tidy(_decode(content, path), path)
    refuse_binary(content.decode("latin-1"), path)
    if not code_page and has_only_strays(content, path):
        return _tidy(content.decode(errors=STRAYS), path)
    code_page = checked_code_page(code_page) if code_page else guess_code_page(content, path)
    lines = []
    for number, line in enumerate(content.splitlines(keepends=True), start=1):
        try:
            lines.append(line.decode("utf-8" if is_utf8(line) else code_page))
        except UnicodeDecodeError as error:
            raise at_line(path, number, f"is not {code_page} text. Save it as UTF-8.") from error
    return _tidy("".join(lines), path)


def common_code_page(paths: Iterable[Path], max_megabytes: float) -> str | None:
    """One guess for all of the files that need one, since each may be too short to tell by."""
    legacy = {}
    for path in paths:
        with suppress(InputError):  # whoever reads the file says what is wrong with it
            content = _read_bytes(path, max_megabytes)
            if _is_legacy(content):
                refuse_binary(content.decode("latin-1"), path)
                if not has_only_strays(content, path):
                    legacy[path] = content
    if not legacy:
        return None
    others = f" (like {len(legacy) - 1} more)" * (len(legacy) > 1)
    return guess_code_page(b"\n".join(legacy.values()), f"{next(iter(legacy))}{others}")


class TextStream:
    """A file of any length, which can be gone through again and again in pieces."""

    def __init__(self, file: IO[bytes], source: object, code_page: str | None) -> None:
        self._file, self._source, self._errors = file, source, "strict"
        self._has_been_read = False
        code_page = code_page and checked_code_page(code_page)
        file.seek(0)
        refuse_document(start := file.read(_PIECE), source)
        self._encoding = _encoding(start)
        if self._encoding == "utf-8" and (sample := self._first_legacy_piece()):
            refuse_binary(sample.decode("latin-1"), source)
            if not code_page and has_only_strays(sample, source):
                self._errors = STRAYS
            else:
                self._encoding = code_page or guess_code_page(sample, source)

    def __iter__(self) -> Iterator[str]:
        pieces = self._decoded()
        first = next(pieces)
        if is_rtf(first):
            first = _composed(text_of_rtf(first + "".join(pieces), self._source))
        yield from without_nuls(chain([first], pieces), self._source, warns=not self._has_been_read)
        self._has_been_read = True

    def _decoded(self) -> Iterator[str]:
        decoder = codecs.getincrementaldecoder(self._encoding)(self._errors)
        lines = io.IncrementalNewlineDecoder(decoder, translate=True)
        try:
            for piece in self._pieces():
                yield _composed(lines.decode(piece, final=not piece))
        except UnicodeError as error:
            problem = f"is not {self._encoding.upper()} text. Save it as UTF-8."
            raise InputError(f"{self._source}: {problem}") from error

    def _pieces(self) -> Iterator[bytes]:
        self._file.seek(0)
        yield from iter(lambda: self._file.read(_PIECE), b"")
        yield b""

    def _first_legacy_piece(self) -> bytes | None:
        decoder = codecs.getincrementaldecoder("utf-8")()
        for piece in self._pieces():
            try:
                decoder.decode(piece)
            except UnicodeDecodeError:
                return piece
        return None


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, trimmed, each with its number."""
    for number, line in enumerate(text.split("\n"), start=1):
        if trimmed := line.strip():
            yield number, trimmed


def _read_bytes(path: Path, max_megabytes: float) -> bytes:
    limit = int(max_megabytes * 1e6)
    try:
        with path.open("rb") as file:
            content = file.read(_PIECE)
            content += file.read(limit) if len(content) == _PIECE else b""
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the path.") from error
    refuse_document(content, path)
    if len(content) > limit:
        raise InputError(
            f"{path}: is larger than {max_megabytes:g} MB, the limit for this kind of file. "
            "Check that it is the right file."
        )
    return content


def _is_legacy(content: bytes) -> bool:
    return _encoding(content) == "utf-8" and not is_utf8(content)


def _decode(content: bytes, path: Path) -> str:
    encoding = _encoding(content)
    if encoding != "utf-8" and len(content) % 2:
        content = content.removesuffix(b"\0")
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        refuse_binary(content.decode(encoding, "replace"), path)
        line = content.count(b"\n", 0, error.start) + 1
        raise at_line(path, line, f"is not {encoding.upper()} text. Save it as UTF-8.") from error


def _tidy(text: str, source: object) -> str:
    if is_rtf(text := _composed(text)):
        text = _composed(text_of_rtf(text, source))
    return "".join(without_nuls([text], source))


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", re.sub(r"\r+\n?", "\n", _INVISIBLE.sub("", text)))


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by a zero in every other byte of its ASCII characters.
    head = _PADDING.sub(b"", content[:_PIECE])[:200]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if abs(even - odd) > max(1, len(head) / 4):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
