"""NUL bytes: stray ones in text, which crashes and padding leave, and those of a binary file."""

import re
import warnings
from collections.abc import Iterable, Iterator

from pulsewright.base.errors import InputError, InputWarning

# Those that text never has. In compressed data they are a tenth of the bytes.
_CONTROLS = re.compile("[\x01-\x08\x0e-\x19\x1c-\x1f]")
_MOST_CONTROLS = 0.005


def refuse_binary(text: str, source: object) -> None:
    if "\0" not in text:
        return
    if len(_CONTROLS.findall(text)) > _MOST_CONTROLS * (len(text) - text.count("\0")):
        raise InputError(f"{source}: is not a text file. Check that it is the right file.")


def without_nuls(pieces: Iterable[str], source: object, warns: bool = True) -> Iterator[str]:
    """Pieces of one text with LF line ends. The warning comes after the last."""
    line, first, count, has_text = 1, 0, 0, False
    for piece in pieces:
        refuse_binary(piece, source)
        if not count and "\0" in piece:
            first = line + piece.count("\n", 0, piece.index("\0"))
        kept = piece.replace("\0", "")
        line, count = line + piece.count("\n"), count + len(piece) - len(kept)
        has_text = has_text or bool(kept)
        yield kept
    if count and not has_text:
        raise InputError(f"{source}: holds only NUL bytes, as after a crash. Copy it again.")
    if count and warns:
        more = f", like {count - 1} more" * (count > 1)
        message = f"has a NUL byte, which is left out{more}. Check that no text was lost."
        warnings.warn(f"{source}, line {first}: {message}", InputWarning, stacklevel=2)
