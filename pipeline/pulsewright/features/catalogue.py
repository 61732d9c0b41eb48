"""The features that are measured once F0 is known, by name."""

from collections.abc import Callable
from typing import Any

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.features.epochs import find_epochs, polarity
from pulsewright.features.hnr import band_hnr_db
from pulsewright.features.names import EPOCHS, SPECTRUM
from pulsewright.features.settings import HnrSettings, SpectrumSettings
from pulsewright.features.spectrum import mel_cepstra


def _mcep(samples: Signal, sample_rate: int, f0_hz: Floats, settings: SpectrumSettings) -> Floats:
    warping = mel_warping(sample_rate)
    return mel_cepstra(samples, sample_rate, f0_hz, settings.order, warping).astype(np.float32)


def _hnr(samples: Signal, sample_rate: int, f0_hz: Floats, settings: HnrSettings) -> Floats:
    residual = prediction_residual(samples, sample_rate)
    return band_hnr_db(residual, sample_rate, f0_hz, settings.bands).astype(np.float32)


def _epochs(samples: Signal, sample_rate: int, f0_hz: Floats, settings: None) -> Ints:
    sign = polarity(samples, sample_rate, f0_hz)
    return np.concatenate([[sign], find_epochs(sign * samples, sample_rate, f0_hz)])


MEASURES: dict[str, Callable[[Signal, int, Floats, Any], Floats | Ints]] = {
    SPECTRUM: _mcep,
    "hnr": _hnr,
    EPOCHS: _epochs,
}
