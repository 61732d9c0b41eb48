"""Child processes that end with their parent, even if it is killed."""

import os
import signal
import subprocess
import sys
import threading
import time
from typing import Any

# Numerical libraries sum in an order that depends on their thread count.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


def start_child(
    module: str, *arguments: str, variables: dict[str, str] | None = None, **options: Any
) -> "subprocess.Popen[bytes]":
    """Run a module that calls `end_with_parent`. Its standard input must stay open."""
    # -P keeps files in the working folder from being imported as modules.
    command = [sys.executable, "-P", "-m", module, *arguments]
    environment = os.environ | _ONE_THREAD | (variables or {})
    return subprocess.Popen(command, env=environment, **{"stdin": subprocess.PIPE} | options)


def end_with_parent(grace_seconds: float = 0) -> None:
    """With a grace, the process is first interrupted, and has that long to clear up."""

    def wait() -> None:
        while os.read(0, 1):
            pass
        if grace_seconds:
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(grace_seconds)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()
