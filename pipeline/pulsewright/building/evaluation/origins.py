"""Record what a build's samples and held-out recordings were made from.

A build that stops early leaves the files of its later stages behind, and a user may replace a
voice by hand. Dates do not survive copying, so a folder of audio records its origins as digests.
"""

import json
from collections.abc import Mapping
from pathlib import Path

from pulsewright.base.atomic import write_json
from pulsewright.base.digest import digest

FILE = ".origins.json"


def voice_origin(voice: Path) -> str:
    """Return the origin of whatever this voice file speaks."""
    return digest(voice.read_bytes())


def recording_origin(audio_digest: str, sample_rate: int) -> str:
    """Return the origin of a copy, at `sample_rate`, of the recording with this digest."""
    return digest([audio_digest, sample_rate])


def write_origins(folder: Path, origins: Mapping[Path, str]) -> None:
    """Record the origin of each of these files, which lie under `folder`."""
    write_json(folder / FILE, sorted(_file_digest(folder, *each) for each in origins.items()))


def with_origins(folder: Path, origins: Mapping[Path, str]) -> list[Path]:
    """Return those of the files that were made from these origins and are unchanged since."""
    try:
        recorded = set(json.loads((folder / FILE).read_bytes()))
    except (OSError, ValueError, TypeError):
        return []
    return [path for path in origins if _file_digest(folder, path, origins[path]) in recorded]


def _file_digest(folder: Path, path: Path, origin: str) -> str:
    return digest([path.relative_to(folder).as_posix(), origin, digest(path.read_bytes())])
