"""What a container's own structure says, before anything is decoded."""

from typing import NamedTuple

from pulsewright.building.corpus.decoding.excerpt import Excerpt

_SLACK_SHARE, _SLACK_BYTES = 0.02, 8192
_PLACEHOLDER_RANGE = 1 << 24


class Layout(NamedTuple):
    content: Excerpt | None
    """What libsndfile is to read. None if only FFmpeg can."""
    is_cut: bool = False
    share: float | None = None
    """How much of a cut file is there, if that is known."""
    states_length: bool = True
    """Whether libsndfile's count of frames is exact."""


def promising(content: Excerpt | None, present: int, promised: int) -> Layout:
    """Lengths are in bytes. Many writers miscount by the size of a header, which is let pass."""
    if promised - present <= min(_SLACK_BYTES, _SLACK_SHARE * promised):
        return Layout(content)
    return Layout(content, is_cut=True, share=present / promised)


def is_placeholder(length: int) -> bool:
    """A program that writes to a pipe cannot go back to fill in the length.

    It leaves 0, or about the largest number that fits.
    """
    is_near = (abs(length - limit) <= _PLACEHOLDER_RANGE for limit in (1 << 31, 1 << 32))
    return length == 0 or length >= 1 << 62 or any(is_near)
