"""What every decoder gives, and the ways in which it fails."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError

BLOCK_FRAMES = 1 << 17


class Stream(NamedTuple):
    sample_rate: int
    channel_count: int
    frame_count: int | None
    """None if it is known only once all is decoded."""
    blocks: Iterator[Floats]
    """Each is frames by channels, and not empty."""


def cut_off(path: Path, share: float | None = None) -> InputError:
    where = "before its end" if share is None else f"after {min(share, 0.99):.0%} of its length"
    return InputError(f"{path}: is cut off {where}. Copy it again.")


def damaged(path: Path, cause: str = "") -> InputError:
    detail = f" ({cause.rstrip('.')})" if cause else ""
    return InputError(
        f"{path}: is damaged or is not audio{detail}. Export it again as WAV or FLAC."
    )
