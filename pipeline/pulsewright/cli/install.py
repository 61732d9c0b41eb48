"""`pulsewright install`."""

import shlex
import shutil
import sys
import warnings
from pathlib import Path

from pulsewright.apps.speechd.configuration import MODULE
from pulsewright.apps.speechd.installation import Installation
from pulsewright.base.errors import InputError, InputWarning

_RESTART = "Log out and in again, or run `pkill -u $USER speech-dispatch`, for this to take effect."


def install_voice(path: Path, for_firefox: bool | None, overwrite: bool) -> None:
    if sys.platform in ("win32", "darwin"):
        raise InputError(
            "`install` is for Speech Dispatcher, which this system does not use. "
            "Other programs can reach a voice through `pulsewright serve`."
        )
    installation = Installation.of_this_user()
    name = installation.add(path, for_firefox=for_firefox, overwrite=overwrite)
    if not shutil.which("speech-dispatcher"):
        message = "Speech Dispatcher was not found. Install it: sudo apt install speech-dispatcher"
        warnings.warn(message, InputWarning, stacklevel=1)
    print(f"Installed {name}. {_RESTART}")
    print(f"Then choose the synthesiser {MODULE} in Orca's preferences, or try:")
    print(f"  spd-say -o {MODULE} -y {shlex.quote(name)} Hello")
    if installation.configuration.serves_firefox:
        print("Firefox will list Pulsewright's voices and no others. --no-firefox undoes that.")
    else:
        print("Firefox lists one synthesiser's voices. To make it this one, add --firefox.")


def remove_voice(path: Path) -> None:
    print(f"Removed {Installation.of_this_user().remove(path)}. {_RESTART}")
