"""Read the text files that users bring, in whatever encoding they were saved."""

import codecs
import math
import re
import unicodedata
import warnings
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from pulsewright.base.documents import refuse_document, without_rtf
from pulsewright.base.errors import InputError, InputWarning, at_line

# charset-normalizer takes the last two only after a byte-order mark.
_UNICODE = ("utf_8", "utf_16", "utf_32")
# These are mainly Windows' code pages. Each rarer one that is added wins some wrong guesses.
_CODE_PAGES = (
    *("cp1250", "cp1251", "cp1252", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874"),
    *("cp932", "cp949", "cp950", "gb18030", "euc_jp", "koi8_r", "cp866"),
)
_UNMARKED = ("utf_16_le", "utf_16_be")
_CP1252_LANGUAGES = (
    *("Danish", "Dutch", "English", "Finnish", "French", "German"),
    *("Italian", "Norwegian", "Portuguese", "Spanish", "Swedish"),
)
# Chaos is the library's measure of how garbled a reading looks. The first figure is its own
# default limit. The second was tuned on sentences from programs' translations into 31 languages.
_MOST_CHAOS = 0.2
_SAME_CHAOS = 0.1
# Binary data has these control characters beside its NULs, and text that a crash padded has not.
_CONTROLS = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_INVISIBLE = re.compile("[\0\ufeff\u200b\x1a]")


def read_text(path: Path, max_megabytes: float, encoding: str | None = "utf-8") -> str:
    """Read a file of at most `max_megabytes`, and decode it as `decode_text` does."""
    return decode_text(_read_bytes(path, max_megabytes), path, encoding)


def decode_text(content: bytes, source: Path | str, encoding: str | None) -> str:
    """Return the text in `content`, composed (NFC) and with LF line ends.

    UTF-8, and UTF-16 or UTF-32 with a byte-order mark, are always read as such. Anything else is
    read in `encoding`. If that is None, it is guessed with a warning. Messages name `source`.
    """
    refuse_document(content, source)
    found = _decode(content, encoding and checked_encoding(encoding))
    if found is None:
        if not encoding or b"\0" in content:
            raise InputError(f"{source}: is not a text file. Check that it is the right file.")
        line = content.decode(encoding, "replace").partition("\ufffd")[0].count("\n") + 1
        raise at_line(source, line, f"is not {encoding.upper()} text. Save it as UTF-8.")
    used, text = found
    if not encoding and used not in _UNICODE:
        _warn_of_guess(source, used, text)
    if "\0" in text:
        if not text.strip("\0"):
            raise InputError(f"{source}: holds only NUL bytes, as after a crash. Copy it again.")
        line = text.partition("\0")[0].count("\n") + 1
        message = "has a NUL byte, which is left out. Check that no text was lost."
        warnings.warn(f"{source}, line {line}: {message}", InputWarning, stacklevel=2)
    text = without_rtf(_INVISIBLE.sub("", text), source)
    return unicodedata.normalize("NFC", re.sub(r"\r+\n?", "\n", text))


def common_code_page(paths: Iterable[Path], max_megabytes: float) -> str | None:
    """Guess one code page for the files that are not Unicode, as each may be too short to tell."""
    legacy = {}
    for path in paths:
        with suppress(InputError):  # Whoever reads the file says what is wrong with it.
            content = _read_bytes(path, max_megabytes)
            # Any bytes decode as Latin-1, so it stands for every code page here.
            if (found := _decode(content, "latin_1")) and found[0] not in _UNICODE:
                legacy[path] = content
    # Two bytes between the files keep UTF-16 in step.
    if not legacy or not (found := _decode(b"\n\n".join(legacy.values()), None)):
        return None
    others = f" (like {len(legacy) - 1} more)" if len(legacy) > 1 else ""
    _warn_of_guess(f"{next(iter(legacy))}{others}", *found)
    return found[0]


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


def _decode(content: bytes, code_page: str | None) -> tuple[str, str] | None:
    """Return the likeliest encoding and its text, or None if no encoding gives text."""
    from charset_normalizer import from_bytes

    guessed = _CODE_PAGES + _UNMARKED if b"\0" in content else _CODE_PAGES
    # Without a threshold no reading is dropped for looking odd, as labels and lexicons do.
    matches = from_bytes(
        content,
        cp_isolation=[*_UNICODE, *([code_page] if code_page else guessed)],
        threshold=math.inf,
        preemptive_behaviour=False,
    )
    if not (texts := [each for each in matches if not _is_binary(str(each), each.encoding)]):
        return None
    by_name = {name: each for each in texts for name in each.could_be_from_charset}
    for name in _UNICODE:
        if name in by_name:
            return name, str(by_name[name])
    best = next((each for each in texts if each.languages and each.chaos < _MOST_CHAOS), texts[0])
    # The library ranks Latin code pages almost by chance, but it does recognise the language.
    western = by_name.get("cp1252")
    if western and western.chaos < best.chaos + _SAME_CHAOS:
        judge = best if best < western else western
        if judge.language in _CP1252_LANGUAGES or not judge.languages:
            return "cp1252", str(western)
    return best.encoding, str(best)


def _is_binary(text: str, encoding: str) -> bool:
    return "\0" in text and (encoding in _UNMARKED or bool(_CONTROLS.search(text)))


def _warn_of_guess(source: Path | str, encoding: str, text: str) -> None:
    word = next((word for word in text.split() if not word.isascii()), text)[:40]
    cause = "has no byte-order mark" if encoding.startswith("utf") else "is not Unicode"
    warnings.warn(
        f"{source}: {cause}, and is read as {encoding}, as in {word!r}. If that is wrong, save "
        "it as UTF-8, or name its encoding with --encoding or, in a build, text.encoding.",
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
