"""The `pulsewright` command starts here. It turns errors into messages and exit codes."""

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

from pulsewright.base.errors import BuildError, InputError, InputWarning, describe_os_error
from pulsewright.base.extras import not_in_light_installation
from pulsewright.base.heap import keep_freed_memory
from pulsewright.base.version import VERSION
from pulsewright.cli.commands import SPEAKING
from pulsewright.cli.language import language
from pulsewright.cli.pipes import until_output_is_closed

_BUILDING = "record check build compare features mix resynth export listen".split()


def application(asked: str | None = None) -> typer.Typer:
    """Return the commands. One that speaks does not wait for the others to be set up."""
    app = typer.Typer(
        callback=pulsewright,
        invoke_without_command=True,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    if asked in SPEAKING:
        app.command(asked)(SPEAKING[asked])
        return app
    for name, command in SPEAKING.items():
        app.command(name, hidden=name == "speechd-module")(command)
    app.add_typer(language, name="language")
    if asked == "language":
        return app
    if sys.platform == "win32" and asked in ("build", "record"):
        cure = "On Windows, run it in WSL, which `wsl --install` sets up."
        raise InputError(f"`pulsewright {asked}` needs Linux. {cure}")
    if find_spec("pulsewright.cli.building"):
        from pulsewright.cli.building.commands import add_commands

        add_commands(app)
    elif asked in _BUILDING:
        raise not_in_light_installation(f"pulsewright {asked}")
    return app


def pulsewright(
    version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False,
) -> None:
    """Turn one speaker's recordings into a small voice, and speak with it."""
    if version:
        print(f"pulsewright {VERSION}")
        raise typer.Exit


def _show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
    kind = "Warning" if category is InputWarning else category.__name__
    print(f"{kind}: {message}", file=sys.stderr)


def main() -> None:
    # Importing makes many objects and no garbage. Looking for some there, and again on the
    # way out, would slow every short command.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
    keep_freed_memory()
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
    try:
        # On Windows, Typer would expand `*`, `~` and `%NAME%` in a text that is to be spoken.
        with until_output_is_closed():
            application(asked)(prog_name="pulsewright", windows_expand_args=False)
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
    except BuildError as error:
        sys.exit(str(error))
    except OSError as error:
        print(describe_os_error(error), file=sys.stderr)
        is_path = isinstance(error, (FileExistsError, FileNotFoundError, IsADirectoryError))
        sys.exit(2 if is_path or isinstance(error, (NotADirectoryError, PermissionError)) else 1)
