"""The most likely trajectory under static and dynamic constraints (Tokuda et al. 2000)."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import solveh_banded

from pulsewright.base.arrays import Bools, Floats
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
        # No window reaches past either end, so the dimensions make one long banded system.
        bands = self.bands.reshape(3, -1)[: self.right.size]
        flat = solveh_banded(bands, self.right.ravel(), lower=True, check_finite=False)
        return np.where(self.present[:, None], flat.reshape(self.right.shape).T, np.nan)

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
    precisions = 1 / frames.variances.transpose(1, 2, 0).astype(np.float64, order="C")
    precisions[1:] *= inside[:-2] & inside[1:-1] & inside[2:]
    weighted = precisions * frames.means.transpose(1, 2, 0)

    _, dimensions, count = precisions.shape
    bands, right = np.zeros((3, dimensions, count + 2)), np.zeros((dimensions, count + 2))
    for window, precision, target in zip(WINDOWS, precisions, weighted, strict=True):
        taps = np.flatnonzero(window)
        for tap in taps:
            right[:, tap : tap + count] += window[tap] * target
            for later in taps[taps >= tap]:
                bands[later - tap, :, tap : tap + count] += window[tap] * window[later] * precision
    return NormalEquations(bands[:, :, 1:-1], right[:, 1:-1], present)
