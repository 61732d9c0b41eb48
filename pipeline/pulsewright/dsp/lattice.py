"""The all-pole (LPC synthesis) filter that follows frames of LSFs, and its exact inverse.

A direct form can blow up when its coefficients change, even if each set is stable. This is a
normalised lattice (Gray and Markel 1975), which is made of rotations and so cannot gain energy
however fast they turn. LSFs are interpolated twice in a frame, and the rotations in between.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lattice_kernels import reflection_coefficients, run_lattice
from pulsewright.dsp.lsf import in_order
from pulsewright.dsp.lsf_kernels import to_polynomials
from pulsewright.dsp.units import between_frames, samples_per_frame

_STEPS_PER_FRAME = 2
_STEPS_AT_ONCE = 512
_MAX_REFLECTION = 0.99999


def all_pole_filter(excitation: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by 1 / A(z). `lsf` (frames, order) may be in any order."""
    return _run(excitation, in_order(lsf), samples_per_frame(sample_rate), False)


def all_zero_filter(speech: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by A(z): the excitation that `all_pole_filter` turns back into `speech`."""
    return _run(speech, in_order(lsf), samples_per_frame(sample_rate), True)


def noise_gains(polynomials: Floats) -> Floats:
    """The factor by which each 1 / A(z) multiplies the power of white noise."""
    return 1 / (1 - reflection_coefficients(polynomials, _MAX_REFLECTION) ** 2).prod(axis=1)


def _run(samples: Signal, lsf: Floats, hop: float, inverse: bool) -> Signal:
    step = max(1, int(hop / _STEPS_PER_FRAME))
    output, state = np.array(samples, dtype=np.float64), np.zeros(lsf.shape[1] + 1)
    for first in range(0, len(output), step * _STEPS_AT_ONCE):
        block = output[first : first + step * _STEPS_AT_ONCE]
        between = between_frames(lsf, (first + np.arange(0, len(block) + step, step)) / hop)
        sines = reflection_coefficients(to_polynomials(between), _MAX_REFLECTION)
        run_lattice(block, state, sines, step, inverse)
    return output
