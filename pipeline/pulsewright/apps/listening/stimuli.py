"""The sounds that listeners get: equally loud, with anchors and plainly bad ones to check by."""

from collections.abc import Mapping
from typing import TypeVar

import numpy as np
import pyloudnorm
from scipy.signal import ellip, sosfiltfilt

from pulsewright.base.arrays import Signal

Name = TypeVar("Name")
_PEAK = 0.98
_MEASURED_SECONDS = 1
_LOW_ANCHOR_HZ, _MID_ANCHOR_HZ, _MID_ANCHOR_STOP_HZ = 3500, 7000, 9000
_MUFFLED_HZ = 900


def loudness_lufs(samples: Signal, sample_rate: int) -> float:
    """By ITU-R BS.1770. A sound too short for its blocks is repeated."""
    whole = np.resize(samples, max(len(samples), _MEASURED_SECONDS * sample_rate))
    # Measured at full scale, or its gate at -70 LUFS would take a quiet file for silence.
    peak = abs(samples).max()
    return pyloudnorm.Meter(sample_rate).integrated_loudness(whole / peak) + 20 * np.log10(peak)


def equal_gains(
    sounds: Mapping[Name, Signal], sample_rate: int, wanted_lufs: float
) -> tuple[dict[Name, float], float]:
    """Gains for one loudness, and that loudness: the wanted one, or less if any would clip."""
    levels = {name: loudness_lufs(each, sample_rate) for name, each in sounds.items()}
    highest = (levels[n] + 20 * np.log10(_PEAK / abs(each).max()) for n, each in sounds.items())
    reached = float(min(wanted_lufs, *highest))
    return {name: 10 ** ((reached - level) / 20) for name, level in levels.items()}, reached


def anchor_cutoffs_hz(sample_rate: int) -> list[float]:
    """Of ITU-R BS.1534-3. The low one is lower still where the rate leaves little above it."""
    has_room = sample_rate >= 2 * _MID_ANCHOR_STOP_HZ
    return [min(_LOW_ANCHOR_HZ, sample_rate / 4), *[_MID_ANCHOR_HZ] * has_room]


def degraded(samples: Signal, sample_rate: int, rng: np.random.Generator) -> Signal:
    """Rough, muffled and hissing: worse than any system, on any loudspeaker."""
    noisy = samples * (1 + 2 * rng.standard_normal(len(samples)))
    muffled = low_passed(noisy, _MUFFLED_HZ, sample_rate)
    return muffled + 0.5 * muffled.std() * rng.standard_normal(len(samples))


def low_passed(samples: Signal, cutoff_hz: float, sample_rate: int) -> Signal:
    return sosfiltfilt(ellip(8, 0.04, 40, cutoff_hz, fs=sample_rate, output="sos"), samples)
