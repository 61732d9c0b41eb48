"""`lpc-hnm`: the baseline of Cabral 2013, section 3.1. Impulses below 4 kHz and noise above."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, NamedTuple

import numpy as np
from annotated_types import Ge, Le

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.epochs import polarity
from pulsewright.building.analysis.marking import own_range
from pulsewright.building.analysis.pitch import rapt_with_bias
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.building.resynth.retiming import frame_origins, retimed_f0
from pulsewright.dsp.contour import periods_at
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.pulses import pitch_marks, pulse_train, triangular_envelope, voicing
from pulsewright.dsp.units import frame_centres
from pulsewright.methods.uniform.periods import FIXED_BOUNDARY_HZ
from pulsewright.methods.uniform.synthesis import mixed
from pulsewright.methods.uniform.training.analysis import predictors
from pulsewright.methods.uniform.vocoder.prediction import Prediction
from pulsewright.speaking.labels.events import Event


class Analysed(NamedTuple):
    f0_hz: Floats
    prediction: Prediction
    polarity: int


class LpcHnm(Vocoder[Analysed]):
    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        voicing_bias: Annotated[float, Ge(-1), Le(1)] = 0.0

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Analysed:
        rate = self.sample_rate
        f0_hz = rapt_with_bias(samples, rate, own_range(samples, rate), self.settings.voicing_bias)
        centres = np.rint(frame_centres(len(f0_hz), rate)).astype(np.int64)
        lsf = from_polynomials(predictors(samples, centres, rate))
        return Analysed(f0_hz, Prediction.of(samples, lsf, rate), polarity(samples, rate, f0_hz))

    def synthesise(self, analysis: Analysed, target: Target, rng: np.random.Generator) -> Signal:
        rate, count = self.sample_rate, target.length
        origins = frame_origins(target, rate)
        f0_hz = retimed_f0(analysis.f0_hz, origins, target.change)
        pulses, voiced = pulse_train(f0_hz, count, rate), voicing(f0_hz, count, rate)
        marks = pitch_marks(f0_hz, count, rate)
        triangles = triangular_envelope(marks, periods_at(f0_hz, marks, rate), count)
        noise, size = rng.standard_normal(count), fast_length(count + rate // 10)
        parts = np.fft.rfft(np.array([[pulses], [noise * triangles * np.sqrt(voiced)]]), size)
        both = mixed(
            parts[0], parts[1], np.fft.rfftfreq(size, 1 / rate), np.array([FIXED_BOUNDARY_HZ])
        )
        excitation = np.fft.irfft(both[0], size)[:count] + noise * np.sqrt(1 - voiced)
        return analysis.polarity * analysis.prediction.speech(excitation, target, rate)
