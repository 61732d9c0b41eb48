"""Forward-backward and Viterbi for a left-to-right hidden semi-Markov model (HSMM; Zen 2007).

States follow each other without skips, and each lasts at least a frame, so a path is a choice of
boundaries. Boundary `s` is the first frame of state `s`; the last is the number of frames. Pruning
holds each boundary within a band, which needs no limit on a state's length.
"""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.building.training.hsmm_kernels import (
    add_densities,
    backward_pass,
    forward_pass,
    trace_back,
    trimmed,
)
from pulsewright.speaking.model.gaussians import Gaussians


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
    add_densities(
        scores,
        band.earliest,
        band.cells,
        observations,
        states.means.astype(np.float32),
        (0.5 / states.variances).astype(np.float32),
        normaliser + np.log(states.msd_weights),
        np.log(np.maximum(1 - states.msd_weights.astype(np.float64), 1e-300)),
        weight,
    )


def forward_backward(scores: Floats, band: Band, durations: Floats) -> tuple[Occupancy, float]:
    """The posterior and the log likelihood, given log densities and `duration_terms`."""
    forward = forward_pass(scores, band.earliest, band.latest, durations, False)
    weights, moments = backward_pass(scores, band.earliest, band.latest, durations, forward)
    first, cells, kept = trimmed(weights, band.cells)
    return Occupancy(band.earliest[:-1] + first, cells, kept, moments), float(forward[-1])


def viterbi(scores: Floats, band: Band, durations: Floats) -> Ints:
    """The boundaries of the most likely path."""
    forward = forward_pass(scores, band.earliest, band.latest, durations, True)
    return trace_back(scores, band.earliest, band.latest, durations, forward)
