"""How many frames each state lasts."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.units import seconds_to_frames


def predicted_durations(means: Floats, rate: float) -> Ints:
    """Frames (phones, states) for mean durations spoken `rate` times as fast.

    Every state is scaled alike. Boundaries are rounded, not lengths, so that the total is right
    at any rate; in fast speech a state may get no frame.
    """
    return _rounded(np.asarray(means, dtype=np.float64) / rate)


def given_durations(means: Floats, boundaries_seconds: tuple[float, ...], rate: float) -> Ints:
    """Frames (phones, states) that share out each phone's given time as the means do."""
    frames = np.diff([seconds_to_frames(seconds / rate) for seconds in boundaries_seconds])
    shares = np.asarray(means, dtype=np.float64)
    return _rounded(shares * (frames / shares.sum(axis=1))[:, None])


def _rounded(frames: Floats) -> Ints:
    ends = np.rint(np.cumsum(frames)).astype(np.int64)
    ends[-1] = max(ends[-1], 1)
    return np.diff(ends, prepend=0).reshape(frames.shape)
