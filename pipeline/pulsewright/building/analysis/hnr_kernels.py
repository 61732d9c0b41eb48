"""The correlation between neighbouring periods, band by band."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles2D,
    Longs2D,
    Singles2D,
    sqrt,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def band_correlations(
    cross: Singles2D, early: Singles2D, late: Singles2D, edges: Longs2D
) -> Floats:
    """(frames, bands). The two spectra have real and imaginary parts by turns."""
    count, bins = cross.shape[0], cross.shape[1]
    require(np.shape(early) == np.shape(late) == (count, 2 * bins))
    require(len(edges) == count, edges.shape[1], within(edges, 0, bins + 1))
    shares: Doubles2D = np.empty((count, edges.shape[1] - 1))
    with cython.nogil:
        for frame in range(count):
            for band in range(shares.shape[1]):
                both: float = 0
                one: float = 0
                other: float = 0
                for b in range(edges[frame, band], edges[frame, band + 1]):
                    both += cross[frame, b]
                for b in range(2 * edges[frame, band], 2 * edges[frame, band + 1]):
                    one += early[frame, b] * early[frame, b]
                    other += late[frame, b] * late[frame, b]
                shares[frame, band] = both / sqrt(one * other + 1e-60)
    return np.asarray(shares)
