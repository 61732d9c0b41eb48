"""Find the files that come with Pulsewright, in the wheel or in a checkout."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
# At installation, packaging/write_tables.py writes these tables from other projects' data.
TABLES = _PACKAGE / "speaking" / "text" / "tables"
# Both distributions have this voice, and its credits beside it.
VOICE_NAME = "en"
VOICE_FILE = (_PACKAGE / "speaking" / "voices" / f"{VOICE_NAME}.pwv").resolve()


def bundled(name: str) -> Path:
    """Return the Snakefile, or a folder beside it."""
    in_wheel = _PACKAGE / "bundled"
    return (in_wheel if in_wheel.is_dir() else _PACKAGE.parents[1]) / name


def find_voice(typed: str | os.PathLike[str]) -> Path:
    """Return the file that a VOICE names. `en` is the bundled one, unless a file has that name."""
    if (path := Path(typed)) != Path(VOICE_NAME) or path.is_file():
        return path
    # `Path` shortens `./en` and `en/`, which must not be taken for the name later on.
    return VOICE_FILE if os.fspath(typed) == VOICE_NAME else path.absolute()


def as_typed(voice: Path | str) -> str:
    """Undo `find_voice`, since an upgrade or a move changes the path of the installation."""
    return VOICE_NAME if Path(voice) == VOICE_FILE else str(voice)
