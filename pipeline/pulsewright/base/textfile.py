"""Read the text files that users bring, in whatever encoding they were saved."""

import codecs
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from pulsewright.base.documents import refuse_document, without_rtf
from pulsewright.base.errors import InputError, InputWarning, at_line

# Joined files have byte-order marks inside, a crash pads with NULs, and DOS ends with Ctrl-Z.
_INVISIBLE = re.compile("[\0\ufeff\u200b\x1a]")


def read_text(path: Path, max_megabytes: float, encoding: str | None = "utf-8") -> str:
    """Read a file of at most `max_megabytes`, and decode it as `decode_text` does."""
    return decode_text(_read_bytes(path, max_megabytes), path, encoding)


def decode_text(content: bytes, source: Path | str, encoding: str | None) -> str:
    """Return the text in `content`, composed (NFC) and with LF line ends.

    Unicode is always read as such. Anything else is read in `encoding`. If that is None, it is
    guessed with a warning. Messages name `source`.
    """
    refuse_document(content, source)
    named, found = encoding and checked_encoding(encoding), _detect(content)
    used = named if named and not found.startswith("utf") else found
    try:
        text = content.decode(used)
    except UnicodeDecodeError as error:
        if b"\0" in content:
            raise InputError(f"{source}: is not a text file. Check its name.") from None
        line = content[: error.start].count(b"\n") + 1
        raise at_line(source, line, f"is not {used.upper()} text. Save it as UTF-8.") from None
    if not named and _is_legacy(content, found):
        _warn_of_guess(source, found, text)
    if "\0" in text:
        line = text.partition("\0")[0].count("\n") + 1
        message = "has a NUL byte, which is left out. Check that no text was lost."
        warnings.warn(f"{source}, line {line}: {message}", InputWarning, stacklevel=2)
    return tidied(without_rtf(text, source))


def tidied(text: str) -> str:
    """Compose accents, make every line end an LF, and drop the characters that are no text."""
    return unicodedata.normalize("NFC", re.sub(r"\r*\n|\r", "\n", _INVISIBLE.sub("", text)))


def common_code_page(paths: Iterable[Path], max_megabytes: float) -> str | None:
    """Guess one code page for the files that are not Unicode, as each may be too short to tell."""
    legacy = {}
    for path in paths:
        with suppress(InputError):  # Whoever reads the file says what is wrong with it.
            content = _read_bytes(path, max_megabytes)
            if not content.isascii() and _is_legacy(content, _detect(content)):
                legacy[path] = content
    if not legacy:
        return None
    found = _detect(joined := b"\n".join(legacy.values()))
    others = f" (like {len(legacy) - 1} more)" if len(legacy) > 1 else ""
    _warn_of_guess(f"{next(iter(legacy))}{others}", found, joined.decode(found, "replace"))
    return found


def checked_encoding(name: str) -> str:
    """Return Python's name for an encoding that the user named."""
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding '{name}'. Use a name like cp1252.") from None
    return codecs.lookup(name).name


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the number and the trimmed text of each line that is not blank."""
    for number, line in enumerate(text.split("\n"), start=1):
        if trimmed := line.strip():
            yield number, trimmed


def _detect(content: bytes) -> str:
    """Return the likeliest of the encodings that browsers know."""
    import chardet

    found = chardet.detect(
        content,
        encoding_era=chardet.EncodingEra.MODERN_WEB,
        max_bytes=len(content) + 1,
        prefer_superset=True,
        compat_names=False,
    )
    # chardet takes a terminal's coloured output for binary data, which is seldom valid UTF-8.
    return found["encoding"] or "utf-8"


def _is_legacy(content: bytes, found: str) -> bool:
    return not found.startswith("utf") and not content.isascii()


def _warn_of_guess(source: Path | str, encoding: str, text: str) -> None:
    word = next((word for word in text.split() if not word.isascii()), text)[:40]
    warnings.warn(
        f"{source}: is not Unicode, and is read as {encoding}, as in {word!r}. If that is wrong, "
        "save it as UTF-8. `say` and `label` also take --encoding, and a build text.encoding.",
        InputWarning,
        stacklevel=3,
    )


def _read_bytes(path: Path, max_megabytes: float) -> bytes:
    limit = int(max_megabytes * 1e6)
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the path.") from error
    if len(content) > limit:
        problem = f"is larger than {max_megabytes:g} MB, the limit for this kind of file."
        raise InputError(f"{path}: {problem} Check that it is the right file.")
    return content
