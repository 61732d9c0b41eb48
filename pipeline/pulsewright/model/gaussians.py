"""Output distributions: diagonal Gaussians, each in a space that may be empty."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats, Ints


@dataclass(frozen=True)
class Gaussians:
    means: Floats
    """(distributions, windows, dimensions)"""
    variances: Floats
    presence: Floats
    """(distributions, windows): the chance that there is a value at all. For log F0, voicing."""

    def __getitem__(self, indices: Ints) -> "Gaussians":
        return Gaussians(self.means[indices], self.variances[indices], self.presence[indices])

    def is_sound(self, count: int, windows: int) -> bool:
        arrays = (self.means, self.variances, self.presence)
        return bool(
            all(array.dtype.kind == "f" and np.isfinite(array).all() for array in arrays)
            and self.means.ndim == 3
            and self.means.shape == self.variances.shape
            and self.means.shape[:2] == self.presence.shape == (count, windows)
            and self.means.size > 0
            and (self.variances > 0).all()
        )
