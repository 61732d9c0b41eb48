"""This loop runs one section of the MLSA filter."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import Doubles, Doubles2D, whole

from pulsewright.base.arrays import Signal
from pulsewright.base.kernel import kernel, require


@kernel
def run_section(
    samples: Doubles, weights: Doubles2D, warping: float, hop: float, pade: Doubles
) -> Signal:
    """Filter by R(F), a Padé approximant of order 8.

    Lane k holds F^(k+1) of the feedback signal, and all lanes step together.
    """
    last, taps = weights.shape[0] - 1, weights.shape[1]
    require(last >= 0, len(pade) == 8, hop >= 1)
    output: Doubles = np.empty(len(samples))
    delays: Doubles = np.zeros(8 * (taps + 1))
    feed: Doubles = np.zeros(9)
    powers, before = cython.declare(cython.double[8]), cython.declare(cython.double[8])
    with cython.nogil:
        for n in range(len(samples)):
            left = min(whole(n / hop), last)
            right, share = min(left + 1, last), n / hop - left
            for k in range(8):
                before[k], powers[k] = delays[k], 0.0
                delays[k] = (1 - warping * warping) * feed[k] + warping * before[k]
            for m in range(taps):
                weight = weights[left, m] + share * (weights[right, m] - weights[left, m])
                for k in range(8):
                    current, old = delays[8 * m + k], delays[8 * m + 8 + k]
                    powers[k] += weight * current
                    delays[8 * m + 8 + k] = before[k] + warping * (old - current)
                    before[k] = old
            feedback, forward = samples[n], 0.0
            for k in range(8):
                term = pade[k] * powers[k]
                feedback += -term if k % 2 else term
                forward += term
                feed[k + 1] = powers[k]
            feed[0] = feedback
            output[n] = feedback + forward
    return np.asarray(output)
