"""All-pole filters from discrete cepstra (Galas and Rodet 1990, sections 3.2 and 3.4)."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import fit_all_pole
from pulsewright.dsp.units import even_samples
from pulsewright.methods.events.speech import order_at
from pulsewright.methods.events.training.analysis import event_spectra

_QUEFRENCY_MS = 2
# Between a high voice's partials the curve would otherwise swing freely (Cappé and Moulines 1996).
_SMOOTHNESS = 0.15


def event_lsf(emphasised: Signal, marks: Marks, sample_rate: int) -> Floats:
    """(events, order); the order is 20 at 16 kHz."""
    order, models = order_at(sample_rate), []
    terms = even_samples(_QUEFRENCY_MS, sample_rate)
    for some in in_blocks(len(marks)):
        _, _, partials = event_spectra(emphasised, marks, some, sample_rate)
        fundamentals = np.pi * partials.spacings / (partials.bins - 1)
        cepstra = discrete_cepstra(partials.powers, fundamentals, terms)
        envelopes = np.exp(np.fft.rfft(cepstra, 2 * (partials.bins - 1)).real)
        models.append(fit_all_pole(envelopes, order))
    return from_polynomials(np.vstack(models))


def discrete_cepstra(powers: Floats, fundamentals: Floats, terms: int) -> Floats:
    """The cosine series nearest to the log powers at multiples of each fundamental, in radians.

    A power of 0 stands for a partial that does not exist.
    """
    present, lags = powers > 0, np.arange(terms)
    radians = np.outer(fundamentals, np.arange(1, powers.shape[1] + 1)).astype(np.float32)
    cosines = np.cos(radians[:, :, None] * lags.astype(np.float32)) * present[:, :, None]
    turned = cosines.transpose(0, 2, 1).astype(np.float64)
    roughness = np.diag(_SMOOTHNESS * (32 * lags / terms) ** 2 * terms / 8 + 1e-9)
    right = turned @ np.log(np.where(present, powers, 1))[:, :, None]
    return np.linalg.solve(turned @ cosines + roughness, right)[:, :, 0]
