"""Spectral suppression of noise, and of late reverberation as if it were noise too."""

from collections.abc import Sequence

import numpy as np
from scipy.ndimage import uniform_filter1d
from scipy.signal import lfilter

from pulsewright.base.arrays import Floats
from pulsewright.building.analysis.cleaning.noise import Noise
from pulsewright.building.analysis.cleaning.stft import OVERLAP, Stft

HOP_MS = 8
# One decay serves all rooms, since the share that is fitted makes up for it.
_T60_SECONDS = 0.3
_BAND_BINS = 16
_SPEECH_HZ = (60, 7600)
_ABOVE_NOISE = 20
_FEWEST_CELLS = 100
_DRY_DECILE, _SHARE_PER_DECILE, _MOST_SHARE = 0.005, 4.5, 0.21
_OVERSUBTRACTION = 1.35
# Over so many bins, the posterior SNR at which half of the power is kept, and the steepness.
_SCALES = ((3, 2.5, 1.2), (33, 1.6, 4))
# Likewise over so many frames, for the mean of log(1 + SNR) on the mel scale.
# It is steep, because stops whose closures stay filled are heard as fricatives.
_PRESENCE = (1, 0.8, 10)
# Pauses are told by a longer look, against the noise alone. Pure noise has a presence of 0.6.
_PAUSE = (9, 0.72, 16)
_MEL_KNEE_HZ = 700
_FLOOR = 10 ** (-40 / 10)
_QUIET_ENOUGH = 10 ** (-55 / 10)


def late_reverberation(power: Floats, noise: Floats, stft: Stft) -> Floats:
    """Up to a factor: the decaying sum of the speech in frames that do not overlap this one."""
    decay = np.float32(10 ** (-6 * stft.hop_seconds / _T60_SECONDS))
    earlier = np.pad(power - noise, ((OVERLAP, 0), (0, 0)))[: len(power)]
    return lfilter([1 - decay], [np.float32(1), -decay], earlier, axis=0).clip(0)


def fit_late_share(powers: Sequence[Floats], noise: Noise, stft: Stft) -> float:
    """That factor, from how little of the recent speech's power is left where it stops."""
    lowest, highest = np.searchsorted(stft.hz, _SPEECH_HZ)
    starts = np.arange(lowest, highest, _BAND_BINS)
    floor, ratios = np.add.reduceat(noise.spectrum[:highest], starts), []
    for power in powers:
        bands = np.add.reduceat(power[: -2 * OVERLAP, :highest], starts, axis=1)
        late = late_reverberation(bands, floor, stft)
        rings = late > _ABOVE_NOISE * floor
        ratios.append((bands - floor)[rings] / late[rings])
    if sum(map(len, ratios)) < _FEWEST_CELLS:
        return 0
    decile = np.quantile(np.concatenate(ratios), 0.1)
    return float(np.clip(_SHARE_PER_DECILE * (decile - _DRY_DECILE), 0, _MOST_SHARE))


def suppression_gains(power: Floats, noise: Floats, late_share: float, stft: Stft) -> Floats:
    """For the amplitudes: Wiener-like gains over a harmonic, over 1 kHz and over the whole frame.

    The first alone leaves islands of musical noise in every pause and closure, which a voice would
    learn as their sound. Noise that is far enough below the speech already is left.
    """
    late = late_share * late_reverberation(power, noise, stft) if late_share else 0
    unwanted = _OVERSUBTRACTION * noise + late
    snr = power / unwanted
    weights = ((stft.hz > _SPEECH_HZ[0]) & (stft.hz < _SPEECH_HZ[1])) / (stft.hz + _MEL_KNEE_HZ)
    weights *= power.mean(axis=0) > 1e-8 * power.mean()
    weights = (weights / (weights.sum() or 1)).astype(np.float32)
    kept = (_presence(snr, weights, *_PRESENCE) * _presence(power / noise, weights, *_PAUSE))[
        :, None
    ]
    for bins, midpoint, steepness in _SCALES:
        kept = kept * _sigmoid(uniform_filter1d(snr, bins), midpoint, steepness)
    harmless = min(_QUIET_ENOUGH * float(power.mean() / noise.mean()), 1)
    return np.sqrt(np.minimum(kept + _FLOOR + harmless * noise / unwanted, 1))


def _presence(
    snr: Floats, weights: Floats, frames: int, midpoint: float, steepness: float
) -> Floats:
    return _sigmoid(uniform_filter1d(np.log1p(snr) @ weights, frames), midpoint, steepness)


def _sigmoid(ratios: Floats, midpoint: float, steepness: float) -> Floats:
    return 1 / (1 + (midpoint / ratios.clip(0.02)) ** steepness)
