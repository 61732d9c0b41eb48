"""A left-to-right hidden semi-Markov model (HSMM; Zen 2007) aligns states with frames.

States follow each other without skips, and each lasts at least a frame, so a path is a choice of
boundaries. Boundary `s` is the first frame of state `s`; the last is the number of frames. Pruning
holds each boundary within a band, which needs no limit on a state's length.
"""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.building.training.hsmm_kernels import add_densities, posterior
from pulsewright.speaking.model.acoustic import Gaussians
from pulsewright.speaking.model.states import STATES


class Band(NamedTuple):
    """A band says where each boundary may lie, and so which frames each state may cover.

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

    def near(self, posterior: "Occupancy", margin: int) -> "Band":
        """Narrow the band to where a posterior has each boundary, and `margin` frames more."""
        # Without the frame that each earlier state takes, boundaries can only rise.
        before, stops = np.arange(len(posterior.first)), posterior.first + np.diff(posterior.cells)
        first = np.maximum.accumulate(posterior.first - before) + before - margin
        last = np.maximum.accumulate(stops - before) + before + margin
        earliest, latest = self.earliest.copy(), self.latest.copy()
        earliest[:-1], latest[1:] = np.maximum(earliest[:-1], first), np.minimum(latest[1:], last)
        return Band(earliest, latest, offsets(latest[1:] - earliest[:-1]))


class Occupancy(NamedTuple):
    """State `s` has the posterior `weights[cells[s] : cells[s + 1]]`, from frame `first[s]` on."""

    first: Ints
    cells: Ints
    weights: Floats
    durations: Floats  # Each state has a row of its expected duration and its expected square.

    @classmethod
    def certain(cls, boundaries: Ints) -> "Occupancy":
        lengths = np.diff(boundaries).astype(np.float64)
        weights = np.ones(boundaries[-1], dtype=np.float32)
        return cls(boundaries[:-1], boundaries, weights, np.stack([lengths, lengths**2], axis=1))


def duration_terms(means: Floats, variances: Floats) -> Floats:
    """Return Gaussian log densities as polynomials (states, 3), with the constant first."""
    constant = -0.5 * (np.log(2 * np.pi * variances) + means**2 / variances)
    return np.stack([constant, means / variances, -0.5 / variances], axis=-1)


class Densities(NamedTuple):
    """These are a stream's Gaussians, in the form in which they score frames."""

    means: Floats
    half_precisions: Floats
    if_present: Floats
    if_absent: Floats

    @classmethod
    def of(cls, gaussians: Gaussians) -> "Densities":
        chances, variances = gaussians.msd_weights.astype(np.float64), gaussians.variances
        present = np.log(chances) - 0.5 * np.log(2 * np.pi * variances).sum(axis=2)
        absent = np.log(np.maximum(1 - chances, 1e-300))
        means, half_precisions = np.array([gaussians.means, 0.5 / variances], np.float32)
        return cls(means, half_precisions, present, absent)

    def add_to(
        self, scores: Floats, band: Band, observations: Floats, rows: Ints, weight: float = 1.0
    ) -> None:
        """Add to each cell of the band the weighted log density of its state's row."""
        add_densities(scores, band.earliest, band.cells, observations, rows, *self, weight)


def forward_backward(scores: Floats, band: Band, durations: Floats) -> tuple[Occupancy, float]:
    """Return the posterior and the log likelihood, given log densities and `duration_terms`."""
    weights, spans, moments, total = posterior(scores, band.earliest, band.latest, durations, False)
    skipped, sizes = spans[:, 0], spans[:, 1] - spans[:, 0]
    cells = offsets(sizes)
    kept = weights[np.arange(cells[-1]) + np.repeat(band.cells[:-1] + skipped - cells[:-1], sizes)]
    return Occupancy(band.earliest[:-1] + skipped, cells, kept, moments), total


def viterbi(scores: Floats, band: Band, durations: Floats) -> Ints:
    """Return the boundaries of the most likely path."""
    _, _, moments, _ = posterior(scores, band.earliest, band.latest, durations, True)
    return offsets(np.rint(moments[:, 0]).astype(np.int64))


def even_boundaries(phone_boundaries: Ints, frame_count: int) -> Ints:
    """Split each phone evenly among its states, and move them so that each has a frame."""
    edges = phone_boundaries.clip(0, frame_count)
    edges[0], edges[-1] = 0, frame_count
    states_before = np.arange(STATES * (len(edges) - 1) + 1)
    even = np.rint(np.interp(states_before / STATES, np.arange(len(edges)), edges))
    # Spare frames are those beyond one for each state so far; they can only grow.
    spare = (even - states_before).clip(0, frame_count - states_before[-1])
    pushed, pulled = np.maximum.accumulate(spare), np.minimum.accumulate(spare[::-1])[::-1]
    boundaries = ((pushed + pulled) // 2).astype(np.int64) + states_before
    boundaries[0], boundaries[-1] = 0, frame_count
    return boundaries
