"""`pulsewright install`."""

import shlex
import shutil
import sys
import warnings
from pathlib import Path

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.serve.speechd.installation import MODULE, Installation

_RESTART = "Log out and in again, or run `pkill -u $USER speech-dispatch`, for this to take effect."


def install_voice(path: Path) -> None:
    if sys.platform in ("win32", "darwin"):
        raise InputError(
            "`install` is for Speech Dispatcher, which this system does not use. "
            "Other programs can reach a voice through `pulsewright serve`."
        )
    name = Installation.of_this_user().add(path)
    if not shutil.which("speech-dispatcher"):
        message = "Speech Dispatcher was not found. Install it: sudo apt install speech-dispatcher"
        warnings.warn(message, InputWarning, stacklevel=1)
    print(f"Installed {name}. {_RESTART}")
    print(f"Then choose the synthesiser {MODULE} in Orca's preferences, or try:")
    print(f"  spd-say -o {MODULE} -y {shlex.quote(name)} Hello")


def remove_voice(path: Path) -> None:
    print(f"Removed {Installation.of_this_user().remove(path)}. {_RESTART}")
