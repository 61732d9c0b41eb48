"""This module holds the one rule for what a command may write over.

A command never writes over its own input, or over the bundled voice. It replaces another file only
if the user typed that very file's name, if it is the command's own result, or with `--overwrite`.
"""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.atomic import remove_partial_files_of
from pulsewright.base.bundled import VOICE_FILE
from pulsewright.base.errors import InputError


class Output(NamedTuple):
    path: Path
    is_own: Callable[[Path], bool] | None = None
    """This tells whether a file is an earlier result. It is None if the user typed the name."""


def names_folder(name: str | os.PathLike[str]) -> bool:
    """Tell whether `name` is a folder, or is typed as one. `Path` would drop a closing slash."""
    return os.path.basename(name) in ("", ".", "..") or Path(name).is_dir()  # noqa: PTH119


def claim_outputs(
    outputs: Sequence[Output], inputs: Iterable[Path | None], *, overwrite: bool = False
) -> None:
    """Apply the rule before anything is written, and clear up after a run that was killed."""
    check_outputs(outputs, inputs, overwrite=overwrite)
    remove_partial_files_of([output.path for output in outputs])


def check_outputs(
    outputs: Sequence[Output], inputs: Iterable[Path | None], *, overwrite: bool = False
) -> None:
    """Raise `InputError` unless the rule lets every one of the `outputs` be written."""
    present = [output for output in outputs if output.path.exists()]
    sources = {_identity(path): path for path in inputs if path and path.exists()}
    for path, _ in present:
        if VOICE_FILE.exists() and path.samefile(VOICE_FILE):
            raise InputError(f"{path}: is the bundled voice, and would be lost. Write elsewhere.")
        if source := sources.get(_identity(path)):
            what = "is an input" if source == path else f"is the same file as {source}, an input"
            raise InputError(f"{path}: {what} of this command, and would be lost. Write elsewhere.")
        if not path.is_file():
            raise InputError(f"{path}: is in the way, and is not a file. Write elsewhere.")
    if not overwrite:
        refuse_to_lose([path for path, is_own in present if is_own and not is_own(path)])


def refuse_to_lose(paths: Sequence[Path]) -> None:
    """Raise `InputError` if there are any of these files, which the command did not make."""
    if paths:
        others = f" So would {len(paths) - 1} more." if len(paths) > 1 else ""
        raise InputError(
            f"{paths[0]}: was not made by this command, or has been changed since, and would be "
            f"lost.{others} Write elsewhere, or give --overwrite."
        )


def _identity(path: Path) -> tuple[int, int]:
    """Return what is the same for a file under any link, and in any case of its letters."""
    status = path.stat()
    return status.st_dev, status.st_ino
