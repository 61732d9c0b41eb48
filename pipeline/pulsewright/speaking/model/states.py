"""The HSMM has five states for each phone, and sees streams through the HTS demo's windows."""

import zlib
from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.speaking.labels.context import phone_of

STATES = 5
WINDOWS = np.array([[0.0, 1.0, 0.0], [-0.5, 0.0, 0.5], [1.0, -2.0, 1.0]])
"""The static, delta and delta-delta windows span the previous, current and next frame."""


def phone_codes(contexts: Iterable[str]) -> Ints:
    """Return a checksum of each phone's name, so that building and speaking share no table."""
    return np.array([zlib.crc32(phone_of(each).encode()) >> 1 for each in contexts], dtype=np.int32)


def phone_frames(codes: Ints, durations: Ints) -> Floats:
    """Return the `phones` stream, given the frames of each state."""
    numbers = np.repeat(np.arange(durations.size), durations.ravel())
    return np.column_stack([codes[numbers // STATES], numbers]).astype(np.float64)
