"""The folder of takes, which is an ordinary corpus: `take_0001.wav` beside `take_0001.txt`."""

import io
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from typing import NamedTuple

import soundfile

from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone
from pulsewright.base.textfile import read_user_text

EARLIER = ".earlier"
"""Holds the takes that were replaced. It is hidden, so that a build passes over it."""
_NAME = re.compile(r"take_([0-9]{1,9})")
_MAX_TEXT_MEGABYTES = 1


class Take(NamedTuple):
    path: Path
    seconds: float


class Takes:
    """Several threads may use it. Whatever `keep` returned from outlives a crash."""

    def __init__(self, folder: Path) -> None:
        self.folder, self._lock = folder, threading.Lock()
        self._by_text: dict[str, Take] = {}
        for path in sorted(folder.glob("take_*.wav")):
            if _NAME.fullmatch(path.stem) and (written := path.with_suffix(".txt")).is_file():
                text = " ".join(read_user_text(written, _MAX_TEXT_MEGABYTES, None).split())
                self._by_text[text] = Take(path, _seconds(path))

    @classmethod
    @contextmanager
    def opened(cls, folder: Path) -> Iterator["Takes"]:
        folder.mkdir(parents=True, exist_ok=True)
        with alone(folder / ".recorder-lock", f"{folder}: another recorder has it open. Use that"):
            yield cls(folder)

    @property
    def by_text(self) -> dict[str, Take]:
        with self._lock:
            return dict(self._by_text)

    def keep(self, text: str, samples: Signal, sample_rate: int) -> None:
        sound = io.BytesIO()
        soundfile.write(sound, samples.clip(-1, 1), sample_rate, "PCM_24", format="WAV")
        with self._lock:
            path = self._by_text[text].path if text in self._by_text else self._new_path()
            if path.exists() and (old := path.read_bytes()) != sound.getvalue():
                names = (self.folder / EARLIER / f"{path.stem}-{n}.wav" for n in count(1))
                _write(next(name for name in names if not name.exists()), old)
            _write(path.with_suffix(".txt"), f"{text}\n".encode())
            _write(path, sound.getvalue())
            self._by_text[text] = Take(path, len(samples) / sample_rate)

    def _new_path(self) -> Path:
        names = (_NAME.fullmatch(path.stem) for path in self.folder.glob("take_*"))
        return self.folder / f"take_{1 + max((int(n[1]) for n in names if n), default=0):04}.wav"


def _seconds(path: Path) -> float:
    try:
        return float(soundfile.info(path).duration)
    except soundfile.SoundFileError as error:
        raise InputError(f"{path}: is no sound file. Move it out of the folder.") from error


def _write(path: Path, content: bytes) -> None:
    """The folder is flushed too, or a power cut could take the file's new name."""
    with atomic_file(path) as file:
        file.write(content)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)
