"""Mel-cepstral analysis of CheapTrick's spectral envelope (Morise 2015)."""

import numpy as np

from pulsewright.analysis.vendors import world
from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.melcepstrum import from_power_spectra
from pulsewright.dsp.spectra import NOISE_FLOOR
from pulsewright.dsp.units import frame_seconds

_FRAMES_AT_ONCE = 4000


def mel_cepstra(
    samples: Signal, sample_rate: int, f0_hz: Floats, order: int, warping: float
) -> Floats:
    """Mel-cepstra (frames, order + 1) of WORLD's CheapTrick envelope.

    The scale is such that an excitation of unit power gives back the recording's level.
    """
    lowest_hz = f0_hz[f0_hz > 0].min(initial=120.0)
    fft_size = world().get_cheaptrick_fft_size(sample_rate, 0.95 * lowest_hz)
    times = frame_seconds(len(f0_hz))
    pieces = []
    for start in range(0, len(f0_hz), _FRAMES_AT_ONCE):
        span = slice(start, start + _FRAMES_AT_ONCE)
        power = world().cheaptrick(
            samples, f0_hz[span], times[span], sample_rate, fft_size=fft_size
        )
        pieces.append(from_power_spectra(power + NOISE_FLOOR, order, warping))
    return np.concatenate(pieces)
