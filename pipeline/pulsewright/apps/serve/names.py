"""A served or installed voice has a name, and clients ask for it by that or by its language."""

import os
from collections.abc import Mapping
from pathlib import Path

from pulsewright.speaking.text.languages import base_language, common_tag


def voice_name(path: Path) -> str:
    """Return the file's stem, or its folder's name for the `voice.pwv` that every build writes."""
    folder = Path(os.path.abspath(path)).parent.name  # noqa: PTH100 (A link keeps its own name.)
    name = folder if path.stem == "voice" and folder else path.stem
    return "".join(each if each.isprintable() else "_" for each in name)


def of_language(languages: Mapping[str, str | None], wanted: str | None) -> str:
    """Return the first voice of that dialect, or else of that language, or else of all."""
    dialect = common_tag(wanted or "")

    def distance(name: str) -> tuple[bool, bool]:
        own = common_tag(languages[name] or "und")
        return own != dialect, not dialect or base_language(own) != base_language(dialect)

    return min(languages, key=distance)
