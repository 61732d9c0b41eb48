"""Choosing a recording's decoder by its content."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pulsewright.base.audio_suffixes import FFMPEG_SUFFIXES, HEADERLESS
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.containers import layout_of
from pulsewright.building.corpus.decoding.excerpt import Excerpt
from pulsewright.building.corpus.decoding.ffmpeg import ffmpeg_stream, has_ffmpeg
from pulsewright.building.corpus.decoding.layout import Layout
from pulsewright.building.corpus.decoding.sndfile import open_sound, sndfile_stream
from pulsewright.building.corpus.decoding.stream import Stream, cut_off, damaged


@contextmanager
def open_stream(path: Path) -> Iterator[Stream]:
    """Raises `InputError` at once, or as the blocks are read, if the file cannot be used."""
    try:
        with path.open("rb") as file:
            whole = Excerpt(file, 0, file.seek(0, os.SEEK_END))
            with _decoded(path, whole) as stream:
                yield stream
    except OSError as error:
        cause = error.strerror or "it is not a plain file"
        raise InputError(f"{path}: cannot be read: {cause}. Check the file.") from error


@contextmanager
def _decoded(path: Path, file: Excerpt) -> Iterator[Stream]:
    if file.size == 0:
        raise InputError(f"{path}: is empty. Copy it again, or record it again.")
    suffix = path.suffix.lower()
    known = layout_of(file, suffix in HEADERLESS)
    demuxer = None if known else HEADERLESS.get(suffix)
    content, is_cut, share, states_length = known or Layout(
        None if demuxer else file, states_length=False
    )
    if is_cut:
        raise cut_off(path, share)
    if content and (sound := open_sound(content)) is not None:
        with sound:
            yield sndfile_stream(path, sound, content, states_length)
    elif has_ffmpeg() or content is None or suffix in FFMPEG_SUFFIXES:
        with ffmpeg_stream(path, demuxer) as stream:
            yield stream
    else:
        raise damaged(path, "or has a codec that needs FFmpeg installed" if known else "")
