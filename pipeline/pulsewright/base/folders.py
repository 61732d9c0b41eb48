"""List users' folders."""

import re
import unicodedata
from collections.abc import Collection
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.regexes import lazy_regex

_LEFT_BEHIND = lazy_regex(r"(\.|~\$).*|.*~|thumbs\.db|desktop\.ini|__macosx", re.I | re.S)


def visible(folder: Path) -> list[Path]:
    """Return what a folder holds, in order, without what systems and editors leave there."""
    try:
        paths = [path for path in folder.iterdir() if not _LEFT_BEHIND.fullmatch(path.name)]
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}. Check the path.") from error
    return sorted(paths, key=lambda path: (id_of(path), path.name))


def files_of_kind(folder: Path, suffixes: Collection[str]) -> list[Path]:
    return [path for path in visible(folder) if path.suffix.lower() in suffixes]


def child(folder: Path | None, name: str) -> Path | None:
    """Return what `folder` holds under `name`, in upper or lower case."""
    paths = visible(folder) if folder and folder.is_dir() else []
    return next((path for path in paths if path.name.lower() == name), None)


def id_of(path: Path) -> str:
    """Return a file's name without its extension, composing the accents that macOS decomposes."""
    return unicodedata.normalize("NFC", path.stem)
