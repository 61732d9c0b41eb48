"""`uniform`: every period alike, voiced or not (Cabral 2013)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.building.analysis.epochs import polarity
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.marking import own_f0
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.building.resynth.retiming import pulses_for
from pulsewright.dsp.lattice import all_zero_filter
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import between_frames, samples_per_frame
from pulsewright.methods.uniform.periods import Periods, boundaries_hz
from pulsewright.methods.uniform.synthesis import Departures, Whitening, excite
from pulsewright.methods.uniform.training.analysis import analyse, mean_period
from pulsewright.methods.uniform.vocoder.prediction import Prediction
from pulsewright.speaking.labels.events import Event

_BANDS = 8


class Analysed(NamedTuple):
    marks: Marks
    periods: Periods
    prediction: Prediction
    polarity: int


class Uniform(Vocoder[Analysed]):
    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        boundary: Literal["fixed", "estimated"] = "fixed"
        whitening: Whitening = "full"
        steady: bool = True

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Analysed:
        # The tracker gives two numbers for the whole recording, and decides nothing for a frame.
        rate, f0_hz = self.sample_rate, own_f0(samples, self.sample_rate)
        sign = polarity(samples, rate, f0_hz)
        marks, periods = analyse(sign * samples, rate, mean_period(f0_hz, rate))
        lsf = marks.by_frame(from_polynomials(periods.tracts), len(samples), rate)
        if self.settings.boundary == "estimated":
            contour = marks.by_frame(rate / marks.periods, len(samples), rate).clip(40, 1000)
            hnr_db = band_hnr_db(all_zero_filter(samples, lsf, rate), rate, contour, _BANDS)
            own = between_frames(hnr_db, marks.times / samples_per_frame(rate))
            periods = periods._replace(boundaries_hz=boundaries_hz(own, rate)[:, None])
        return Analysed(marks, periods, Prediction.of(samples, lsf, rate), sign)

    def synthesise(self, analysis: Analysed, target: Target, rng: np.random.Generator) -> Signal:
        (marks, periods, prediction, sign), rate = analysis, self.sample_rate
        times = pulses_for(marks.times, target, rate)
        places = np.interp(target.timing.to_source(times), marks.times, np.arange(len(marks)))
        own = periods.at(np.rint(places).astype(np.int64))
        departures = Departures(self.settings.whitening, self.settings.steady)
        excitation = excite(own, times, departures, target.length, rate, rng)
        return sign * prediction.speech(excitation, target, rate)
