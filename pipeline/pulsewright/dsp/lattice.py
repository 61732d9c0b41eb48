"""The all-pole filter that follows frames of LSFs, and its exact inverse.

A direct form can blow up when its coefficients change, even if each set is stable. This is a
normalised lattice (Gray and Markel 1975), which is made of rotations and so cannot gain energy
however fast they turn. LSFs are interpolated twice in a frame, and the rotations in between.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, kernel, vector_kernel
from pulsewright.dsp.lsf import ROWS_ABREAST, in_order, to_polynomials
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
    for first in range(0, len(kept), ROWS_ABREAST):
        for stage in _reflections(polynomials[first : first + ROWS_ABREAST]):
            for row, reflection in enumerate(stage):
                kept[first + row] *= 1 - reflection * reflection
    return 1 / kept


@kernel
def _run(samples: Signal, lsf: Floats, hop: float, inverse: bool) -> Signal:
    order, step = lsf.shape[1], max(1, int(hop / _STEPS_PER_FRAME))
    output, state = np.zeros(len(samples)), np.zeros(order + 1)
    sines, cosines = np.zeros(order), np.zeros(order)
    at, (all_sines, all_cosines, gains) = 0, _rotations(lsf, 0, step, hop)
    for start in range(0, len(samples), step):
        if at == ROWS_ABREAST - 1:
            at, (all_sines, all_cosines, gains) = 0, _rotations(lsf, start, step, hop)
        sine, next_sine = all_sines[at], all_sines[at + 1]
        cosine, next_cosine = all_cosines[at], all_cosines[at + 1]
        for n in range(start, min(start + step, len(samples))):
            share = (n - start) / step
            gain = gains[at] + share * (gains[at + 1] - gains[at])
            for m in range(order):
                sines[m] = sine[m] + share * (next_sine[m] - sine[m])
                cosines[m] = cosine[m] + share * (next_cosine[m] - cosine[m])
            if inverse:
                output[n] = _undo_stages(samples[n], state, sines, cosines) * gain
            else:
                output[n] = _pass_stages(samples[n] / gain, state, sines, cosines)
        at += 1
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
def _rotations(lsf: Floats, first: int, step: int, hop: float) -> tuple[Floats, Floats, Floats]:
    """The stages' sines and cosines, and the cosines' product, at steps from sample `first` on."""
    shape, last = (ROWS_ABREAST, lsf.shape[1]), len(lsf) - 1
    between, sines, cosines = np.empty(shape), np.empty(shape), np.empty(shape)
    gains = np.ones(ROWS_ABREAST)
    for at in range(ROWS_ABREAST):
        place = (first + at * step) / hop
        left, right, share = lsf[min(int(place), last)], lsf[min(int(place) + 1, last)], place % 1
        for m in range(shape[1]):
            between[at, m] = left[m] + share * (right[m] - left[m])
    for m, stage in enumerate(_reflections(to_polynomials(between))):
        for at, sine in enumerate(stage):
            sines[at, m], cosines[at, m] = sine, np.sqrt(1 - sine * sine)
            gains[at] *= cosines[at, m]
    return sines, cosines, gains


@kernel
def _reflections(polynomials: Floats) -> Floats:
    """(stages, rows), by the step-down recursion. Rounding cannot take one out of range."""
    a, scales = polynomials.T.copy(), np.empty(len(polynomials))
    for m in range(len(a) - 1, 0, -1):
        k = a[m]
        for row in range(len(k)):
            k[row] = max(-_MAX_REFLECTION, min(_MAX_REFLECTION, k[row]))
            scales[row] = 1 / (1 - k[row] * k[row])
        for i in range(1, (m + 1) // 2):
            low, high = a[i], a[m - i]
            for row in range(len(k)):
                one, other = low[row] - k[row] * high[row], high[row] - k[row] * low[row]
                low[row], high[row] = one * scales[row], other * scales[row]
        if m % 2 == 0:
            middle = a[m // 2]
            for row in range(len(k)):
                middle[row] = (middle[row] - k[row] * middle[row]) * scales[row]
    return a[1:]
