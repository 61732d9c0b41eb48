"""Steady noise is measured and suppressed, and late reverberation as if it were noise too.

benchmarks/rooms.py measures the effect of these constants on a voice.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.ndimage import convolve1d, minimum_filter1d, uniform_filter, uniform_filter1d
from scipy.signal import lfilter

from pulsewright.base.arrays import Floats
from pulsewright.building.analysis.cleaning.stft import OVERLAP, Stft

HOP_MS = 8  # Frames of 32 ms resolve most voices' harmonics, and still fit into a stop's closure.
_TINY, _DIGITAL_SILENCE = 1e-12, 1e-9
# Noise is taken from the quietest patches of this size, judged without a bin's own neighbourhood.
_QUIET_SHARE, _FRAMES, _BINS, _OWN_BINS = 0.08, 9, 21, 5
_LEVEL_RANGE = (0.25, 2.5)  # One recording's noise differs no more than this from its sitting's.
_T60_SECONDS = 0.3  # One decay serves all rooms, since the share that is fitted makes up for it.
# That share is fitted in bands of the speech, where enough cells ring far above the noise.
_SPEECH_HZ, _BAND_BINS, _FEWEST_CELLS, _ABOVE_NOISE = (60, 7600), 16, 100, 20
# The share is linear in the lowest decile of the power left, which is tiny in dry speech.
_DRY_DECILE, _SHARE_PER_DECILE, _MOST_SHARE = 0.005, 4.5, 0.21
_OVERSUBTRACTION = 1.35  # Noise rises above its mean in many cells.
# Each gain has a number of bins, their SNR at which half of the power is kept, and a steepness.
_SCALES = ((3, 2.5, 1.2), (33, 1.6, 4))
# These have a number of frames instead, and judge the mean of log(1 + SNR) on the mel scale. The
# first is steep, because stops whose closures stay filled are heard as fricatives. The second tells
# pauses by a longer look, against the noise alone, which by itself scores 0.6.
_PRESENCE, _PAUSE = (1, 0.8, 10.0), (9, 0.72, 16.0)
# Gains go down to -40 dB, and noise that is 55 dB below the speech is harmless.
_FLOOR, _QUIET_ENOUGH = 10 ** (-40 / 10), 10 ** (-55 / 10)


class Noise(NamedTuple):
    spectrum: Floats
    usual_floor: float

    @classmethod
    def fit(cls, powers: Sequence[Floats]) -> "Noise":
        """Average each bin where its neighbours are quietest, so that no pause is needed.

        Choosing the frames by the bin itself would find too little.
        """
        heard = np.vstack([_heard(each) for each in powers])
        neighbours = (abs(np.arange(_BINS) - _BINS // 2) > _OWN_BINS // 2).astype(np.float32)
        around = uniform_filter1d(convolve1d(np.log(heard + _TINY), neighbours), _FRAMES, axis=0)
        is_quiet = around <= np.quantile(around, _QUIET_SHARE, axis=0)
        spectrum = heard.mean(axis=0, where=is_quiet) + _TINY
        return cls(spectrum, float(np.median([_floor(each, spectrum) for each in powers])))

    def within(self, power: Floats) -> Floats:
        """Return the spectrum at the level that it has in one recording."""
        level = _floor(power, self.spectrum) / self.usual_floor
        return self.spectrum * float(np.clip(level, *_LEVEL_RANGE))


def _heard(power: Floats) -> Floats:
    """Return the frames that touch neither an end nor digital silence, if there are any."""
    least = minimum_filter1d(power.mean(axis=1), 2 * OVERLAP + 1, mode="constant")
    return power[least > _DIGITAL_SILENCE] if least.max() > _DIGITAL_SILENCE else power


def _floor(power: Floats, spectrum: Floats) -> float:
    local = uniform_filter(_heard(power) / spectrum, (_FRAMES, _BINS))
    return max(float(np.quantile(local[::2, ::4], _QUIET_SHARE)), _TINY)


def late_reverberation(power: Floats, noise: Floats, stft: Stft) -> Floats:
    """Estimate late reverberation, up to a factor, as a decaying sum of earlier frames' speech."""
    decay = np.float32(10 ** (-6 * stft.hop_seconds / _T60_SECONDS))
    earlier = np.pad(power - noise, ((OVERLAP, 0), (0, 0)))[: len(power)]
    return lfilter([1 - decay], [np.float32(1), -decay], earlier, axis=0).clip(0)


def fit_late_share(powers: Sequence[Floats], noise: Noise, stft: Stft) -> float:
    """Estimate the factor of `late_reverberation` from the power left where speech stops."""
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


def gains(power: Floats, noise: Floats, late_share: float, stft: Stft) -> Floats:
    """Multiply Wiener-like gains over a harmonic, over 1 kHz and over the whole frame.

    The first alone leaves islands of musical noise in every pause and closure, which a voice would
    learn as their sound. Noise that is far enough below the speech already is left.
    """
    late = late_share * late_reverberation(power, noise, stft) if late_share else 0
    unwanted = _OVERSUBTRACTION * noise + late
    snr = power / unwanted
    weights = ((stft.hz > _SPEECH_HZ[0]) & (stft.hz < _SPEECH_HZ[1])) / (stft.hz + 700)
    weights *= power.mean(axis=0) > 1e-8 * power.mean()
    weights = (weights / (weights.sum() or 1)).astype(np.float32)
    kept: Floats = np.ones((len(power), 1), np.float32)
    for ratios, (frames, *curve) in ((snr, _PRESENCE), (power / noise, _PAUSE)):
        presence = uniform_filter1d(np.log1p(ratios) @ weights, frames)
        kept = kept * _sigmoid(presence, *curve)[:, None]
    for bins, *curve in _SCALES:
        kept = kept * _sigmoid(uniform_filter1d(snr, bins), *curve)
    harmless = min(_QUIET_ENOUGH * float(power.mean() / noise.mean()), 1)
    return np.sqrt(np.minimum(kept + _FLOOR + harmless * noise / unwanted, 1))


def _sigmoid(ratios: Floats, midpoint: float, steepness: float) -> Floats:
    return 1 / (1 + (midpoint / ratios.clip(0.02)) ** steepness)
