"""This module defines the errors and warnings that users see."""

import errno
from collections.abc import Iterable
from pathlib import Path


class InputError(ValueError):
    """Something that the user gave cannot be used. The message says what, where and the cure."""


class BuildError(RuntimeError):
    """A build failed for another reason than its input. The message gives the cause and the log."""


class InputWarning(UserWarning):
    """Something that the user gave was used, but perhaps not as they meant it."""


def at_line(path: Path | str, number: int, problem: str) -> InputError:
    return InputError(f"{path}, line {number}: {problem}")


def suggest(wrong: str, known: Iterable[str], prefix: str = "") -> str:
    """Return a sentence that offers the nearest known name, or else all of them."""
    from difflib import get_close_matches

    names = list(known)
    if nearest := get_close_matches(wrong.lower(), names, n=1):
        return f"Did you mean '{prefix}{nearest[0]}'?"
    return f"Choose from: {', '.join(names)}." if names else "There is none to choose from."


def describe_os_error(error: OSError) -> str:
    where = f"{error.filename}: " if error.filename else ""
    is_full = error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    cure = "Free some space" if is_full else "Check the path and its permissions"
    return f"{where}{error.strerror or error}. {cure}, then run the same command again."
