"""The most likely trajectory under static and dynamic constraints (Tokuda et al. 2000)."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools, Floats, kernel
from pulsewright.model.gaussians import Gaussians
from pulsewright.model.states import WINDOWS


@dataclass(frozen=True)
class NormalEquations:
    """W' P W c = W' P m for each dimension, with W the windows, P precisions and m means."""

    bands: Floats
    """(3, dimensions, frames): the diagonal of W' P W, and the two below it."""
    right: Floats
    """(dimensions, frames)"""
    present: Bools

    def solve(self) -> Floats:
        """The trajectory (frames, dimensions), NaN where the stream is absent."""
        solved = _solved(*map(np.ascontiguousarray, (self.bands.transpose(0, 2, 1), self.right.T)))
        solved[~self.present] = np.nan
        return solved

    def times(self, trajectory: Floats) -> Floats:
        """W' P W c, for c (dimensions, frames)."""
        product = self.bands[0] * trajectory
        for lag in (1, 2):
            product[:, lag:] += self.bands[lag, :, :-lag] * trajectory[:, :-lag]
            product[:, :-lag] += self.bands[lag, :, :-lag] * trajectory[:, lag:]
        return product


def normal_equations(frames: Gaussians) -> NormalEquations:
    """The equations for one Gaussian per frame. Windows over absent frames are left out."""
    present = frames.presence[:, 0] > 0.5
    inside = np.pad(present, 1)
    has_dynamics = inside[:-2] & inside[1:-1] & inside[2:]
    bands, right = _accumulated(frames.means, frames.variances, has_dynamics)
    return NormalEquations(bands.transpose(0, 2, 1), right.T, present)


@kernel
def _accumulated(means: Floats, variances: Floats, has_dynamics: Bools) -> tuple[Floats, Floats]:
    """With the dimensions last, here and in the solver, so that they run side by side."""
    count, _, dimensions = means.shape
    bands, right = np.zeros((3, count, dimensions)), np.zeros((count, dimensions))
    precisions = np.empty(dimensions)
    for t in range(count):
        for w in range(3 if has_dynamics[t] else 1):
            for d in range(dimensions):
                precisions[d] = 1.0 / variances[t, w, d]
            for tap in range(3):
                if WINDOWS[w, tap] == 0:
                    continue
                for d in range(dimensions):
                    right[t + tap - 1, d] += WINDOWS[w, tap] * precisions[d] * means[t, w, d]
                for later in range(tap, 3):
                    weight = WINDOWS[w, tap] * WINDOWS[w, later]
                    for d in range(dimensions):
                        bands[later - tap, t + tap - 1, d] += weight * precisions[d]
    return bands, right


@kernel
def _solved(bands: Floats, right: Floats) -> Floats:
    """By L D L', with two rows of nothing before and after."""
    count, dimensions = right.shape
    near, far, pivots, values = np.zeros((4, count + 4, dimensions))
    for t in range(2, count + 2):
        for d in range(dimensions):
            a, b = near[t - 1, d], far[t - 2, d]
            pivot = bands[0, t - 2, d] - a * a * pivots[t - 1, d] - b * b * pivots[t - 2, d]
            near[t, d] = (bands[1, t - 2, d] - a * far[t - 1, d] * pivots[t - 1, d]) / pivot
            far[t, d], pivots[t, d] = bands[2, t - 2, d] / pivot, pivot
            values[t, d] = right[t - 2, d] - a * values[t - 1, d] - b * values[t - 2, d]
    for t in range(count + 1, 1, -1):
        for d in range(dimensions):
            later = near[t, d] * values[t + 1, d] + far[t, d] * values[t + 2, d]
            values[t, d] = values[t, d] / pivots[t, d] - later
    return values[2:-2].copy()
