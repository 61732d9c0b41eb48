"""The features that are measured once F0 is known, by name."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.contour import from_log_f0
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.mlsa import inverse_filter
from pulsewright.features import iaif, names, source
from pulsewright.features.epochs import find_epochs, polarity
from pulsewright.features.hnr import band_hnr_db
from pulsewright.features.settings import FeatureSettings
from pulsewright.features.spectrum import mel_cepstra

_LARGEST_HALF = 65504


@dataclass(frozen=True)
class Subject:
    """A recording, and the features of it that are known so far."""

    samples: Signal
    rate: int
    known: Mapping[str, Any]

    @property
    def f0_hz(self) -> Floats:
        return from_log_f0(self.known[names.PITCH])

    @property
    def flow_derivative(self) -> Signal:
        return iaif.flow_derivative(self.samples, self.rate, self.known[names.TRACT])


@dataclass(frozen=True)
class Measure:
    compute: Callable[[Subject, Any], Floats | Ints]
    """Given the recipe's settings for this feature, if it has any."""
    after: tuple[str, ...] = (names.PITCH,)
    dtype: type = np.float32

    def of(self, subject: Subject, settings: Any) -> Floats | Ints:
        return self.compute(subject, settings).astype(self.dtype)


def _mcep(it: Subject, settings: Any) -> Floats:
    return mel_cepstra(it.samples, it.rate, it.f0_hz, settings.order, mel_warping(it.rate))


def _hnr(it: Subject, settings: Any) -> Floats:
    return band_hnr_db(prediction_residual(it.samples, it.rate), it.rate, it.f0_hz, settings.bands)


def _energy(it: Subject, _: None) -> Floats:
    return source.energy_db(iaif.high_passed(it.samples, it.rate), it.rate, len(it.f0_hz))


def _tract(it: Subject, _: None) -> Floats:
    return iaif.tract_lsf(it.samples, it.rate, it.f0_hz)


def _source(it: Subject, _: None) -> Floats:
    return source.source_lsf(it.flow_derivative, it.rate, it.f0_hz)


def _harmonics(it: Subject, _: None) -> Floats:
    return source.harmonics_db(it.flow_derivative, it.rate, it.f0_hz)


def _epochs(it: Subject, _: None) -> Ints:
    sign = polarity(it.samples, it.rate, it.f0_hz)
    return np.concatenate([[sign], find_epochs(sign * it.samples, it.rate, it.f0_hz)])


def _residual(it: Subject, _: None) -> Signal:
    left = inverse_filter(it.samples, it.known[names.SPECTRUM], mel_warping(it.rate), it.rate)
    return left.clip(-_LARGEST_HALF, _LARGEST_HALF)


MEASURES = {
    names.SPECTRUM: Measure(_mcep),
    names.HNR: Measure(_hnr),
    names.ENERGY: Measure(_energy),
    names.HARMONICS: Measure(_harmonics, (names.PITCH, names.TRACT)),
    names.SOURCE: Measure(_source, (names.PITCH, names.TRACT)),
    names.TRACT: Measure(_tract),
    names.EPOCHS: Measure(_epochs, dtype=np.int64),
    # A residual has about unit power, so half precision is 66 dB below it.
    names.RESIDUAL: Measure(_residual, (names.SPECTRUM,), np.float16),
}


def measure_all(subject: Subject, features: Iterable[str], settings: FeatureSettings) -> Arrays:
    """What is known of one recording, with `features` and those that they are measured after."""
    known = dict(subject.known)
    for name in features:
        if name not in known:
            known = measure_all(replace(subject, known=known), MEASURES[name].after, settings)
            own = getattr(settings, name, None)
            known[name] = MEASURES[name].of(replace(subject, known=known), own)
    return known
