"""The features that are measured once F0 is known, by name."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.building.analysis import iaif, source
from pulsewright.building.analysis.epochs import find_epochs, polarity
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.settings import FeatureSettings
from pulsewright.building.analysis.spectrum import default_order, mel_cepstra, refined_mel_cepstra
from pulsewright.dsp.contour import from_log_f0
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.mlsa import inverse_filter
from pulsewright.dsp.spectra import energy_db
from pulsewright.speaking.model import streams

_LARGEST_HALF = 65504


@dataclass(frozen=True)
class Subject:
    """A recording, and the features of it that are known so far."""

    samples: Signal
    rate: int
    known: Mapping[str, Any]

    @property
    def f0_hz(self) -> Floats:
        return from_log_f0(self.known[streams.PITCH])

    @cached_property
    def flow_derivative(self) -> Signal:
        return iaif.flow_derivative(self.samples, self.rate, self.known[streams.TRACT])


@dataclass(frozen=True)
class Measure:
    compute: Callable[[Subject, Any], Floats | Ints]
    """Given the recipe's settings for this feature, if it has any."""
    after: tuple[str, ...] = (streams.PITCH,)
    dtype: type = np.float32

    def of(self, subject: Subject, settings: Any) -> Floats | Ints:
        return self.compute(subject, settings).astype(self.dtype)


def _mcep(it: Subject, settings: Any) -> Floats:
    analyse = refined_mel_cepstra if settings.envelope == "refined" else mel_cepstra
    order = settings.order or default_order(it.rate)
    return analyse(it.samples, it.rate, it.f0_hz, order, mel_warping(it.rate))


def _hnr(it: Subject, settings: Any) -> Floats:
    residual = prediction_residual(it.samples, it.rate, f0_hz=it.f0_hz)
    return band_hnr_db(residual, it.rate, it.f0_hz, settings.bands)


def _energy(it: Subject, _: None) -> Floats:
    return energy_db(high_passed(it.samples, it.rate), it.rate, len(it.f0_hz))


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
    left = inverse_filter(it.samples, it.known[streams.SPECTRUM], mel_warping(it.rate), it.rate)
    return left.clip(-_LARGEST_HALF, _LARGEST_HALF)


MEASURES = {
    streams.SPECTRUM: Measure(_mcep),
    streams.HNR: Measure(_hnr),
    streams.ENERGY: Measure(_energy),
    streams.HARMONICS: Measure(_harmonics, (streams.PITCH, streams.TRACT)),
    streams.SOURCE: Measure(_source, (streams.PITCH, streams.TRACT)),
    streams.TRACT: Measure(_tract),
    streams.EPOCHS: Measure(_epochs, dtype=np.int64),
    # A residual has about unit power, so half precision is 66 dB below it.
    streams.RESIDUAL: Measure(_residual, (streams.SPECTRUM,), np.float16),
}
GLOTTAL = (streams.TRACT, streams.SOURCE, streams.HARMONICS, streams.ENERGY)
"""These share much of their work, and are measured together."""


def measure_all(subject: Subject, features: Iterable[str], settings: FeatureSettings) -> Arrays:
    """What is known of one recording, with `features` and those that they are measured after."""
    known = dict(subject.known)
    for name in features:
        if name not in known:
            known = measure_all(replace(subject, known=known), MEASURES[name].after, settings)
            own = getattr(settings, name, None)
            known[name] = MEASURES[name].of(replace(subject, known=known), own)
    return known
