"""The shape of every phone's model, and the windows through which it sees a stream."""

import numpy as np

from pulsewright.base.arrays import Floats, kernel

STATES = 5
WINDOWS = np.array([[0.0, 1.0, 0.0], [-0.5, 0.0, 0.5], [1.0, -2.0, 1.0]])
"""Static, delta and delta-delta, over the previous, the current and the next frame."""


@kernel
def with_dynamics(static: Floats) -> Floats:
    """Observations (frames, windows, dimensions) of a stream (frames, dimensions).

    NaN means absent, so the dynamics of log F0 are absent wherever they touch an unvoiced frame.
    """
    frames, dimensions = static.shape
    observations = np.empty((frames, 3, dimensions), dtype=np.float32)
    for t in range(frames):
        before, now, after = static[max(t - 1, 0)], static[t], static[min(t + 1, frames - 1)]
        for w in range(3):
            seen = observations[t, w]
            for d in range(dimensions):
                seen[d] = (
                    now[d]
                    if w == 0
                    else (
                        WINDOWS[w, 0] * before[d]
                        + WINDOWS[w, 1] * now[d]
                        + WINDOWS[w, 2] * after[d]
                    )
                )
    return observations
