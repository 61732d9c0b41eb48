"""The greedy search for one multipulse sequence (Maia et al. 2011, eq. 12-16)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal

# A position is passed over if the pulses so far can already make all but this much of its response.
_LEAST_NOVELTY = 1e-9


class Multipulse(NamedTuple):
    positions: Ints
    """From 0 to T, in the order in which they were chosen; the onset is at T / 2."""
    amplitudes: Floats
    errors: Floats
    """The squared error with no pulse, with one, and so on."""


def fit_multipulse(target: Signal, response: Signal, pulse_count: int) -> Multipulse:
    """Choose the pulses whose filtered sum is closest to `target` (Maia 2011, eq. 12 to 16).

    `target` has T + P + 1 samples and `response` P + 1. Every shift of the response lies within
    the target, so all inner products come from two correlations, and the Cholesky factor of
    eq. 15 grows by a row for each pulse. Pulses that would gain nothing keep an amplitude of 0.
    """
    matches = np.correlate(target, response, "valid")
    places = np.arange(len(matches))
    lags = np.pad(np.correlate(response, response, "full")[len(response) - 1 :], (0, len(places)))
    # Row z: each position's response, projected on what the z-th pulse added to those before.
    projections = np.zeros((pulse_count, len(places)))
    positions, gains = np.zeros(pulse_count, dtype=np.int64), np.zeros(pulse_count)
    novelty, count = np.full(len(places), lags[0]), 0
    while count < pulse_count:
        merits = np.where(novelty > _LEAST_NOVELTY * lags[0], matches**2, 0)
        if merits.max() <= 0:
            break
        positions[count] = best = merits.argmax()
        unexplained = lags[abs(places - best)] - projections[:count, best] @ projections[:count]
        projections[count] = unexplained / np.sqrt(novelty[best])
        gains[count] = matches[best] / np.sqrt(novelty[best])
        matches = matches - gains[count] * projections[count]
        novelty, count = novelty - projections[count] ** 2, count + 1
    amplitudes = np.zeros(pulse_count)
    amplitudes[:count] = np.linalg.solve(projections[:count, positions[:count]], gains[:count])
    return Multipulse(positions, amplitudes, target @ target - np.cumsum([0, *gains**2]))
