"""These functions convert between seconds, samples, frames and label units.

Frame `t` is centred on `t` times 5 ms at every sample rate, so a frame may span a fractional
number of samples (110.25 at 22.05 kHz) and times never drift.
"""

from math import gcd
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.errors import InputError

FRAMES_PER_SECOND = 200  # HTS has frames of 5 ms too.
FRAME_MS = 1000 / FRAMES_PER_SECOND
LABEL_UNITS_PER_SECOND = 10_000_000  # HTK's labels count in units of 100 ns.
MIN_SAMPLE_RATE = 8000  # A telephone has this rate.
MAX_SAMPLE_RATE = 48000  # This rate holds all that can be heard.
FULL_SCALE_16_BIT = 32768
_RECORDED_RATES = (4000, 384_000)  # Speech is recorded at no rate beyond these.


def checked_sample_rate(given: object) -> int:
    """Return the rate of a program's own samples or frames, which may be any type of number."""
    least, most = _RECORDED_RATES
    if not isinstance(given, Real) or not least <= float(given) <= most or float(given) % 1:
        cure = f"Give a whole number of Hz, from {least} to {most}."
        raise InputError(f"The sample rate cannot be {given!r}. {cure}")
    return int(float(given))


def samples_per_frame(sample_rate: int) -> float:
    return sample_rate / FRAMES_PER_SECOND


def frames_in(sample_count: int, sample_rate: int) -> int:
    """Count the frames that have their centre within a signal."""
    return -(-sample_count * FRAMES_PER_SECOND // sample_rate)


def samples_in(frame_count: int, sample_rate: int) -> int:
    return frame_count * sample_rate // FRAMES_PER_SECOND


def sample_frame(frame: int, sample_rate: int) -> int:
    """Return the last frame up to this one that is centred on a whole sample."""
    grid = FRAMES_PER_SECOND // gcd(sample_rate, FRAMES_PER_SECOND)
    return frame // grid * grid


def frame_seconds(frame_count: int) -> Floats:
    return np.arange(frame_count) / FRAMES_PER_SECOND


def frame_starts_seconds(frames: Ints | int) -> Floats:
    """Return the times at which frames start, which is half a frame before their centres."""
    return np.maximum(np.asarray(frames) - 0.5, 0) / FRAMES_PER_SECOND


def frame_centres(frame_count: int, sample_rate: int) -> Floats:
    """Return the centre of each frame, in samples."""
    return np.arange(frame_count) * samples_per_frame(sample_rate)


def seconds_to_frames(seconds: float) -> int:
    # Rounding to label units first puts a time on the same frame however it was written.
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
    """Interpolate the rows of `values` linearly at fractional `places`, holding the end rows."""
    places = places.clip(0, len(values) - 1)
    whole = np.floor(places)
    left, right = (values[side.astype(np.int64)] for side in (whole, np.ceil(places)))
    shares = (places - whole).reshape(-1, *[1] * (values.ndim - 1))
    return left + shares * (right - left)


def within_rows(values: NDArray[Any], rows: Ints, places: Floats) -> NDArray[Any]:
    """Interpolate linearly along each of `rows`, at that row's own fractional `places`."""
    places = places.clip(0, values.shape[1] - 1)
    columns = places.astype(np.int64)
    at, slopes = rows * values.shape[1] + columns, np.diff(values, append=values[:, -1:])
    return values.take(at) + (places - columns) * slopes.take(at)


def rounded(places: Floats) -> Ints:
    return np.rint(places).astype(np.int64)


def even_samples(milliseconds: float, sample_rate: int) -> int:
    """Return the nearest even number of samples, as for the order of a filter with a middle tap."""
    return 2 * max(1, round(milliseconds * sample_rate / 2000))
