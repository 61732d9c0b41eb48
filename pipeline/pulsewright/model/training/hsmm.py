"""Forward-backward and Viterbi for a left-to-right hidden semi-Markov model.

States follow each other without skips, and each lasts at least a frame, so a path is a choice of
boundaries. Boundary `s` is the first frame of state `s`; the last is the number of frames. Pruning
holds each boundary within a band, which needs no limit on a state's length.
"""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, kernel, offsets, vector_kernel
from pulsewright.model.gaussians import Gaussians

# A path this far below the best, in natural log, adds nothing that a double can hold.
_BEAM = 37.0
_NEGLIGIBLE = 1e-10


class Band(NamedTuple):
    """Where each boundary may lie, and so which frames each state may cover.

    Values for each state and frame lie in one flat array: state `s` has the frames from
    `earliest[s]` up to `latest[s + 1]`, starting at `cells[s]`.
    """

    earliest: Ints
    latest: Ints
    cells: Ints

    @classmethod
    def around(cls, boundaries: Ints, reach: int) -> "Band":
        states_before = np.arange(len(boundaries))
        earliest = np.maximum(boundaries - reach, states_before)
        latest = np.minimum(boundaries + reach, boundaries[-1] - states_before[::-1])
        latest[0], earliest[-1] = 0, boundaries[-1]
        return cls(earliest, latest, offsets(latest[1:] - earliest[:-1]))


class Occupancy(NamedTuple):
    """The posterior of one utterance.

    State `s` has the `weights` from `cells[s]` up to `cells[s + 1]`, for frames from `first[s]` on.
    """

    first: Ints
    cells: Ints
    weights: Floats
    durations: Floats
    """(states, 2): the expected duration, and the expected square of it."""

    @classmethod
    def certain(cls, boundaries: Ints) -> "Occupancy":
        lengths = np.diff(boundaries).astype(np.float64)
        weights = np.ones(boundaries[-1], dtype=np.float32)
        return cls(boundaries[:-1], boundaries, weights, np.stack([lengths, lengths**2], axis=1))


def duration_terms(means: Floats, variances: Floats) -> Floats:
    """Gaussian log densities as polynomials (states, 3) in the duration, the constant first."""
    constant = -0.5 * (np.log(2 * np.pi * variances) + means**2 / variances)
    return np.stack([constant, means / variances, -0.5 / variances], axis=1)


def add_log_densities(
    scores: Floats, band: Band, observations: Floats, states: Gaussians, weight: float
) -> None:
    """Add one stream's weighted log density to the score of each state and frame of the band."""
    normaliser = -0.5 * np.log(2 * np.pi * states.variances).sum(axis=2)
    _add_densities(
        scores,
        band,
        observations,
        states.means.astype(np.float32),
        (0.5 / states.variances).astype(np.float32),
        normaliser + np.log(states.presence),
        np.log(np.maximum(1 - states.presence.astype(np.float64), 1e-300)),
        weight,
    )


def forward_backward(scores: Floats, band: Band, durations: Floats) -> tuple[Occupancy, float]:
    """The posterior and the log likelihood, given log densities and `duration_terms`."""
    forward, slots = _forward(scores, band, durations, False)
    weights, moments = _backward(scores, band, durations, forward, slots)
    return Occupancy(*_trimmed(weights, band), moments), float(forward[-1])


def viterbi(scores: Floats, band: Band, durations: Floats) -> Ints:
    """The boundaries of the most likely path."""
    return _trace_back(scores, band, durations, *_forward(scores, band, durations, True))


@vector_kernel
def _add_densities(
    scores: Floats,
    band: Band,
    observations: Floats,
    means: Floats,
    half_precisions: Floats,
    if_present: Floats,
    if_absent: Floats,
    weight: float,
) -> None:
    for s in range(len(means)):
        for cell in range(band.cells[s], band.cells[s + 1]):
            frame, total = band.earliest[s] + cell - band.cells[s], 0.0
            for w in range(means.shape[1]):
                if np.isnan(observations[frame, w, 0]):
                    total += if_absent[s, w]
                    continue
                distance = np.float32(0)
                for d in range(means.shape[2]):
                    error = observations[frame, w, d] - means[s, w, d]
                    distance += error * error * half_precisions[s, w, d]
                total += if_present[s, w] - distance
            scores[cell] += weight * total


@kernel
def _running_totals(scores: Floats, band: Band, s: int) -> Floats:
    totals = np.zeros(band.cells[s + 1] - band.cells[s] + 1)
    for n in range(1, len(totals)):
        totals[n] = totals[n - 1] + scores[band.cells[s] + n - 1]
    return totals


