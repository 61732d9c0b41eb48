"""Tell users how to add one of the package's extras, or its building half."""

import shlex
from importlib.util import find_spec

from pulsewright.base.errors import InputError

_DISTRIBUTIONS = ("pulsewright", "pulsewright-speak")


def lacks_building() -> bool:
    return find_spec("pulsewright.building") is None


def not_in_light_installation(what: str) -> InputError:
    return InputError(
        f"`{what}` is not in pulsewright-speak, which only speaks. For it, run "
        "`pip uninstall pulsewright-speak`, and then `pip install` with the whole of "
        "Pulsewright: its folder, its wheel, or its repository's URL after `git+`."
    )


def install_command(extra: str) -> str:
    """Return a pip command that names the extra's libraries, so that it suits any installation."""
    from importlib.metadata import distributions

    installed = (each for name in _DISTRIBUTIONS for each in distributions(name=name))
    needs = (line.partition(";") for each in installed for line in each.requires or ())
    libraries = {name for name, _, when in needs if shlex.split(when) == ["extra", "==", extra]}
    return shlex.join(["pip", "install", *sorted(libraries)])
