"""Features are measured by name once F0 is known, with the settings that a recipe gives them."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal

import numpy as np
from annotated_types import Ge, Le

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.building.analysis.closures import find_epochs, polarity
from pulsewright.building.analysis.glottal import (
    flow_derivative,
    harmonics_db,
    source_lsf,
    tract_lsf,
)
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.spectrum import mel_cepstra, refined_mel_cepstra
from pulsewright.dsp.contour import from_log_f0
from pulsewright.dsp.filters import high_passed
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.mlsa import inverse_filter
from pulsewright.dsp.spectra import energy_db
from pulsewright.speaking.model import streams

Envelope = Literal["refined", "world"]


@dataclass(frozen=True)
class PitchSettings:
    """A limit that is not given is found from the corpus."""

    tracker: Literal["rapt", "dio", "harvest", "autocorrelation"] = "rapt"
    floor_hz: Annotated[float, Ge(30), Le(1000)] | None = None
    ceiling_hz: Annotated[float, Ge(100), Le(1600)] | None = None


@dataclass(frozen=True)
class SpectrumSettings:
    order: Annotated[int, Ge(8), Le(79)] | None = None  # Otherwise it follows from the sample rate.
    envelope: Envelope = "refined"


@dataclass(frozen=True)
class HnrSettings:
    bands: Annotated[int, Ge(1), Le(12)] = 5


@dataclass(frozen=True)
class FeatureSettings:
    lf0: PitchSettings = PitchSettings()
    mcep: SpectrumSettings = SpectrumSettings()
    hnr: HnrSettings = HnrSettings()


@dataclass(frozen=True)
class Subject:
    """This is a recording, with those of its features that are known so far."""

    samples: Signal
    rate: int
    known: Mapping[str, Any]

    @property
    def f0_hz(self) -> Floats:
        return from_log_f0(self.known[streams.PITCH])

    @cached_property
    def speech(self) -> Signal:
        return high_passed(self.samples, self.rate)

    @cached_property
    def flow(self) -> Signal:
        return flow_derivative(self.speech, self.rate, self.known[streams.TRACT])


@dataclass(frozen=True)
class Measure:
    compute: Callable[[Subject, Any], Floats | Ints]  # It is given the feature's settings, if any.
    after: tuple[str, ...] = (streams.PITCH,)
    dtype: type = np.float32

    def of(self, subject: Subject, settings: Any) -> Floats | Ints:
        return self.compute(subject, settings).astype(self.dtype)


def _mcep(it: Subject, settings: SpectrumSettings) -> Floats:
    analyse = refined_mel_cepstra if settings.envelope == "refined" else mel_cepstra
    # These orders draw the band below 8 kHz about as finely at any rate.
    order = settings.order or (39 if it.rate <= 24000 else 55)
    return analyse(it.samples, it.rate, it.f0_hz, order, mel_warping(it.rate))


def _hnr(it: Subject, settings: HnrSettings) -> Floats:
    residual = prediction_residual(it.samples, it.rate, f0_hz=it.f0_hz)
    return band_hnr_db(residual, it.rate, it.f0_hz, settings.bands)


def _energy(it: Subject, _: None) -> Floats:
    return energy_db(it.speech, it.rate, len(it.f0_hz))


def _epochs(it: Subject, _: None) -> Ints:
    sign = polarity(it.samples, it.rate, it.f0_hz)
    return np.concatenate([[sign], find_epochs(sign * it.samples, it.rate, it.f0_hz)])


def _residual(it: Subject, _: None) -> Signal:
    """Return the MLSA residual. At its unit power, the rounding of half precision is at -66 dB."""
    left = inverse_filter(it.samples, it.known[streams.SPECTRUM], mel_warping(it.rate), it.rate)
    return left.clip(np.finfo(np.float16).min, np.finfo(np.float16).max)


_OF_FLOW = (streams.PITCH, streams.TRACT)
MEASURES = {
    streams.SPECTRUM: Measure(_mcep),
    streams.HNR: Measure(_hnr),
    streams.ENERGY: Measure(_energy),
    streams.HARMONICS: Measure(lambda it, _: harmonics_db(it.flow, it.rate, it.f0_hz), _OF_FLOW),
    streams.SOURCE: Measure(lambda it, _: source_lsf(it.flow, it.rate, it.f0_hz), _OF_FLOW),
    streams.TRACT: Measure(lambda it, _: tract_lsf(it.speech, it.rate, it.f0_hz)),
    streams.EPOCHS: Measure(_epochs, dtype=np.int64),
    streams.RESIDUAL: Measure(_residual, (streams.SPECTRUM,), np.float16),
}
GLOTTAL = (streams.TRACT, streams.SOURCE, streams.HARMONICS, streams.ENERGY)  # These share a job.


def measure_all(subject: Subject, features: Iterable[str], settings: FeatureSettings) -> Arrays:
    """Return what is known of a recording, with `features` and all that those depend on."""
    known = dict(subject.known)
    for name in features:
        if name not in known:
            known = measure_all(replace(subject, known=known), MEASURES[name].after, settings)
            own = getattr(settings, name, None)
            known[name] = MEASURES[name].of(replace(subject, known=known), own)
    return known