@kernel
def _arrivals(
    before: Floats, totals: Floats, terms: Floats, end: int, arrivals: Floats
) -> tuple[int, float]:
    """Score a state that ends at `end` for each start. Returns how many there are, and the best."""
    count, best = min(len(before), end), -np.inf
    for start in range(count):
        length = end - start
        duration = terms[0] + length * (terms[1] + length * terms[2])
        arrivals[start] = before[start] + totals[end] - totals[start] + duration
        best = max(best, arrivals[start])
    return count, best


@kernel
def _forward(scores: Floats, band: Band, durations: Floats, best_only: bool) -> tuple[Floats, Ints]:
    """The log likelihood up to each boundary at each of its places, and where each one's begin."""
    widths = band.latest - band.earliest + 1
    slots = np.zeros(len(widths) + 1, dtype=np.int64)
    slots[1:] = np.cumsum(widths)
    forward, arrivals = np.zeros(slots[-1]), np.empty(widths.max())
    for s in range(len(durations)):
        before, totals = forward[slots[s] : slots[s + 1]], _running_totals(scores, band, s)
        for place in range(widths[s + 1]):
            end = band.earliest[s + 1] + place - band.earliest[s]
            count, best = _arrivals(before, totals, durations[s], end, arrivals)
            if not best_only:
                share = 0.0
                for start in range(count):
                    if arrivals[start] > best - _BEAM:
                        share += np.exp(arrivals[start] - best)
                best += np.log(share)
            forward[slots[s + 1] + place] = best
    return forward, slots


@kernel
def _backward(
    scores: Floats, band: Band, durations: Floats, forward: Floats, slots: Ints
) -> tuple[Floats, Floats]:
    """Hand each boundary's posterior back to the one before, visiting only what has any."""
    posterior, arrivals = np.zeros(len(forward)), np.empty(len(forward))
    posterior[-1] = 1.0
    weights, moments = np.zeros(len(scores)), np.zeros((len(durations), 2))
    for s in range(len(durations) - 1, -1, -1):
        before, totals = forward[slots[s] : slots[s + 1]], _running_totals(scores, band, s)
        changes = np.zeros(len(totals))
        for slot in range(slots[s + 1], slots[s + 2]):
            if posterior[slot] < _NEGLIGIBLE:
                continue
            end = band.earliest[s + 1] + slot - slots[s + 1] - band.earliest[s]
            count, _ = _arrivals(before, totals, durations[s], end, arrivals)
            for start in range(count):
                if arrivals[start] > forward[slot] - _BEAM:
                    chance = posterior[slot] * np.exp(arrivals[start] - forward[slot])
                    posterior[slots[s] + start] += chance
                    changes[start] += chance
                    changes[end] -= chance
                    moments[s, 0] += chance * (end - start)
                    moments[s, 1] += chance * (end - start) ** 2
        # Between two likely stretches the changes cancel, and rounding can leave less than nothing.
        weights[band.cells[s] : band.cells[s + 1]] = np.maximum(np.cumsum(changes[:-1]), 0.0)
    return weights, moments


@kernel
def _trimmed(weights: Floats, band: Band) -> tuple[Ints, Ints, Floats]:
    """Each state's weights without the negligible ones at either end."""
    first, cells = band.earliest[:-1].copy(), np.zeros(len(band.cells), dtype=np.int64)
    kept = np.empty(len(weights), dtype=np.float32)
    for s in range(len(first)):
        start, stop = band.cells[s], band.cells[s + 1]
        while start < stop and weights[start] < 1e-7:
            start += 1
        while start < stop and weights[stop - 1] < 1e-7:
            stop -= 1
        first[s] += start - band.cells[s]
        cells[s + 1] = cells[s] + stop - start
        kept[cells[s] : cells[s + 1]] = weights[start:stop]
    return first, cells, kept[: cells[-1]].copy()


@kernel
def _trace_back(
    scores: Floats, band: Band, durations: Floats, forward: Floats, slots: Ints
) -> Ints:
    boundaries, arrivals = band.latest.copy(), np.empty(len(forward))
    for s in range(len(durations) - 1, -1, -1):
        before, totals = forward[slots[s] : slots[s + 1]], _running_totals(scores, band, s)
        end = boundaries[s + 1] - band.earliest[s]
        count, _ = _arrivals(before, totals, durations[s], end, arrivals)
        boundaries[s] = band.earliest[s] + np.argmax(arrivals[:count])
    return boundaries
