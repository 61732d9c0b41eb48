"""The folder of takes, which is an ordinary corpus: `take_0001.wav` beside `take_0001.txt`.

A build passes over hidden folders, so a take is in use exactly when it lies at the top. No file is
ever written over or deleted: a take only moves from one folder to another.
"""

import io
import os
import re
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

import soundfile

from pulsewright.apps.recorder.memory import MEMORY, Marks
from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import atomic_file, write_text
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone
from pulsewright.base.textfile import read_user_text

DOUBTFUL = ".doubtful"
"""Holds a sentence's last take if that has a fault, until the speaker keeps or removes it."""
EARLIER = ".earlier"
"""Holds the takes that were replaced or removed."""
_LOCK = ".recorder-lock"
_NAME = re.compile(r"take_([0-9]{1,9})", re.IGNORECASE)
_SUFFIXES = (".txt", ".wav")
_MAX_TEXT_MEGABYTES = 1
# This is several times as many takes as there can be prompts.
_CACHED_TAKES = 10_000


class Take(NamedTuple):
    path: Path
    text: str
    seconds: float
    sample_rate: int
    id: str
    """A digest of the sound and the text, which stays the same when the take is moved."""


def encoded(samples: Signal, sample_rate: int) -> bytes:
    sound = io.BytesIO()
    soundfile.write(sound, samples.clip(-1, 1), sample_rate, "PCM_24", format="WAV")
    return sound.getvalue()


def take_id(text: str, sound: bytes) -> str:
    return digest(text.encode() + sound)


def takes_in(folder: Path) -> list[Take]:
    """Return the takes that are there now, since the user may delete or replace files at any time.

    One that lacks its sound or its text, or cannot be read, is no take. A build names it.
    """
    found = []
    for path in sorted(folder.glob("take_*.wav")):
        if _NAME.fullmatch(path.stem):
            try:
                files = [path.with_suffix(suffix).stat() for suffix in _SUFFIXES]
                found.append(_read(path, *((f.st_ino, f.st_size, f.st_ctime_ns) for f in files)))
            except (OSError, InputError, soundfile.SoundFileError):
                continue
    return [take for take in found if take.text]


@lru_cache(_CACHED_TAKES)
def _read(path: Path, *_versions: object) -> Take:
    text = " ".join(read_user_text(path.with_suffix(".txt"), _MAX_TEXT_MEGABYTES, None).split())
    sound = path.read_bytes()
    info = soundfile.info(io.BytesIO(sound))
    return Take(path, text, info.duration, info.samplerate, take_id(text, sound))


@contextmanager
def opened(folder: Path) -> Iterator[Marks]:
    """Keep other recorders out of the folder, and yield what it remembers."""
    folder.mkdir(parents=True, exist_ok=True)
    # Every recorder has left its lock file behind, so takes without one are somebody else's.
    is_new = not (folder / _LOCK).exists() and not (folder / MEMORY).exists()
    if is_new and (foreign := sorted(path.name for path in folder.glob("take_*.wav"))):
        Marks(foreign=foreign).write(folder)
    with alone(folder / _LOCK, f"{folder}: another recorder has it open. Use that"):
        yield Marks.read(folder) or Marks()


class Takes:
    """One thread at a time may change it. A change that has returned outlives a crash."""

    def __init__(self, folder: Path, foreign: Collection[str]) -> None:
        self.folder, self._foreign = folder, foreign
        self._moves: list[tuple[Path, Path]] = []
        self.undoable: str | None = None
        """The sentence whose take the last change displaced or moved, if it did."""

    def used(self) -> list[Take]:
        return takes_in(self.folder)

    def doubtful(self) -> list[Take]:
        return takes_in(self.folder / DOUBTFUL)

    def add(self, text: str, sound: bytes, *, is_doubtful: bool) -> None:
        """A good take displaces all of its sentence's others, and a doubtful one only its like."""
        used, doubtful = self._own(self.used(), text), self._own(self.doubtful(), text)
        stem = next((path.stem for path in used + doubtful), None) or self._new_stem()
        # It is safe on disk before anything is moved, and `undo` puts it back here.
        arrival = self._earlier_path(stem)
        write_text(arrival.with_suffix(".txt"), f"{text}\n")
        with atomic_file(arrival) as file:
            file.write(sound)
        displaced = doubtful if is_doubtful else used + doubtful
        self._put_away(displaced, text if displaced else None)
        self._bring(arrival, self.folder / DOUBTFUL if is_doubtful else self.folder, stem)

    def use(self, doubtful: Take) -> None:
        self._put_away(self._own(self.used(), doubtful.text), doubtful.text)
        self._bring(doubtful.path, self.folder, doubtful.path.stem)

    def remove(self, take: Take) -> None:
        if not self._own([take], take.text):
            raise InputError(
                f"{take.path}: was not made by the recorder, which leaves it alone. Move it out "
                "of the folder yourself."
            )
        self._put_away([take.path], take.text)

    def undo(self) -> None:
        moves, self._moves, self.undoable = self._moves, [], None
        for source, target in reversed(moves):
            _move(target, source)

    def _own(self, takes: list[Take], text: str) -> list[Path]:
        foreign = {self.folder / name for name in self._foreign}
        return [take.path for take in takes if take.text == text and take.path not in foreign]

    def _put_away(self, paths: list[Path], undoable: str | None) -> None:
        """Begin a change by moving these takes among the earlier ones."""
        self._moves, self.undoable = [], undoable
        for path in paths:
            self._moves.append(_move(path, self._earlier_path(path.stem)))

    def _bring(self, path: Path, folder: Path, stem: str) -> None:
        if not _is_free(target := folder / f"{stem}.wav"):
            target = target.with_stem(self._new_stem())
        self._moves.append(_move(path, target))

    def _earlier_path(self, stem: str) -> Path:
        return next(filter(_is_free, (self.folder / EARLIER / f"{stem}-{n}.wav" for n in count(1))))

    def _new_stem(self) -> str:
        folders = (self.folder, self.folder / DOUBTFUL, self.folder / EARLIER)
        names = [path.name for folder in folders for path in folder.glob("*")] + [*self._foreign]
        numbers = (int(found[1]) for found in map(_NAME.match, names) if found)
        return f"take_{1 + max(numbers, default=0):04}"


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
