"""The power spectrum of a sitting's steady noise."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.ndimage import convolve1d, minimum_filter1d, uniform_filter, uniform_filter1d

from pulsewright.base.arrays import Floats
from pulsewright.building.analysis.cleaning.stft import OVERLAP

TINY = 1e-12
_DIGITAL_SILENCE = 1e-9
_QUIET_SHARE = 0.08
_FRAMES, _BINS = 9, 21
_OWN_BINS = 5
_LEVEL_RANGE = (0.25, 2.5)


@dataclass(frozen=True)
class Noise:
    spectrum: Floats
    usual_floor: float

    @classmethod
    def fit(cls, powers: Sequence[Floats]) -> "Noise":
        """Each bin's mean over the frames in which its neighbours are quietest, so that trimmed
        recordings need no pauses. Choosing by the bin itself would find too little."""
        heard = np.vstack([_heard(each) for each in powers])
        neighbours = (abs(np.arange(_BINS) - _BINS // 2) > _OWN_BINS // 2).astype(np.float32)
        around = uniform_filter1d(convolve1d(np.log(heard + TINY), neighbours), _FRAMES, axis=0)
        is_quiet = around <= np.quantile(around, _QUIET_SHARE, axis=0)
        spectrum = heard.mean(axis=0, where=is_quiet) + TINY
        return cls(spectrum, float(np.median([_floor(each, spectrum) for each in powers])))

    def within(self, power: Floats) -> Floats:
        """The spectrum at the level that it has in one recording."""
        level = _floor(power, self.spectrum) / self.usual_floor
        return self.spectrum * float(np.clip(level, *_LEVEL_RANGE))


def _heard(power: Floats) -> Floats:
    """The frames that touch neither an end nor digital silence, if there are any."""
    least = minimum_filter1d(power.mean(axis=1), 2 * OVERLAP + 1, mode="constant")
    return power[least > _DIGITAL_SILENCE] if least.max() > _DIGITAL_SILENCE else power


def _floor(power: Floats, spectrum: Floats) -> float:
    local = uniform_filter(_heard(power) / spectrum, (_FRAMES, _BINS))
    return max(float(np.quantile(local[::2, ::4], _QUIET_SHARE)), TINY)
