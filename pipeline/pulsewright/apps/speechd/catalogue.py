"""The folder of installed voices, and its list, which tells of them without opening any."""

import json
from pathlib import Path
from typing import Any, NamedTuple

from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError

FORMAT = 1


class Entry(NamedTuple):
    file: str
    """Within the folder."""
    language: str | None
    digest: str | None = None
    """The SHA-256 of the file as it was installed. A list may lack this and what follows."""
    source: str | None = None
    """The path from which it was installed."""
    source_digest: str | None = None


class Catalogue:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / "voices.json"

    def entries(self) -> dict[str, Entry]:
        """By name, in the order in which they were installed."""
        try:
            content = json.loads(self.path.read_bytes())
            if content["format"] > FORMAT:
                raise InputError(f"{self.path}: is from a newer release. Install that one.")
            rows = content["voices"].items()
            return {name: _entry(row) for name, row in rows}
        except FileNotFoundError:
            return {}
        except (
            json.JSONDecodeError,
            UnicodeError,
            LookupError,
            TypeError,
            AttributeError,
        ) as error:
            raise InputError(
                f"{self.path}: is damaged. Delete it, and install the voices again."
            ) from error

    def usable_entries(self) -> dict[str, Entry]:
        """Raises `InputError` if there are none."""
        entries = {
            n: each for n, each in self.entries().items() if (self.folder / each.file).exists()
        }
        if not entries:
            raise InputError(f"{self.folder}: has no voices. Run `pulsewright install VOICE`.")
        return entries

    def write(self, entries: dict[str, Entry]) -> None:
        voices = {name: each._asdict() for name, each in entries.items()}
        write_json(self.path, {"format": FORMAT, "voices": voices})


def _entry(row: dict[str, Any]) -> Entry:
    origin = map(row.get, ("digest", "source", "source_digest"))
    return Entry(Path(row["file"]).name, row["language"], *origin)
