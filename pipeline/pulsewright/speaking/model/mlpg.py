"""MLPG (Tokuda et al. 2000, case 1) finds the likeliest trajectory, given its deltas' Gaussians."""

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.base.records import frozen
from pulsewright.speaking.model.acoustic import Gaussians
from pulsewright.speaking.model.mlpg_kernels import accumulate, solve_banded


@frozen
class NormalEquations:
    """Each dimension has W' P W c = W' P m, with W the windows, P precisions and m means."""

    bands: Floats
    """These are the diagonal of W' P W and the two below it, as (3, dimensions, frames)."""
    right: Floats
    """This is W' P m, as (dimensions, frames)."""
    present: Bools

    def solve(self) -> Floats:
        """Return the trajectory (frames, dimensions), which is NaN where the stream is absent."""
        solved = solve_banded(self.bands.transpose(0, 2, 1), self.right.T)
        solved[~self.present] = np.nan
        return solved

    def times(self, trajectory: Floats) -> Floats:
        """Return W' P W c, for a trajectory c of (dimensions, frames)."""
        product = self.bands[0] * trajectory
        for lag in (1, 2):
            product[:, lag:] += self.bands[lag, :, :-lag] * trajectory[:, :-lag]
            product[:, :-lag] += self.bands[lag, :, :-lag] * trajectory[:, lag:]
        return product


def normal_equations(states: Gaussians, durations: Ints) -> NormalEquations:
    """Set up the equations for states of so many frames, without windows over absent frames."""
    present = np.repeat(states.msd_weights[:, 0] > 0.5, durations)
    inside = np.concatenate([[False], present, [False]])
    has_dynamics = inside[:-2] & inside[1:-1] & inside[2:]
    owners = np.repeat(np.arange(len(durations)), durations)
    precisions = 1 / states.variances.astype(float)
    bands, right = accumulate(precisions * states.means, precisions, owners, has_dynamics)
    return NormalEquations(bands.transpose(0, 2, 1), right.T, present)
