"""What the processes of a build tell the user, one line on standard output for each event."""

import json
import os
import sys
from typing import Any, Literal

Kind = Literal[
    "planned", "started", "progress", "warning", "left out", "finished", "refused", "failed"
]
LISTENER = "PULSEWRIGHT_LISTENING"
"""Set when `pulsewright build` reads the events. Under plain Snakemake they are plain text."""
_MARK = "\x1epulsewright "


def emit(kind: Kind, job: str, **details: Any) -> None:
    if os.environ.get(LISTENER):
        line = _MARK + json.dumps({"kind": kind, "job": job, **details})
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
