"""This is the mel log spectrum approximation (MLSA) filter (Imai et al. 1983), and its inverse.

The filter is exp(F(z)), where F is a chain of all-passes weighted by the mel-cepstrum, and exp is
replaced by a Padé approximant. As in SPTK, the first coefficient has a section of its own. The
approximant holds only while |F| is small, so a section with a larger range is run as n sections
of F / n. The filter is therefore stable for any mel-cepstrum.
"""

from math import ceil, comb, perm

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.filter_kernels import run_section
from pulsewright.dsp.units import per_sample, samples_per_frame

_PADE_ORDER = 8  # The kernel computes the eight terms side by side, in vector lanes.
_PADE = np.array([comb(_PADE_ORDER, k) / perm(2 * _PADE_ORDER, k) for k in range(1, 9)])
# Up to this |F| the approximant is within 0.01 dB; its nearest pole is at 11.3.
_MAX_EXPONENT = 8.0


def synthesis_filter(excitation: Signal, mcep: Floats, warping: float, sample_rate: int) -> Signal:
    """Give `excitation` the envelopes `mcep` (frames, order + 1), interpolated every sample."""
    gain, sections = _design(mcep, warping, len(excitation), sample_rate)
    samples: Signal = excitation * gain
    for weights in sections:
        samples = run_section(samples, weights, warping, samples_per_frame(sample_rate), _PADE)
    return samples


def inverse_filter(speech: Signal, mcep: Floats, warping: float, sample_rate: int) -> Signal:
    """Return the residual, which `synthesis_filter` turns back into `speech` exactly."""
    gain, sections = _design(mcep, warping, len(speech), sample_rate)
    samples: Signal = np.asarray(speech, dtype=np.float64)
    for weights in reversed(sections):
        samples = run_section(samples, -weights, warping, samples_per_frame(sample_rate), _PADE)
    return samples / gain


def _design(
    mcep: Floats, warping: float, sample_count: int, sample_rate: int
) -> tuple[Floats, list[Floats]]:
    """Return the gain at every sample, and each section's weights (frames, taps)."""
    b = np.array(mcep, dtype=np.float64)
    for m in range(b.shape[1] - 2, -1, -1):
        b[:, m] -= warping * b[:, m + 1]
    first, rest = b[:, 1:2].copy(), b[:, 1:].copy()
    rest[:, 0] = 0
    sections: list[Floats] = []
    for weights in (first, rest):
        count = ceil(_largest_exponent(weights, warping) / _MAX_EXPONENT)
        sections += [weights / count for _ in range(count)]
    return np.exp(per_sample(b[:, 0], sample_count, sample_rate)), sections


def _largest_exponent(weights: Floats, warping: float) -> float:
    """Return the largest |F| at any frame and frequency."""
    radians = np.linspace(0, np.pi, 4 * weights.shape[1] + 1)
    chain = np.exp(-1j * np.outer(np.arange(weights.shape[1]), radians))
    basis = chain * (warping + np.exp(-1j * radians))
    return float(np.sqrt(((weights @ basis.real) ** 2 + (weights @ basis.imag) ** 2).max()))
