"""Gaussian mixture models (GMMs), in which each frame goes to its best component."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.alignment.lattice_kernels import add_moments

# Frames' worth of the corpus's own distribution in every estimate, for phones that are rare.
_PRIOR_FRAMES = 3.0
LEAST_VARIANCE = 0.02
DEVIATIONS_PER_MAD = 1.4826
"""The standard deviation of a normal distribution over its median absolute deviation."""
_LEAST_FRAMES = 50
_SPLIT_DEVIATIONS = 0.2


@dataclass(frozen=True)
class Mixtures:
    """For features that have a mean of 0 and a variance of 1 over the corpus."""

    counts: Floats
    """(components, distributions), 0 for a component that is not in use."""
    means: Floats
    """(components, distributions, dimensions)"""
    variances: Floats

    @staticmethod
    def totals(data: Iterable[tuple[Floats, Ints]], shape: tuple[int, int, int]) -> Floats:
        """Of frames, each with its owner's index among components and distributions, flat."""
        totals = np.zeros((shape[0] * shape[1], 1 + 2 * shape[2]))
        for frames, owners in data:
            add_moments(totals, frames, owners)
        return totals.reshape(*shape[:2], -1)

    @classmethod
    def of(cls, totals: Floats) -> "Mixtures":
        counts, sums, squares = np.split(totals.copy(), [1, 1 + totals.shape[2] // 2], axis=2)
        means = sums / np.maximum(counts, 1)
        scatter = (squares - counts * means**2 + _PRIOR_FRAMES) / (counts + _PRIOR_FRAMES)
        counts[0, counts.sum(axis=0) == 0] = 1
        return cls(counts[:, :, 0], means, np.maximum(scatter, LEAST_VARIANCE))

    def pooled(self, groups: Ints, dimensions: int) -> "Mixtures":
        """One Gaussian for all distributions of a group, which sees only the first `dimensions`."""
        shares = (groups[:, None] == groups) * self.counts[0]
        shares /= shares.sum(axis=1, keepdims=True)
        means = shares @ self.means[0]
        variances = shares @ (self.variances[0] + self.means[0] ** 2) - means**2
        means[:, dimensions:], variances[:, dimensions:] = 0, 1
        return Mixtures(self.counts[:1], means[None], variances[None])

    def split(self) -> "Mixtures":
        """Twice the components, where there are frames enough for them."""
        moved = np.where(self.counts >= 2 * _LEAST_FRAMES, self.counts / 2, 0)
        step = _SPLIT_DEVIATIONS * np.sqrt(self.variances) * (moved > 0)[:, :, None]
        return Mixtures(
            np.concatenate([self.counts - moved, moved]),
            np.concatenate([self.means - step, self.means + step]),
            np.concatenate([self.variances] * 2),
        )

    def scores(self, frames: Floats) -> Floats:
        """Weighted log densities (frames, components, distributions), but for a constant."""
        powers = np.hstack([np.ones((len(frames), 1), dtype=np.float32), frames, frames**2])
        return (powers @ self._coefficients).reshape(len(frames), *self.counts.shape)

    @cached_property
    def _coefficients(self) -> Floats:
        weights = np.where(
            self.counts > 0, np.log(self.counts / self.counts.sum(axis=0) + 1e-30), -1e9
        )
        offset = weights - (np.log(self.variances) + self.means**2 / self.variances).sum(axis=2) / 2
        terms = [offset[:, :, None], self.means / self.variances, -0.5 / self.variances]
        return np.concatenate(terms, axis=2).reshape(self.counts.size, -1).T.astype(np.float32)
