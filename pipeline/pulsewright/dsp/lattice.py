"""The all-pole filter that follows frames of LSFs, and its exact inverse.

A direct form can blow up when its coefficients change, even if each set is stable. This is a
normalised lattice (Gray and Markel 1975), which is made of rotations and so cannot gain energy
however fast they turn. LSFs are interpolated twice in a frame, and the rotations in between.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, kernel, vector_kernel
from pulsewright.dsp.lsf import in_order, to_polynomials
from pulsewright.dsp.units import samples_per_frame

_STEPS_PER_FRAME = 2
_MAX_REFLECTION = 0.99999


def all_pole_filter(excitation: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by 1 / A(z). `lsf` (frames, order) may be in any order."""
    return _run(excitation, in_order(lsf), samples_per_frame(sample_rate), False)


def all_zero_filter(speech: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by A(z): the excitation that `all_pole_filter` turns back into `speech`."""
    return _run(speech, in_order(lsf), samples_per_frame(sample_rate), True)


@kernel
def noise_gains(polynomials: Floats) -> Floats:
    """The factor by which each 1 / A(z) multiplies the power of white noise."""
    kept = np.ones(len(polynomials))
    for row in range(len(polynomials)):
        for reflection in _reflections(polynomials[row].copy()):
            kept[row] *= 1 - reflection * reflection
    return 1 / kept


@kernel
def _run(samples: Signal, lsf: Floats, hop: float, inverse: bool) -> Signal:
    order, step = lsf.shape[1], max(1, int(hop / _STEPS_PER_FRAME))
    output, state = np.zeros(len(samples)), np.zeros(order + 1)
    sines, cosines = np.zeros(order), np.zeros(order)
    late = _rotations(lsf, 0.0)
    for start in range(0, len(samples), step):
        early, late = late, _rotations(lsf, (start + step) / hop)
        change, early_gain, late_gain = late - early, np.prod(early[1]), np.prod(late[1])
        for n in range(start, min(start + step, len(samples))):
            share = (n - start) / step
            gain = early_gain + share * (late_gain - early_gain)
            for m in range(order):
                sines[m] = early[0, m] + share * change[0, m]
                cosines[m] = early[1, m] + share * change[1, m]
            if inverse:
                output[n] = _undo_stages(samples[n], state, sines, cosines) * gain
            else:
                output[n] = _pass_stages(samples[n] / gain, state, sines, cosines)
    return output


@vector_kernel
def _pass_stages(forward: float, state: Floats, sines: Floats, cosines: Floats) -> float:
    for m in range(len(sines) - 1, -1, -1):
        state[m + 1] = sines[m] * forward + cosines[m] * state[m]
        forward = cosines[m] * forward - sines[m] * state[m]
    state[0] = forward
    return forward


@kernel
def _undo_stages(forward: float, state: Floats, sines: Floats, cosines: Floats) -> float:
    backward = forward
    for m in range(len(sines)):
        forward = (forward + sines[m] * state[m]) * (1 / cosines[m])
        state[m], backward = backward, sines[m] * forward + cosines[m] * state[m]
    return forward


@kernel
def _rotations(lsf: Floats, place: float) -> Floats:
    """The sine and the cosine of each stage, at a place between two frames."""
    left, right = lsf[min(int(place), len(lsf) - 1) :], lsf[min(int(place) + 1, len(lsf) - 1) :]
    sines = _reflections(to_polynomials(left[:1] + place % 1 * (right[:1] - left[:1]))[0])
    return np.stack((sines, np.sqrt(1 - sines * sines)))


@kernel
def _reflections(a: Floats) -> Floats:
    """The step-down recursion, in place. Rounding cannot take a coefficient out of range."""
    for m in range(len(a) - 1, 0, -1):
        a[m] = k = max(-_MAX_REFLECTION, min(_MAX_REFLECTION, a[m]))
        scale = 1 / (1 - k * k)
        for i in range(1, m // 2 + 1):
            a[i], a[m - i] = (a[i] - k * a[m - i]) * scale, (a[m - i] - k * a[i]) * scale
    return a[1:]
