"""What the processes of a build tell the user.

An event is a line on standard output; or, from a job on a cluster, a file in a shared folder.
"""

import contextlib
import json
import os
import secrets
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal

from pulsewright.base.atomic import write_text

Kind = Literal[
    "planned",
    "started",
    "progress",
    "warning",
    "left out",
    "finished",
    "refused",
    "failed",
    "stopped",
]
"""A job says that it has `failed`. Snakemake says that a job, or it itself, has `stopped`."""
LISTENER = "PULSEWRIGHT_LISTENING"
"""Set when `pulsewright build` reads the events. Under plain Snakemake they are plain text."""
MAILBOX = "PULSEWRIGHT_MAILBOX"
"""Names the folder, where jobs' output does not reach the command."""
_MARK = "\x1epulsewright "


def emit(kind: Kind, job: str, **details: Any) -> None:
    content = json.dumps({"kind": kind, "job": job, **details})
    if mailbox := os.environ.get(MAILBOX):
        if kind != "progress" and Path(mailbox).is_dir():
            with contextlib.suppress(OSError):
                write_text(Path(mailbox, f"{time.time_ns()}-{secrets.token_hex(4)}.json"), content)
        return
    if os.environ.get(LISTENER):
        line = _MARK + content
    elif "message" in details:
        line = f"{job}: {details['message']}"
    else:
        return
    # One write, so that lines from several processes do not mix.
    os.write(sys.stdout.fileno(), f"{line}\n".encode(errors="backslashreplace"))


def parse(line: str) -> dict[str, Any] | None:
    _, mark, content = line.partition(_MARK)
    try:
        return json.loads(content) if mark else None
    except ValueError:
        return None


def collect(mailbox: Path) -> Iterator[dict[str, Any]]:
    """The events that have come since the last call."""
    for path in sorted(mailbox.glob("*.json")):
        yield json.loads(path.read_bytes())
        path.unlink()
