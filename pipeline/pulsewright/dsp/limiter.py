"""A look-ahead limiter: peaks are turned down smoothly, and the rest keeps its level."""

import numpy as np

from pulsewright.base.arrays import Signal

CEILING = 0.98
REACH_SECONDS = 0.02


def limit(samples: Signal, sample_rate: int) -> Signal:
    """Keep every sample within `CEILING`. A signal that already is comes back unchanged."""
    if np.abs(samples).max(initial=0) <= CEILING:
        return samples
    from scipy.ndimage import minimum_filter1d, uniform_filter1d

    width = 2 * round(REACH_SECONDS * sample_rate) + 1
    allowed = CEILING / np.maximum(np.abs(samples), CEILING)
    # Each value in the average is a minimum over a span that includes the middle sample.
    gain = uniform_filter1d(minimum_filter1d(allowed, width, mode="nearest"), width, mode="nearest")
    return np.clip(samples * gain, -CEILING, CEILING)
