"""Maximum-likelihood parameter generation (MLPG; Tokuda et al. 2000, case 1).

It gives the most likely trajectory under the Gaussians of its static and dynamic features.
"""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.speaking.model.gaussians import Gaussians
from pulsewright.speaking.model.mlpg_kernels import accumulate, solve_banded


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
        solved = solve_banded(self.bands.transpose(0, 2, 1), self.right.T)
        solved[~self.present] = np.nan
        return solved

    def times(self, trajectory: Floats) -> Floats:
        """W' P W c, for c (dimensions, frames)."""
        product = self.bands[0] * trajectory
        for lag in (1, 2):
            product[:, lag:] += self.bands[lag, :, :-lag] * trajectory[:, :-lag]
            product[:, :-lag] += self.bands[lag, :, :-lag] * trajectory[:, lag:]
        return product


def normal_equations(states: Gaussians, durations: Ints) -> NormalEquations:
    """For states that last so many frames. Windows over absent frames are left out."""
    present = np.repeat(states.msd_weights[:, 0] > 0.5, durations)
    inside = np.pad(present, 1)
    has_dynamics = inside[:-2] & inside[1:-1] & inside[2:]
    owners = np.repeat(np.arange(len(durations)), durations)
    bands, right = accumulate(
        states.means, 1 / states.variances.astype(float), owners, has_dynamics
    )
    return NormalEquations(bands.transpose(0, 2, 1), right.T, present)
