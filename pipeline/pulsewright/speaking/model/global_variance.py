"""Global variance (GV; Toda and Tokuda 2007) and variance scaling undo MLPG's over-smoothing."""

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.speaking.model.acoustic import GlobalVariance
from pulsewright.speaking.model.mlpg import NormalEquations
from pulsewright.speaking.model.states import WINDOWS

# Scaling fades out towards silence, so that the trajectory has no step there.
FADE_FRAMES = 5
# Less speech than this half second would be stretched to the variety of a whole sentence.
_LEAST_FRAMES = 100


def scale_variance(trajectory: Floats, speech: Bools, factors: Floats) -> Floats:
    """Widen each dimension about its mean by a factor, fading to none in silence."""
    counted = speech & ~np.isnan(trajectory[:, 0])
    if not counted.any():
        return trajectory
    padded = speech.take(np.arange(len(speech) + FADE_FRAMES - 1) - FADE_FRAMES // 2, mode="clip")
    share = np.convolve(padded, np.full(FADE_FRAMES, 1 / FADE_FRAMES), mode="valid")
    deviation = trajectory - trajectory[counted].mean(axis=0)
    return trajectory + share[:, None] * (factors - 1) * deviation


def widened(trajectory: Floats, speech: Bools, spread: GlobalVariance) -> Floats:
    """Scale by the variance ratio, or else to the mean variance if there is enough speech."""
    if (factors := spread.variance_ratio) is None:
        frames = trajectory[speech & ~np.isnan(trajectory[:, 0])]
        if len(frames) < _LEAST_FRAMES:
            return trajectory
        factors = np.sqrt(spread.mean / np.maximum(frames.var(axis=0), 1e-6 * spread.mean))
    return scale_variance(trajectory, speech, factors)


def with_global_variance(
    equations: NormalEquations, speech: Bools, spread: GlobalVariance
) -> Floats:
    """Return a trajectory that is likely under both the states and the global variance.

    It starts from the most likely trajectory, scaled to the mean variance, and climbs the joint
    likelihood by diagonal Newton steps. A dimension takes a step only if it gains by it.
    """
    likeliest = equations.solve()
    counted = speech & equations.present
    if counted.sum() < _LEAST_FRAMES:
        return widened(likeliest, speech, spread)
    start = widened(likeliest, speech, GlobalVariance(spread.mean, spread.variance, None)).T
    # An absent frame is bound to no other, so it can rest at its own optimum.
    current = np.where(equations.present, start, equations.right / equations.bands[0])
    value, direction = joint_likelihood(current, equations, counted, spread)
    step = np.full(len(current), 0.5)
    for _ in range(20):
        tried = current + step[:, None] * direction
        tried_value, tried_direction = joint_likelihood(tried, equations, counted, spread)
        better = tried_value > value
        current[better], direction[better] = tried[better], tried_direction[better]
        value, step = np.maximum(value, tried_value), step * np.where(better, 1.2, 0.5)
    return np.where(equations.present, current, np.nan).T


def joint_likelihood(
    trajectory: Floats, equations: NormalEquations, counted: Bools, spread: GlobalVariance
) -> tuple[Floats, Floats]:
    """Return each dimension's log likelihood but for a constant, and its Newton direction."""
    weight, count = 1 / (len(WINDOWS) * len(counted)), counted.sum()
    deviation = (trajectory - trajectory[:, counted].mean(axis=1, keepdims=True)) * counted
    excess = (deviation**2).sum(axis=1) / count - spread.mean
    product = equations.times(trajectory)
    value = weight * (trajectory * (equations.right - product / 2)).sum(axis=1)
    slope = 2 * deviation / count
    gradient = weight * (equations.right - product) - (excess / spread.variance)[:, None] * slope
    curvature = weight * equations.bands[0] + slope**2 / spread.variance[:, None]
    return value - excess**2 / spread.variance / 2, gradient / curvature
