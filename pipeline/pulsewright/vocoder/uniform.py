"""`uniform`: every period alike, voiced or not (Cabral 2013)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lattice import all_pole_filter, all_zero_filter
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import between_frames, samples_per_frame
from pulsewright.excitation.uniform.analysis import Periods, analyse, boundaries_hz, mean_period
from pulsewright.excitation.uniform.synthesis import add_periods
from pulsewright.features.epochs import polarity
from pulsewright.features.hnr import band_hnr_db
from pulsewright.features.marking import own_f0
from pulsewright.labels.events import Event
from pulsewright.vocoder.interface import Target, Vocoder
from pulsewright.vocoder.retiming import pulses_for, retimed_lsf

_BANDS = 8


class Analysed(NamedTuple):
    marks: Marks
    periods: Periods
    lsf: Floats
    boundaries_hz: Floats | None
    polarity: int


class Uniform(Vocoder[Analysed]):
    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        boundary: Literal["fixed", "estimated"] = "fixed"

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Analysed:
        # The tracker gives two numbers for the whole recording, and decides nothing for a frame.
        rate, f0_hz = self.sample_rate, own_f0(samples, self.sample_rate)
        sign = polarity(samples, rate, f0_hz)
        marks, periods, lsf = analyse(sign * samples, rate, mean_period(f0_hz, rate))
        if self.settings.boundary == "fixed":
            return Analysed(marks, periods, lsf, None, sign)
        contour = marks.by_frame(rate / marks.periods, len(samples), rate).clip(40, 1000)
        hnr_db = band_hnr_db(all_zero_filter(samples, lsf, rate), rate, contour, _BANDS)
        found = between_frames(boundaries_hz(hnr_db, rate), marks.times / samples_per_frame(rate))
        return Analysed(marks, periods, lsf, found, sign)

    def synthesise(self, analysis: Analysed, target: Target, rng: np.random.Generator) -> Signal:
        marks, periods, lsf, boundaries, sign = analysis
        rate, excitation = self.sample_rate, np.zeros(target.length)
        times = pulses_for(marks.times, target, rate)
        places = np.interp(target.timing.to_source(times), marks.times, np.arange(len(marks)))
        rows, lengths = (
            np.rint(places).astype(np.int64),
            np.diff(times, append=2 * times[-1] - times[-2]),
        )
        for some in in_blocks(len(times)):
            own = None if boundaries is None else boundaries[rows[some]]
            add_periods(
                excitation, periods.at(rows[some]), times[some], lengths[some], own, rate, rng
            )
        return sign * all_pole_filter(excitation, retimed_lsf(lsf, target, rate), rate)
