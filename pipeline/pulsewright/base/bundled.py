"""Where the Snakefile and the folders beside it are: in the wheel, or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
TABLES = _PACKAGE / "speaking" / "text" / "tables"
"""What packaging/write_tables.py makes of other projects' data at installation."""


def bundled(name: str) -> Path:
    in_wheel = _PACKAGE / "bundled"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parents[1]) / name
