"""Decoding with libsndfile."""

from collections.abc import Iterator
from pathlib import Path

import soundfile

from pulsewright.base.arrays import Floats
from pulsewright.building.corpus.decoding.excerpt import Excerpt
from pulsewright.building.corpus.decoding.stream import BLOCK_FRAMES, Stream, cut_off, damaged

_UNKNOWN_FRAMES = 1 << 62
_WHOLE_MP3_SHARE = 0.98


class _Sequential(soundfile.SoundFile):  # type: ignore[misc]
    def seekable(self) -> bool:
        """Else soundfile seeks after each read, which fails in a FLAC file of unknown length."""
        return False


def open_sound(content: Excerpt) -> soundfile.SoundFile | None:
    """None if libsndfile finds no audio in it."""
    try:
        return _Sequential(content)
    except soundfile.LibsndfileError:
        return None


def sndfile_stream(
    path: Path, sound: soundfile.SoundFile, content: Excerpt, states_length: bool
) -> Stream:
    stated = sound.frames if states_length and sound.frames < _UNKNOWN_FRAMES else None

    def blocks() -> Iterator[Floats]:
        count = 0
        try:
            while len(block := sound.read(min(BLOCK_FRAMES, sound.frames - count), always_2d=True)):
                count += len(block)
                yield block
        except soundfile.LibsndfileError as error:
            if content.tell() < content.size:
                raise damaged(path, error.error_string) from error
            raise cut_off(path) from error
        if stated and count < stated * (_WHOLE_MP3_SHARE if sound.format == "MP3" else 1):
            raise cut_off(path, count / stated)

    return Stream(sound.samplerate, sound.channels, stated, blocks())
