"""Find the Snakefile and the folders beside it, in the wheel or at the top of a checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# At installation, packaging/write_tables.py writes these tables from other projects' data.
TABLES = _PACKAGE / "speaking" / "text" / "tables"


def bundled(name: str) -> Path:
    in_wheel = _PACKAGE / "bundled"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parents[1]) / name
