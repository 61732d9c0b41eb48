from pulsewright.cli.commands import RECORDINGS as RECORDINGS  # noqa: F401  # moved
