"""`frequency-mixed`: epochs' spectra, interpolated and with fresh noise (Acero 1998, section 6)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from pulsewright.base.arrays import Signal, unnest
from pulsewright.building.analysis.marking import own_marks
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.building.resynth.retiming import retimed_marks
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import between_frames
from pulsewright.methods.frequency_mixed.spectra import (
    HELD_PACE,
    EpochSpectra,
    frequencies,
    grains,
    smoothed,
    with_breath,
    with_formants_moved,
    without_ripple,
)
from pulsewright.methods.frequency_mixed.training.analysis import analyse
from pulsewright.methods.frequency_mixed.vq import TIME_STEPS, Codebooks
from pulsewright.speaking.labels.events import Event

_QUANTISED_SMOOTHING_MS = 3


class FrequencyMixed(Vocoder[tuple[EpochSpectra, Marks]]):
    takes = Vocoder.takes | {"breath", "equalise", "loudness", "voice"}

    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        smoothing_ms: Annotated[float, Ge(0), Le(100)] | None = None

    def analyse(
        self, samples: Signal, events: Sequence[Event] | None
    ) -> tuple[EpochSpectra, Marks]:
        rate = self.sample_rate
        marks, sign = own_marks(samples, rate)
        if self.trained is None:
            return analyse(samples, marks, rate), marks
        stretches = (np.rint(marks.times[s] * TIME_STEPS) / TIME_STEPS for s in marks.stretches)
        marks = Marks.around(stretches, len(samples), rate)
        books = Codebooks(**unnest("speech", self.trained.learned))
        # The codebooks were trained with closures upwards.
        codes = books.encode(analyse(sign * samples, marks, rate), rate)
        spectra = books.decode(codes, marks.voiced, rate)
        return spectra._replace(voiced=sign * spectra.voiced), marks

    def synthesise(
        self, analysis: tuple[EpochSpectra, Marks], target: Target, rng: np.random.Generator
    ) -> Signal:
        (spectra, marks), rate = analysis, self.sample_rate
        if (smoothing_ms := self.settings.smoothing_ms) is None:
            smoothing_ms = _QUANTISED_SMOOTHING_MS if self.trained else 0
        spectra = smoothed(spectra, marks, smoothing_ms * rate / 1000)
        new, places = retimed_marks(marks, target, rate)
        speech, periods = np.zeros(target.length), new.periods
        is_held_noise = ~new.voiced & (np.gradient(places) < HELD_PACE)
        for some in in_blocks(len(new)):
            own = EpochSpectra(*(between_frames(part, places[some]) for part in spectra))
            own = self._changed(without_ripple(own, is_held_noise[some]), target.change)
            add_spectra(speech, grains(own, periods[some], rng), new.times[some])
        return speech

    def _changed(self, spectra: EpochSpectra, change: Change) -> EpochSpectra:
        rate = self.sample_rate
        spectra = with_breath(with_formants_moved(spectra, change, rate), change, rate)
        log_gains = change.gains_db(frequencies(rate)) * np.log(10) / 20
        return spectra._replace(log_envelopes=spectra.log_envelopes + log_gains)
