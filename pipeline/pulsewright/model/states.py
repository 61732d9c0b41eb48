"""The HSMM's topology, and the delta windows through which it sees a stream."""

import numpy as np

STATES = 5
WINDOWS = np.array([[0.0, 1.0, 0.0], [-0.5, 0.0, 0.5], [1.0, -2.0, 1.0]])
"""Static, delta and delta-delta, over the previous, the current and the next frame."""
