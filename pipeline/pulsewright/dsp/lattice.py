"""The all-pole filter that follows frames of LSFs, and its exact inverse.

A direct form can blow up when its coefficients change, even if each set is stable. This is a
normalised lattice (Gray and Markel 1975), which is made of rotations and so cannot gain energy
however fast they turn. LSFs are interpolated every millisecond, and the rotations in between.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, kernel
from pulsewright.dsp.lsf import in_order, to_polynomials
from pulsewright.dsp.units import samples_per_frame

_STEPS_PER_FRAME = 5
_MAX_REFLECTION = 0.99999


def all_pole_filter(excitation: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by 1 / A(z). `lsf` (frames, order) may be in any order."""
    return _run(excitation, in_order(lsf), samples_per_frame(sample_rate), False)


def all_zero_filter(speech: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by A(z): the excitation that `all_pole_filter` turns back into `speech`."""
    return _run(speech, in_order(lsf), samples_per_frame(sample_rate), True)


@kernel
def _run(samples: Signal, lsf: Floats, hop: float, inverse: bool) -> Signal:
    order, step = lsf.shape[1], max(1, int(hop / _STEPS_PER_FRAME))
    output, state = np.zeros(len(samples)), np.zeros(order + 1)
    late = _rotations(lsf, 0.0)
    for start in range(0, len(samples), step):
        early, late = late, _rotations(lsf, (start + step) / hop)
        change, early_gain, late_gain = late - early, np.prod(early[1]), np.prod(late[1])
        for n in range(start, min(start + step, len(samples))):
            share = (n - start) / step
            gain = early_gain + share * (late_gain - early_gain)
            forward = backward = samples[n] if inverse else samples[n] / gain
            for stage in range(order):
                m = stage if inverse else order - 1 - stage
                sine = early[0, m] + share * change[0, m]
                cosine = early[1, m] + share * change[1, m]
                if inverse:
                    forward = (forward + sine * state[m]) * (1 / cosine)
                    state[m], backward = backward, sine * forward + cosine * state[m]
                else:
                    state[m + 1] = sine * forward + cosine * state[m]
                    forward = cosine * forward - sine * state[m]
            if inverse:
                output[n] = forward * gain
            else:
                output[n] = state[0] = forward
    return output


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
