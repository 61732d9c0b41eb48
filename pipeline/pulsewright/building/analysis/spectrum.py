"""Mel-cepstral analysis of CheapTrick's spectral envelope (Morise 2015)."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.vendors import world
from pulsewright.dsp.fir import without_rumble
from pulsewright.dsp.melcepstrum import from_power_spectra
from pulsewright.dsp.spectra import NOISE_FLOOR
from pulsewright.dsp.units import frame_seconds

_FRAMES_AT_ONCE = 4000
# CheapTrick's window is three periods long. Its own 500 Hz for unvoiced frames smears their
# formants, and spreads hum and the tail of voicing up to the first of them.
_UNVOICED_HZ = 200.0
_RUMBLE_SHARE_OF_F0, _RUMBLE_HZ = 0.6, (30, 100)
_WIDE_BAND_RATE = 24000


def default_order(sample_rate: int) -> int:
    """Enough for the band below 8 kHz to be about as finely drawn at any rate."""
    return 39 if sample_rate <= _WIDE_BAND_RATE else 55


def refined_mel_cepstra(
    samples: Signal, sample_rate: int, f0_hz: Floats, order: int, warping: float
) -> Floats:
    """As `mel_cepstra`, but without what lies below the voice, and finer where it is unvoiced."""
    voiced = f0_hz > 0
    lowest_hz = np.percentile(f0_hz[voiced], 5) if voiced.any() else 0
    cutoff_hz = float(np.clip(_RUMBLE_SHARE_OF_F0 * lowest_hz, *_RUMBLE_HZ))
    speech = without_rumble(samples, cutoff_hz, sample_rate)
    return mel_cepstra(speech, sample_rate, np.where(voiced, f0_hz, _UNVOICED_HZ), order, warping)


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
