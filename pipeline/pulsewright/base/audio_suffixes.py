"""This module says which files of a folder are recordings. Their content says how to decode."""

from collections.abc import Sequence
from pathlib import Path

_COMMON = (".wav", ".flac", ".aif", ".aiff", ".ogg", ".opus", ".mp3", ".au", ".caf", ".sph")
AUDIO_SUFFIXES = _COMMON + tuple(
    ".wave .bwf .rf64 .w64 .aifc .oga .mp2 "
    ".m4a .m4b .aac .weba .mka .wma .amr .awb .3ga .spx .wv .ape .ac3 .g722 "
    ".webm .mp4 .m4v .mov .mkv .3gp .3gpp .3g2 .avi .wmv .asf .flv .ogv .mpg .mpeg .mts".split()
)


def without_originals(paths: Sequence[Path]) -> list[Path]:
    """Leave out `take.m4a` and its like where it has been converted to `take.wav` beside it."""
    converted = {path.with_suffix("") for path in paths if path.suffix.lower() in _COMMON}
    return [
        path
        for path in paths
        if path.suffix.lower() in _COMMON or path.with_suffix("") not in converted
    ]
