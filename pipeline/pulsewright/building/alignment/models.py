"""The aligner's phone models are Gaussian mixtures, in which each step goes to one component."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from pulsewright.base.archive import read_arrays, read_header
from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.bundled import bundled
from pulsewright.building.alignment.cepstra import with_slopes

PHONE_MODELS = "phone-models.npz"  # scripts/fit_phone_models.py writes it.
MOST_STEP_GAP = 30  # In a likelihood gap, one cough must not count for more than a wrong word.
# A floor, and so many steps' worth of the corpus's variance, keep rare phones from being narrow.
LEAST_VARIANCE, _PRIOR_STEPS = 0.02, 3.0
# A component is split if each half keeps so many steps, and its halves are moved apart as in HTK.
_LEAST_STEPS, _SPLIT_DEVIATIONS = 50, 0.2


@dataclass(frozen=True)
class Mixtures:
    """Arrays are (components, distributions, dimensions), for features of unit variance."""

    counts: Floats  # It lacks the last axis, and is 0 for a component that is not in use.
    means: Floats
    variances: Floats

    @classmethod
    def of(cls, totals: Floats) -> "Mixtures":
        """Estimate the mixtures from each component's count, sums and sums of squares."""
        counts, sums, squares = np.split(totals.copy(), [1, 1 + totals.shape[2] // 2], axis=2)
        means = sums / np.maximum(counts, 1)
        scatter = (squares - counts * means**2 + _PRIOR_STEPS) / (counts + _PRIOR_STEPS)
        counts[0, counts.sum(axis=0) == 0] = 1
        return cls(counts[:, :, 0], means, np.maximum(scatter, LEAST_VARIANCE))

    def pooled(self, groups: Ints, dimensions: int) -> "Mixtures":
        """Give all distributions of a group one Gaussian, of the first `dimensions` alone."""
        shares = (groups[:, None] == groups) * self.counts[0]
        shares /= shares.sum(axis=1, keepdims=True)
        means = shares @ self.means[0]
        variances = shares @ (self.variances[0] + self.means[0] ** 2) - means**2
        means[:, dimensions:], variances[:, dimensions:] = 0, 1
        return Mixtures(self.counts[:1], means[None], variances[None])

    def split(self) -> "Mixtures":
        moved = np.where(self.counts >= 2 * _LEAST_STEPS, self.counts / 2, 0)
        step = _SPLIT_DEVIATIONS * np.sqrt(self.variances) * (moved > 0)[:, :, None]
        counts = np.concatenate([self.counts - moved, moved])
        means = np.concatenate([self.means - step, self.means + step])
        return Mixtures(counts, means, np.concatenate([self.variances] * 2))

    def scores(self, features: Floats) -> Floats:
        """Return weighted log densities (steps, components, distributions), but for a constant."""
        powers = np.hstack([np.ones((len(features), 1), dtype=np.float32), features, features**2])
        return (powers @ self._coefficients).reshape(len(features), *self.counts.shape)

    @cached_property
    def _coefficients(self) -> Floats:
        shares = self.counts / self.counts.sum(axis=0)
        weights = np.where(shares > 0, np.log(shares + 1e-30), -1e9)
        offset = weights - (np.log(self.variances) + self.means**2 / self.variances).sum(axis=2) / 2
        terms = [offset[:, :, None], self.means / self.variances, -0.5 / self.variances]
        return np.concatenate(terms, axis=2).reshape(self.counts.size, -1).T.astype(np.float32)


class PhoneModels(NamedTuple):
    first: Mapping[str, int]  # This gives the distribution of each phone's first state.
    mean: Floats
    deviation: Floats
    mixtures: Mixtures

    def scores(self, cepstra: Floats) -> Floats:
        features = ((with_slopes(cepstra) - self.mean) / self.deviation).astype(np.float32)
        return self.mixtures.scores(features)


@cache
def bundled_phone_models() -> PhoneModels:
    """Read the English models that come with the program."""
    path = bundled("data") / PHONE_MODELS
    arrays = {name: array.astype(np.float64) for name, array in read_arrays(path).items()}
    mean, deviation = arrays.pop("mean"), arrays.pop("deviation")
    return PhoneModels(read_header(path)["first"], mean, deviation, Mixtures(**arrays))
