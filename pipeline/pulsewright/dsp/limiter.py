"""The limiter looks ahead, turns peaks down smoothly, and leaves the rest at its level."""

import numpy as np

from pulsewright.base.arrays import Signal

CEILING = 0.98  # This leaves a little room below full scale.
REACH_SECONDS = 0.02  # The gain changes over several periods, so that none is distorted.


def limit(samples: Signal, sample_rate: int) -> Signal:
    """Keep every sample within `CEILING`. A signal that already is comes back unchanged."""
    if np.abs(samples).max(initial=0) <= CEILING:
        return samples
    reach = round(REACH_SECONDS * sample_rate)
    width = 2 * reach + 1
    allowed = CEILING / np.maximum(np.abs(samples), CEILING)
    # Each value in the average is a minimum over a span that includes the middle sample.
    least, span = np.pad(allowed, 2 * reach, mode="edge"), 1
    while span < width:
        step = min(span, width - span)
        least, span = np.minimum(least[:-step], least[step:]), span + step
    cuts = np.cumsum(np.append(0, 1 - least))
    gain = 1 - (cuts[width:] - cuts[:-width]) / width
    return np.clip(samples * gain, -CEILING, CEILING)
