"""This module recognises a recording by its name, however people have written that."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Collection, Sequence
from os.path import commonprefix
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES
from pulsewright.base.folders import id_of
from pulsewright.building.corpus.finding.layout import AUDIO_FOLDERS

AUDIO_ENDING = rf"(?i:{'|'.join(map(re.escape, AUDIO_SUFFIXES))})"
_AUDIO_FILE = re.compile(rf"(?<![^\s\"'])[^\s\"']+{AUDIO_ENDING}(?![^\s\"'])")
_ENDING = re.compile(rf"{AUDIO_ENDING}$|\.(?:lab|txt|npy|pt|mfc)$")
# A longer cell is prose, and is not worth searching for a name.
_LONGEST_NAME = 500


class Named(NamedTuple):
    """A name leads to this recording, or to a `span` of it in seconds.

    Of two names that lead to one recording, the one with the greater `closeness` means it. That
    counts the folders shared with the name, those shared with its file, and an exact spelling.
    """

    audio: Path
    closeness: tuple[int, int, int] = (0, 0, 0)
    span: tuple[float, float] | None = None


class Names:
    """This index finds a corpus's recordings by name. No written path leads out of the corpus."""

    def __init__(self, recordings: Collection[Path]) -> None:
        self.folders = {path: _folded(path.parent.parts) for path in recordings}
        # A table may give recordings other names, as Kaldi's `wav.scp` and `segments` do.
        self.aliases: dict[str, Named] = {}
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        for path in sorted(recordings, key=_preference):
            self._by_stem[_loose(id_of(path))].append(path)

    def find(self, written: str, near: Path) -> Named | None:
        """Return the recording that `written` names in the file `near`.

        It may be quoted, a path on another computer, or in a Kaldi command, which is never run.
        """
        bare = written.strip("\"',; \t\u201c\u201d\u2018\u2019\u00a0")
        if not bare or len(bare) > _LONGEST_NAME:
            return None
        for spelling in dict.fromkeys([written, bare]):
            if found := self.of_path(spelling, near) or self.aliases.get(spelling):
                return found
        inner = _AUDIO_FILE.search(bare) if bare.endswith("|") else None
        return self.of_path(inner[0], near) if inner else None

    def of_path(self, written: str, near: Path) -> Named | None:
        """Return the recording that has this name, with or without an extension."""
        *above, name = unicodedata.normalize("NFC", written).replace("\\", "/").split("/")
        stem = name if _loose(name) in self._by_stem else _ENDING.sub("", name)
        if _loose(stem) not in self._by_stem:
            return None
        given, home, found = _folded(above)[::-1], _folded(near.parent.parts), []
        for path in self._by_stem[_loose(stem)]:
            pairs = [given, self.folders[path][::-1]], [home, self.folders[path]]
            with_name, with_file = map(len, map(commonprefix, pairs))
            found.append(Named(path, (with_name, with_file, id_of(path) == stem)))
        return max(found, key=lambda each: each.closeness)


def _preference(path: Path) -> tuple[bool, int, int]:
    """Among copies of a recording, prefer that in `wav`, then the uppermost, then the lossless."""
    is_elsewhere = path.parent.name.lower() not in AUDIO_FOLDERS
    return is_elsewhere, len(path.parts), AUDIO_SUFFIXES.index(path.suffix.lower())


def _folded(parts: Sequence[str]) -> list[str]:
    return [unicodedata.normalize("NFC", part).casefold() for part in parts]


def _loose(name: str) -> str:
    """Return a name without case, which Windows ignores, or zeros that spreadsheets drop."""
    return (name.lstrip("0") or "0") if name.isdecimal() else name.casefold()
