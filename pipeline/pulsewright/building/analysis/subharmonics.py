"""Correcting a track that follows a multiple of the true period, as RAPT's does for high voices."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.stft import frame_spectra

# It holds two periods of the lowest pitch that is looked for.
_WINDOW_MS, _LOWEST_HZ = 40, 50
_FFT_SIZE = 2048
# The correlation is read at this many places for each sample, so that short periods are not missed.
_UPSAMPLING = 2
# Higher harmonics do not repeat when the pitch moves.
_BAND_HZ = 3000
# With these, none of 135 synthetic vowels from 80 to 400 Hz is taken for a higher one.
_LEAST_CORRELATION, _SHARE_OF_BEST = 0.5, 0.8
# Hum and rumble in a pause are periodic too, but have little power above this frequency.
_RUMBLE_HZ, _QUIET_DB = 200, 25
# Every fourth frame is enough to show which pitches there are.
_FRAME_STEP = 4


def sampled_pitches(samples: Signal, sample_rate: int, f0_hz: Floats, ceiling_hz: float) -> Floats:
    """Return the F0 of some loud voiced frames, raised to the shortest period that repeats well."""
    if not len(frames := np.flatnonzero(f0_hz)[::_FRAME_STEP]):
        return np.zeros(0)
    found_hz, level_db = _highest_pitches(samples, sample_rate, frames, ceiling_hz)
    is_loud = level_db > np.percentile(level_db, 95) - _QUIET_DB
    return np.maximum(f0_hz[frames], found_hz)[is_loud]


def without_subharmonics(
    samples: Signal, sample_rate: int, f0_hz: Floats, above_hz: float, ceiling_hz: float
) -> Floats:
    """Multiply the F0 of each frame that also repeats well at a pitch between the two limits."""
    corrected = f0_hz.copy()
    if len(frames := np.flatnonzero(f0_hz)):
        found_hz, _ = _highest_pitches(samples, sample_rate, frames, ceiling_hz)
        multiples = np.maximum(1, np.rint(found_hz / f0_hz[frames]))
        corrected[frames] *= np.where(found_hz > above_hz, multiples, 1)
    return corrected


def _highest_pitches(
    samples: Signal, sample_rate: int, frames: Ints, ceiling_hz: float
) -> tuple[Floats, Floats]:
    """Return the highest pitch at which each frame repeats well, or 0, and its level in dB.

    The correlation is that of the magnitude spectrum. In that of the power spectrum, one harmonic
    on a formant would be taken for the fundamental.
    """
    lag_rate = _UPSAMPLING * sample_rate
    lags = np.arange(int(lag_rate / ceiling_hz) - 1, lag_rate // _LOWEST_HZ)
    hz = np.fft.rfftfreq(_FFT_SIZE, 1 / sample_rate)
    low_pass = 1 / (1 + (hz / _BAND_HZ) ** 8)
    found, powers = [], []
    for _, power in frame_spectra(samples, sample_rate, frames, _WINDOW_MS, _FFT_SIZE):
        whole = np.fft.irfft(np.sqrt(power) * low_pass, _UPSAMPLING * _FFT_SIZE)
        correlations = whole[:, lags] / whole[:, :1]
        left, middle, right = correlations[:, :-2], correlations[:, 1:-1], correlations[:, 2:]
        peaks = np.where((middle > left) & (middle >= right), middle, 0)
        least = np.maximum(_LEAST_CORRELATION, _SHARE_OF_BEST * peaks.max(axis=1, keepdims=True))
        is_good = peaks >= least
        found.append(is_good.any(axis=1) * lag_rate / lags[1:-1][is_good.argmax(axis=1)])
        powers.append(power[:, hz > _RUMBLE_HZ].sum(axis=1))
    return np.concatenate(found), 10 * np.log10(np.concatenate(powers))
