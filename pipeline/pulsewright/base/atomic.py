"""Write files so that a reader finds the old one or the whole new one, never a part."""

import json
import os
import stat
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO

PARTIAL_SUFFIX = ".pulsewright-partial"


@contextmanager
def atomic_file(path: Path) -> Iterator[BinaryIO]:
    """Open a hidden file beside `path` that takes its place once it is complete and on disk.

    The new file has the permissions of the one that it replaces.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f"{_partial_prefix(path)}-{os.urandom(6).hex()}{PARTIAL_SUFFIX}")
    try:
        with partial.open("xb") as file:
            if path.is_file():
                set_permissions(partial, *permissions_of(path))
            yield file
            file.flush()
            os.fsync(file.fileno())
        partial.replace(path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        partial.unlink(missing_ok=True)


def permissions_of(path: Path) -> tuple[int, int]:
    """Return a file's mode and its group, which together say who may read it."""
    status = path.stat()
    return stat.S_IMODE(status.st_mode), status.st_gid


def set_permissions(path: Path, mode: int, group: int) -> None:
    # Only a group's members may give a file to it, and some file systems have no modes.
    with suppress(OSError):
        if path.stat().st_gid != group:
            os.chown(path, -1, group)
    with suppress(OSError):
        path.chmod(mode)


def write_bytes(path: Path, content: bytes) -> None:
    with atomic_file(path) as file:
        file.write(content)


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode())


def write_json(path: Path, content: Any) -> None:
    """Write JSON piece by piece, since the whole text of a large manifest takes much memory."""
    with atomic_file(path) as file:
        pieces = json.JSONEncoder(indent=1, allow_nan=False).iterencode(content)
        file.writelines(map(str.encode, pieces))
        file.write(b"\n")


def remove_partial_files(folder: Path) -> None:
    """Clear away what writers that were killed left under `folder`."""
    for partial in folder.rglob(f".*{PARTIAL_SUFFIX}"):
        partial.unlink(missing_ok=True)


def remove_partial_files_of(paths: Collection[Path]) -> None:
    """Clear away what killed writers of these files left, but not the work of other writers."""
    prefixes = {path.with_name(_partial_prefix(path)) for path in paths}
    for folder in {path.parent for path in paths}:
        for partial in folder.glob(f".*{PARTIAL_SUFFIX}"):
            if partial.with_name(partial.name.partition("-")[0]) in prefixes:
                partial.unlink(missing_ok=True)


def _partial_prefix(path: Path) -> str:
    """Return a checksum of the file's name, which may already be as long as names can be."""
    return f".{zlib.crc32(os.fsencode(path.name)):08x}"
