"""Listing users' folders."""

import unicodedata
from collections.abc import Collection, Iterable
from pathlib import Path

from pulsewright.base.errors import InputError

_SYSTEM_FILES = {"thumbs.db", "desktop.ini", "__macosx"}


def visible(folder: Path) -> list[Path]:
    """What a folder holds, in order, without what operating systems and editors leave there."""
    return _in_order(
        path
        for path in _listing(folder)
        if not (path.name.startswith((".", "~$")) or path.name.endswith("~"))
        and path.name.lower() not in _SYSTEM_FILES
    )


def files_of_kind(folder: Path, suffixes: Collection[str]) -> list[Path]:
    return [path for path in visible(folder) if path.suffix.lower() in suffixes]


def child(folder: Path | None, name: str) -> Path | None:
    """What `folder` holds under `name`, in upper or lower case."""
    if folder is None or not folder.is_dir():
        return None
    return next(iter(_in_order(p for p in _listing(folder) if p.name.lower() == name)), None)


def id_of(path: Path) -> str:
    """A file's name without its extension. macOS writes accents decomposed; this composes them."""
    return unicodedata.normalize("NFC", path.stem)


def _listing(folder: Path) -> list[Path]:
    try:
        return list(folder.iterdir())
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}. Check the path.") from error


def _in_order(paths: Iterable[Path]) -> list[Path]:
    return sorted(paths, key=lambda path: (id_of(path), path.name))
