"""The HSMM's topology, and the delta windows through which it sees a stream."""

import zlib
from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.speaking.labels.context import phone_of

STATES = 5
WINDOWS = np.array([[0.0, 1.0, 0.0], [-0.5, 0.0, 0.5], [1.0, -2.0, 1.0]])
"""Static, delta and delta-delta, over the previous, the current and the next frame."""


def phone_codes(contexts: Iterable[str]) -> Ints:
    """A checksum of each phone's name, so that building and speaking need share no table."""
    return np.array([zlib.crc32(phone_of(each).encode()) >> 1 for each in contexts], dtype=np.int32)


def phone_frames(codes: Ints, durations: Ints) -> Floats:
    """The `phones` stream, given the frames of each state."""
    numbers = np.repeat(np.arange(durations.size), durations.ravel())
    return np.column_stack([codes[numbers // STATES], numbers]).astype(np.float64)
