"""Tell users how to add one of the package's extras."""

import shlex

_DISTRIBUTIONS = ("pulsewright", "pulsewright-speak")


def install_command(extra: str) -> str:
    """Return a pip command that names the extra's libraries, so that it suits any installation."""
    from importlib.metadata import distributions

    installed = (each for name in _DISTRIBUTIONS for each in distributions(name=name))
    needs = (line.partition(";") for each in installed for line in each.requires or ())
    libraries = {name for name, _, when in needs if shlex.split(when) == ["extra", "==", extra]}
    return shlex.join(["pip", "install", *sorted(libraries)])
