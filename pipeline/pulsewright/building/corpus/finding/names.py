"""Recognising a recording where people write its name."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.folders import id_of
from pulsewright.building.corpus.decoding.audio import AUDIO_SUFFIXES
from pulsewright.building.corpus.finding.layout import AUDIO_FOLDERS

Span = tuple[float, float]
"""A start and an end, in seconds."""

AUDIO_ENDING = rf"(?i:{'|'.join(map(re.escape, AUDIO_SUFFIXES))})"
_AUDIO_FILE = re.compile(rf"(?<![^\s\"'])[^\s\"']+{AUDIO_ENDING}(?![^\s\"'])")
_ENDING = re.compile(rf"{AUDIO_ENDING}$|\.(?:lab|txt|npy|pt|mfc)$")
_AROUND = "\"',; \t\u201c\u201d\u2018\u2019\u00a0"
_LONGEST_NAME = 500


class Named(NamedTuple):
    audio: Path
    closeness: tuple[int, int, int] = (0, 0, 0)
    """Of two names that lead to one recording, the closer is the one that means it."""
    span: Span | None = None


class Names:
    """Only recordings that were found in the corpus can be named, whatever path is written."""

    def __init__(self, recordings: Collection[Path]) -> None:
        self._folders = {path: _folders(path.parent.parts) for path in recordings}
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        for path in sorted(recordings, key=_preference):
            self._by_stem[_loose(id_of(path))].append(path)
        self.aliases: dict[str, Named] = {}
        """Other names that a table gives, as Kaldi's `wav.scp` and `segments` do."""

    def __len__(self) -> int:
        return len(self._folders)

    def find(self, written: str, near: Path) -> Named | None:
        """The recording in `written`, which stands in the file `near`.

        It may be quoted, a path on another computer, or part of a command of Kaldi's, which is
        never run.
        """
        bare = written.strip(_AROUND)
        if not bare or len(bare) > _LONGEST_NAME:
            return None
        for spelling in dict.fromkeys([written, bare]):
            if found := self.of_path(spelling, near) or self.aliases.get(spelling):
                return found
        inner = _AUDIO_FILE.search(bare) if bare.endswith("|") else None
        return self.of_path(inner[0], near) if inner else None

    def of_path(self, written: str, near: Path) -> Named | None:
        """The recording that has this name, with or without an extension."""
        *above, name = unicodedata.normalize("NFC", written).replace("\\", "/").split("/")
        for stem in (name, _ENDING.sub("", name)):
            if candidates := self._by_stem.get(_loose(stem)):
                given, home = _folders(above)[::-1], _folders(near.parent.parts)
                found = (
                    Named(
                        path,
                        (
                            _shared(given, self._folders[path][::-1]),
                            _shared(home, self._folders[path]),
                            id_of(path) == stem,
                        ),
                    )
                    for path in candidates
                )
                return max(found, key=lambda each: each.closeness)
        return None


def _preference(path: Path) -> tuple[bool, int, int]:
    """Among copies of a recording: the one in `wav`, then the uppermost, then the lossless."""
    is_elsewhere = path.parent.name.lower() not in AUDIO_FOLDERS
    return is_elsewhere, len(path.parts), AUDIO_SUFFIXES.index(path.suffix.lower())


def _folders(parts: Sequence[str]) -> list[str]:
    return [unicodedata.normalize("NFC", part).casefold() for part in parts]


def _shared(one: Sequence[str], other: Sequence[str]) -> int:
    return len([*takewhile(bool, map(str.__eq__, one, other))])


def _loose(name: str) -> str:
    """Windows ignores case, and spreadsheets drop the zeros before a number."""
    return (name.lstrip("0") or "0") if name.isdecimal() else name.casefold()
