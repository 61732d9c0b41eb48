"""Global variance (GV; Toda and Tokuda 2007) and variance scaling, against over-smoothing."""

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.speaking.model.acoustic import GlobalVariance
from pulsewright.speaking.model.mlpg import NormalEquations
from pulsewright.speaking.model.states import WINDOWS

_FADE_FRAMES = 5
_ASCENT_STEPS = 20
# Half a second. Less speech than this would be stretched to the variety of a whole sentence.
_LEAST_FRAMES = 100


def scale_variance(trajectory: Floats, speech: Bools, factors: Floats) -> Floats:
    """Widen each dimension about its mean by a factor, fading to none in silence."""
    counted = speech & ~np.isnan(trajectory[:, 0])
    if not counted.any():
        return trajectory
    padded = np.pad(speech.astype(np.float64), _FADE_FRAMES // 2, mode="edge")
    share = np.convolve(padded, np.full(_FADE_FRAMES, 1 / _FADE_FRAMES), mode="valid")
    deviation = trajectory - trajectory[counted].mean(axis=0)
    return trajectory + share[:, None] * (factors - 1) * deviation


def widened(trajectory: Floats, speech: Bools, spread: GlobalVariance) -> Floats:
    """By the shortfall; without one, to the mean variance, given enough speech to measure."""
    if spread.shortfall is not None:
        return scale_variance(trajectory, speech, spread.shortfall)
    counted = speech & ~np.isnan(trajectory[:, 0])
    if counted.sum() < _LEAST_FRAMES:
        return trajectory
    return scale_variance(trajectory, speech, _to_mean(trajectory[counted], spread))


def _to_mean(frames: Floats, spread: GlobalVariance) -> Floats:
    return np.sqrt(spread.mean / np.maximum(frames.var(axis=0), 1e-6 * spread.mean))


def with_global_variance(
    equations: NormalEquations, speech: Bools, spread: GlobalVariance
) -> Floats:
    """A trajectory that is likely under both the states and the global variance (Toda 2007).

    It starts from the most likely trajectory, scaled to the mean variance, and climbs the joint
    likelihood by diagonal Newton steps. A dimension takes a step only if it gains by it.
    """
    likeliest = equations.solve()
    counted = speech & equations.present
    if counted.sum() < _LEAST_FRAMES:
        return widened(likeliest, speech, spread)
    start = scale_variance(likeliest, speech, _to_mean(likeliest[counted], spread)).T
    # An absent frame is bound to no other, so it can rest at its own optimum.
    current = np.where(equations.present, start, equations.right / equations.bands[0])
    value, direction = joint_likelihood(current, equations, counted, spread)
    step = np.full(len(current), 0.5)
    for _ in range(_ASCENT_STEPS):
        tried = current + step[:, None] * direction
        tried_value, tried_direction = joint_likelihood(tried, equations, counted, spread)
        better = tried_value > value
        current[better], direction[better] = tried[better], tried_direction[better]
        value, step = np.maximum(value, tried_value), step * np.where(better, 1.2, 0.5)
    return np.where(equations.present, current, np.nan).T


def joint_likelihood(
    trajectory: Floats, equations: NormalEquations, counted: Bools, spread: GlobalVariance
) -> tuple[Floats, Floats]:
    """Each dimension's log likelihood but for a constant, and its gradient over its curvature."""
    weight, count = 1 / (len(WINDOWS) * len(counted)), counted.sum()
    deviation = (trajectory - trajectory[:, counted].mean(axis=1, keepdims=True)) * counted
    excess = (deviation**2).sum(axis=1) / count - spread.mean
    product = equations.times(trajectory)
    value = weight * (trajectory * (equations.right - product / 2)).sum(axis=1)
    slope = 2 * deviation / count
    gradient = weight * (equations.right - product) - (excess / spread.variance)[:, None] * slope
    curvature = weight * equations.bands[0] + slope**2 / spread.variance[:, None]
    return value - excess**2 / spread.variance / 2, gradient / curvature
