"""Conversions between seconds, samples, frames and label units.

Frame `t` is centred on `t` times 5 ms at every sample rate, so a frame may span a fractional
number of samples (110.25 at 22.05 kHz) and times never drift.
"""

from math import gcd
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats, Ints

FRAMES_PER_SECOND = 200
FRAME_MS = 1000 / FRAMES_PER_SECOND
LABEL_UNITS_PER_SECOND = 10_000_000
MIN_SAMPLE_RATE = 8000
MAX_SAMPLE_RATE = 48000
FULL_SCALE_16_BIT = 32768


def samples_per_frame(sample_rate: int) -> float:
    return sample_rate / FRAMES_PER_SECOND


def frames_in(sample_count: int, sample_rate: int) -> int:
    """How many frames have their centre within a signal."""
    return -(-sample_count * FRAMES_PER_SECOND // sample_rate)


def samples_in(frame_count: int, sample_rate: int) -> int:
    return frame_count * sample_rate // FRAMES_PER_SECOND


def sample_frame(frame: int, sample_rate: int) -> int:
    """The last frame up to this one that is centred on a whole sample."""
    grid = FRAMES_PER_SECOND // gcd(sample_rate, FRAMES_PER_SECOND)
    return frame // grid * grid


def frame_seconds(frame_count: int) -> Floats:
    return np.arange(frame_count) / FRAMES_PER_SECOND


def frame_starts_seconds(frames: Ints | int) -> Floats:
    """When frames start, which is half a frame before their centres."""
    return np.maximum(np.asarray(frames) - 0.5, 0) / FRAMES_PER_SECOND


def frame_centres(frame_count: int, sample_rate: int) -> Floats:
    """The centre of each frame, in samples."""
    return np.arange(frame_count) * samples_per_frame(sample_rate)


def seconds_to_frames(seconds: float) -> int:
    # Rounded to label units first, so that a time lands on one frame however it was written.
    units_per_frame = LABEL_UNITS_PER_SECOND // FRAMES_PER_SECOND
    return (seconds_to_label_units(seconds) + units_per_frame // 2) // units_per_frame


def seconds_to_label_units(seconds: float) -> int:
    return round(seconds * LABEL_UNITS_PER_SECOND)


def per_sample(per_frame: Floats, sample_count: int, sample_rate: int) -> Floats:
    """Interpolate a track of frames linearly to every sample."""
    hop, odd = divmod(sample_rate, FRAMES_PER_SECOND)
    if odd or sample_count > hop * len(per_frame):
        centres = frame_centres(len(per_frame), sample_rate)
        return np.interp(np.arange(sample_count), centres, per_frame)
    slopes = np.diff(per_frame, append=per_frame[-1:])
    return (per_frame[:, None] + np.outer(slopes, np.arange(hop) / hop)).ravel()[:sample_count]


def between_frames(values: NDArray[Any], places: Floats) -> NDArray[Any]:
    """Rows of `values` interpolated linearly at fractional `places`, and level past the ends."""
    places = places.clip(0, len(values) - 1)
    left, right = (
        values[np.floor(places).astype(np.int64)],
        values[np.ceil(places).astype(np.int64)],
    )
    return left + (places % 1).reshape(-1, *[1] * (values.ndim - 1)) * (right - left)


def within_rows(values: Floats, rows: Ints, places: Floats) -> Floats:
    """As `between_frames`, but along each of `rows`, which has places of its own."""
    places = places.clip(0, values.shape[1] - 1)
    left, right = (values[rows, f(places).astype(np.int64)] for f in (np.floor, np.ceil))
    return left + places % 1 * (right - left)


def even_samples(milliseconds: float, sample_rate: int) -> int:
    """The nearest even number of samples, such as the order of a filter with a middle tap."""
    return 2 * max(1, round(milliseconds * sample_rate / 2000))
