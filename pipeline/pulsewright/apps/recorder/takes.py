"""The folder of takes is an ordinary corpus, with `take_0001.wav` beside `take_0001.txt`.

A build passes over hidden folders, so a take is in use exactly when it lies at the top. No file is
ever written over or deleted: a take only moves from one folder to another.
"""

import io
import os
import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

import soundfile

from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import atomic_file, write_text
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.textfile import read_text

# The first folder holds a sentence's last take if that has a fault, until the speaker keeps or
# removes it. The second holds the takes that were replaced or removed.
_DOUBTFUL, _EARLIER = ".doubtful", ".earlier"
_NAME = re.compile(r"take_([0-9]{1,9})", re.IGNORECASE)
_SUFFIXES = (".txt", ".wav")
# This is several times as many takes as there can be prompts.
_CACHED_TAKES = 10_000


class Take(NamedTuple):
    """Its `id` is a digest of the sound and the text, so it stays the same when the take moves."""

    path: Path
    text: str
    seconds: float
    sample_rate: int
    id: str


def wav_bytes(samples: Signal, sample_rate: int, bits: int = 24) -> bytes:
    sound = io.BytesIO()
    soundfile.write(sound, samples.clip(-1, 1), sample_rate, f"PCM_{bits}", format="WAV")
    return sound.getvalue()


def take_id(text: str, sound: bytes) -> str:
    return digest(text.encode() + sound)


def takes_in(folder: Path) -> list[Take]:
    """Return the takes that can be read now. The user may delete or replace files at any time."""
    found = []
    for path in sorted(folder.glob("take_*.wav")):
        with suppress(OSError, InputError, soundfile.SoundFileError):
            files = [path.with_suffix(suffix).stat() for suffix in _SUFFIXES]
            found.append(_read(path, *((f.st_ino, f.st_size, f.st_ctime_ns) for f in files)))
    return [take for take in found if take.text and _NAME.fullmatch(take.path.stem)]


@lru_cache(_CACHED_TAKES)
def _read(path: Path, *_versions: object) -> Take:
    text = " ".join(read_text(path.with_suffix(".txt"), max_megabytes=1, encoding=None).split())
    info = soundfile.info(io.BytesIO(sound := path.read_bytes()))
    return Take(path, text, info.duration, info.samplerate, take_id(text, sound))


class Takes:
    """One thread at a time may change the takes. A change that has returned outlives a crash."""

    def __init__(self, folder: Path, foreign: Collection[str]) -> None:
        self._folder, self._foreign = folder, {folder / name for name in foreign}
        self._moves: list[tuple[Path, Path]] = []
        self.undoable: str | None = None
        """This is the sentence whose take the last change displaced or moved, if it did."""

    def all(self) -> list[Take]:
        """Return the takes in use, and then the doubtful ones."""
        return takes_in(self._folder) + takes_in(self._folder / _DOUBTFUL)

    def add(self, text: str, sound: bytes, *, is_doubtful: bool) -> None:
        """Save a take. A good one displaces its sentence's others, and a doubtful one its like."""
        own, home = self._own(text), self._folder / _DOUBTFUL if is_doubtful else self._folder
        stem = own[0].stem if own else self._new_stem()
        # It is safe on disk before anything is moved, and `undo` puts it back here.
        arrival = self._earlier_path(stem)
        write_text(arrival.with_suffix(".txt"), f"{text}\n")
        with atomic_file(arrival) as file:
            file.write(sound)
        displaced = [path for path in own if path.is_relative_to(home)]
        self._put_away(displaced, text if displaced else None)
        self._bring(arrival, home / f"{stem}.wav")

    def use(self, doubtful: Take) -> None:
        used = [path for path in self._own(doubtful.text) if path.parent == self._folder]
        self._put_away(used, doubtful.text)
        self._bring(doubtful.path, self._folder / doubtful.path.name)

    def remove(self, take: Take) -> None:
        if take.path in self._foreign:
            raise InputError(
                f"{take.path}: was not made by the recorder, which leaves it alone. Move it out "
                "of the folder yourself."
            )
        self._put_away([take.path], take.text)

    def undo(self, text: str) -> None:
        if text != self.undoable:
            raise InputError("That can no longer be undone.")
        moves, self._moves, self.undoable = self._moves, [], None
        for source, target in reversed(moves):
            _move(target, source)

    def _own(self, text: str) -> list[Path]:
        paths = (take.path for take in self.all() if take.text == text)
        return [path for path in paths if path not in self._foreign]

    def _put_away(self, paths: Iterable[Path], undoable: str | None) -> None:
        """Begin a change by moving these takes among the earlier ones."""
        self._moves, self.undoable = [], undoable
        for path in paths:
            self._moves.append(_move(path, self._earlier_path(path.stem)))

    def _bring(self, path: Path, wanted: Path) -> None:
        target = wanted if _is_free(wanted) else wanted.with_stem(self._new_stem())
        self._moves.append(_move(path, target))

    def _earlier_path(self, stem: str) -> Path:
        paths = (self._folder / _EARLIER / f"{stem}-{number}.wav" for number in count(1))
        return next(filter(_is_free, paths))

    def _new_stem(self) -> str:
        paths = [p for name in ("", _DOUBTFUL, _EARLIER) for p in (self._folder / name).glob("*")]
        matches = (_NAME.match(path.name) for path in [*paths, *self._foreign])
        return f"take_{1 + max((int(found[1]) for found in matches if found), default=0):04}"


def _is_free(path: Path) -> bool:
    return not any(os.path.lexists(path.with_suffix(suffix)) for suffix in _SUFFIXES)


def _move(source: Path, target: Path) -> tuple[Path, Path]:
    """Move a take's two files. The folder is flushed, or a power cut could take their new names."""
    if not _is_free(target):
        raise InputError(f"{target}: is in the way of {source}. Move it out of the folder.")
    target.parent.mkdir(exist_ok=True)
    for suffix in _SUFFIXES:
        source.with_suffix(suffix).rename(target.with_suffix(suffix))
    folder = os.open(target.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
    return source, target
