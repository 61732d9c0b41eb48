"""The one place where users' text files are decoded."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path

from pulsewright.base.errors import InputError, at_line

# UTF-32's little-endian mark begins with UTF-16's, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_INVISIBLE = re.compile("[\ufeff\u200b\x1a]")


def read_text(path: Path, max_megabytes: float) -> str:
    """Read UTF-8, UTF-16 or UTF-32 with any line ends, as composed text with LF line ends."""
    limit = int(max_megabytes * 1e6)
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the path.") from error
    if len(content) > limit:
        raise InputError(
            f"{path}: is larger than {max_megabytes:g} MB, the limit for this kind of file. "
            "Check that it is the right file."
        )
    encoding = _encoding(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise at_line(path, line, f"is not {encoding.upper()} text. Save it as UTF-8.") from error
    if "\0" in text:
        raise InputError(f"{path}: is not a text file. Check that it is the right file.")
    return unicodedata.normalize("NFC", re.sub(r"\r+\n?", "\n", _INVISIBLE.sub("", text)))


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are not blank, trimmed, each with its number."""
    for number, line in enumerate(text.split("\n"), start=1):
        if trimmed := line.strip():
            yield number, trimmed


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # Unmarked UTF-16 shows itself by a zero in every other byte of its ASCII characters.
    even, odd = content[0:200:2].count(0), content[1:200:2].count(0)
    if max(even, odd) > len(content[:200]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"
