"""The `pulsewright` command starts here. It turns errors into messages and exit codes."""

import atexit
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from contextlib import ExitStack
from importlib.util import find_spec
from typing import Any

from pulsewright.base.errors import BuildError, InputError, InputWarning, describe_os_error
from pulsewright.base.extras import not_in_light_installation
from pulsewright.base.heap import keep_freed_memory
from pulsewright.base.version import VERSION
from pulsewright.cli.commands import SPEAKING
from pulsewright.cli.parsing import Group, parse
from pulsewright.cli.pipes import until_output_is_closed

_DESCRIPTION = (
    "Turn one speaker's recordings into a small voice, and speak with it. "
    "`pulsewright --version` shows the version."
)
_BUILDING = "record check build compare features mix resynth export listen".split()


def application(asked: str | None = None) -> Group:
    """Return the commands. One that speaks does not wait for the others to be imported."""
    if asked in SPEAKING:
        return Group(_DESCRIPTION, SPEAKING)
    from pulsewright.cli.language import LANGUAGE

    commands = {**SPEAKING, "language": LANGUAGE}
    if sys.platform == "win32" and asked in ("build", "record"):
        cure = "On Windows, run it in WSL, which `wsl --install` sets up."
        raise InputError(f"`pulsewright {asked}` needs Linux. {cure}")
    if find_spec("pulsewright.cli.building"):
        from pulsewright.cli.building.commands import BUILDING

        return Group(_DESCRIPTION, {**commands, **BUILDING})
    if asked in _BUILDING:
        raise not_in_light_installation(f"pulsewright {asked}")
    return Group(_DESCRIPTION, commands)


def run(words: Sequence[str]) -> None:
    if (asked := next(iter(words), None)) == "--version":
        print(f"pulsewright {VERSION}")
    else:
        parse(application(asked), words, "pulsewright")()


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    kind = "Warning" if category is InputWarning else category.__name__
    print(f"{kind}: {message}", file=sys.stderr)


def main() -> None:
    # Importing makes many objects and no garbage. Looking for some there, and again on the
    # way out, would slow every short command.
    gc.set_threshold(100_000)
    atexit.register((last := ExitStack()).close)
    last.callback(gc.freeze)
    for stop in (each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP")):
        # End as after Ctrl+C, so that no half-written file stays. Under nohup, ignore a hang-up.
        if signal.getsignal(stop) == signal.SIG_DFL:
            signal.signal(stop, lambda number, _: sys.exit(128 + number))
    warnings.showwarning = _show_warning
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    if (asked := next(iter(sys.argv[1:]), None)) in SPEAKING:
        # The matrices of speaking are so small that BLAS's threads cost more than they save.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    else:  # A voice does this once it is loaded, and so gives back what loading needed.
        keep_freed_memory()
    if asked == "say" and find_spec("_sha3"):
        # numpy.random imports hashlib, which uses Python's own hashes if it cannot have OpenSSL's.
        # That library would take 4 MB and 2 ms.
        sys.modules.setdefault("_hashlib", None)  # type: ignore[arg-type]
    try:
        with until_output_is_closed():
            run(sys.argv[1:])
        if asked == "say":
            # Every file is closed by now, and taking the modules apart would cost 6 ms.
            last.callback(os._exit, 0)
    except KeyboardInterrupt:
        sys.exit(128 + signal.SIGINT)
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except BuildError as error:
        sys.exit(str(error))
    except OSError as error:
        print(describe_os_error(error), file=sys.stderr)
        is_path = isinstance(error, (FileExistsError, FileNotFoundError, IsADirectoryError))
        sys.exit(2 if is_path or isinstance(error, (NotADirectoryError, PermissionError)) else 1)
