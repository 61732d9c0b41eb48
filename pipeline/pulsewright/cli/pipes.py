"""A program that reads a command's output may stop early, as `head` or a player does."""

import errno
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def until_output_is_closed() -> Iterator[None]:
    """End the block without an error if standard output's reader has had enough."""
    try:
        yield
        if sys.stdout:  # A program without a console has none.
            sys.stdout.flush()
    except OSError as error:
        # Windows reports a write to a closed pipe as an invalid argument.
        codes = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
        if error.errno not in codes or error.filename:
            raise
        # Python would otherwise try the pipe once more as it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
