"""A speaker's enhancement is the least change that gives predicted cepstra the recorded covariance.

That is the optimal transport between two Gaussians (Olkin and Pukelsheim 1982). It is found for
the slow and the fast part of the trajectory, in unvoiced and in voiced frames.
"""

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.methods.mixed_phase.enhancement import parts

# No direction is scaled beyond these factors. What needs more is the analysis's own noise, or was
# hardly predicted at all.
_LEAST_GAIN, _MOST_SLOW_GAIN, _MOST_FAST_GAIN = 0.5, 1.5, 2.0
_PRIOR_FRAMES = 200  # Both covariances get so many frames in common, so few frames change little.


def moments(predicted: Floats, recorded: Floats, voiced: Bools) -> Floats:
    """Sum the products of the `parts`, as (unvoiced or voiced, predicted or recorded, ...)."""
    both = parts(predicted), parts(recorded)
    return np.array([[each[own].T @ each[own] for each in both] for own in (~voiced, voiced)])


def contrast_transforms(sums: Floats) -> Floats:
    """Return the matrices that `enhancement.transforms` describes, given the `moments`."""
    count = sums.shape[-1] // 2
    matrices = np.zeros((2, 2 * count + 1, count))
    for matrix, products in zip(matrices, sums, strict=True):
        frames = max(products[0, -1, -1], 1)
        means = products[:, -1] / frames
        scatters = products - frames * means[:, :, None] * means[:, None]
        for first, most in ((0, _MOST_SLOW_GAIN), (count, _MOST_FAST_GAIN)):
            own = slice(first, first + count)
            predicted, recorded = scatters[:, own, own] / frames
            prior = np.diag(np.diag(recorded) * _PRIOR_FRAMES / frames + 1e-9)
            change = _transport(predicted + prior, recorded + prior, most) - np.eye(count)
            shift = (means[1, own] - means[0, own]) * frames / (frames + _PRIOR_FRAMES)
            matrix[own] = change
            matrix[-1] += shift - means[0, own] @ change
    return matrices


def _transport(source: Floats, target: Floats, most_gain: float) -> Floats:
    """Return the symmetric matrix that takes one covariance to another, with its gains limited."""
    root = _root(source)
    inverse = np.linalg.inv(root)
    gains, axes = np.linalg.eigh(inverse @ _root(root @ target @ root) @ inverse)
    return (axes * gains.clip(_LEAST_GAIN, most_gain)) @ axes.T


def _root(covariance: Floats) -> Floats:
    powers, axes = np.linalg.eigh(covariance)
    return (axes * np.sqrt(powers.clip(0))) @ axes.T
