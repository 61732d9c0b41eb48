"""Multi-space distributions (MSD; Tokuda et al. 2002): a Gaussian, or the empty space."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints


@dataclass(frozen=True)
class Gaussians:
    means: Floats
    """(distributions, windows, dimensions)"""
    variances: Floats
    msd_weights: Floats
    """(distributions, windows): the chance that there is a value at all. For log F0, voicing."""

    def __getitem__(self, indices: Ints) -> "Gaussians":
        return Gaussians(self.means[indices], self.variances[indices], self.msd_weights[indices])

    def to_arrays(self) -> Arrays:
        """Under the names that voice files have for them."""
        return {"means": self.means, "variances": self.variances, "presence": self.msd_weights}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Gaussians":
        return cls(arrays["means"], arrays["variances"], arrays["presence"])

    def is_sound(self, count: int, windows: int) -> bool:
        arrays = (self.means, self.variances, self.msd_weights)
        return bool(
            all(array.dtype.kind == "f" and np.isfinite(array).all() for array in arrays)
            and self.means.ndim == 3
            and self.means.shape == self.variances.shape
            and self.means.shape[:2] == self.msd_weights.shape == (count, windows)
            and self.means.size > 0
            and (self.variances > 0).all()
        )
