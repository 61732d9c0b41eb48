"""The `pulsewright` command. Each command imports its work only when it runs."""

import atexit
import gc
import io
import os
import signal
import sys
import warnings
from importlib.util import find_spec
from typing import Annotated, Any

import typer
from typer import Option

from pulsewright.base.errors import BuildError, InputError, InputWarning, describe_os_error
from pulsewright.base.heap import keep_freed_memory
from pulsewright.base.version import VERSION
from pulsewright.cli import commands

_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_SPEAKING = ("say", "label", "info", "serve", "install", "speechd-module")
_BUILDING = ("record", "check", "build", "mix", "resynth", "export", "listen")


def application(asked: str | None = None) -> typer.Typer:
    """With every command, unless the one that is `asked` for speaks, and should not wait."""
    app = typer.Typer(
        callback=pulsewright,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    commands.add_commands(app)
    if asked in _SPEAKING:
        return app
    if sys.platform == "win32" and asked in ("build", "record"):
        raise InputError(
            f"`pulsewright {asked}` needs Linux. On Windows, run it in WSL, which "
            "`wsl --install` sets up."
        )
    if find_spec("pulsewright.cli.building"):
        from pulsewright.cli.building.commands import add_commands

        add_commands(app)
    elif asked in _BUILDING:
        raise InputError(
            f"`pulsewright {asked}` is not in pulsewright-speak, which only speaks. For it, run "
            "`pip uninstall pulsewright-speak`, and then `pip install` with the whole of "
            "Pulsewright: its folder, its wheel, or its repository's URL after `git+`."
        )
    return app


def _show_version(asked: bool) -> None:
    if asked:
        print(f"pulsewright {VERSION}")
        raise typer.Exit


def pulsewright(
    version: Annotated[
        bool, Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Turn one speaker's recordings into a small voice, and speak with it."""


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    print(
        f"{'Warning' if category is InputWarning else category.__name__}: {message}",
        file=sys.stderr,
    )


def _unwind(number: int, _: object) -> None:
    """End as after Ctrl+C, so that every `finally` runs and no half-written file stays."""
    sys.exit(128 + number)


def main() -> None:
    # Importing makes many objects and no garbage. Looking for some there, and again on the
    # way out, would slow every short command.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    keep_freed_memory()
    for stop in (each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP")):
        # nohup has the command ignore a hang-up, and that must stay so.
        if signal.getsignal(stop) == signal.SIG_DFL:
            signal.signal(stop, _unwind)
    warnings.showwarning = _show_warning
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
    if (asked := next(iter(sys.argv[1:]), None)) in _SPEAKING:
        # Its matrices are so small that waking BLAS's threads takes longer than they save.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        application(asked)(prog_name="pulsewright")
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except BuildError as error:
        sys.exit(str(error))
    except OSError as error:
        print(describe_os_error(error), file=sys.stderr)
        is_path = isinstance(error, (FileExistsError, FileNotFoundError, IsADirectoryError))
        sys.exit(2 if is_path or isinstance(error, (NotADirectoryError, PermissionError)) else 1)
