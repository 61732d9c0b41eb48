"""`frequency-mixed` interpolates epochs' spectra and adds fresh noise (Acero 1998, section 6)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Signal, unnest
from pulsewright.base.bounds import Between
from pulsewright.building.analysis.closures import own_marks
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.marks import TIME_STEPS, Marks, in_blocks
from pulsewright.methods.frequency_mixed.excitation import Codebooks, EpochSpectra, frequencies
from pulsewright.methods.frequency_mixed.training.trainer import analyse

_QUANTISED_SMOOTHING_MS = 3  # This hides quantisation noise. Longer windows lowered the mos.


class FrequencyMixed(Vocoder):
    takes = Vocoder.takes | {"breath", "equalise", "loudness", "voice"}

    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        smoothing_ms: Annotated[float, Between(0, 100)] | None = None

    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        rate, change = target.sample_rate, target.change
        spectra, marks = self._analyse(samples, rate)
        if (smoothing_ms := self.settings.smoothing_ms) is None:
            smoothing_ms = _QUANTISED_SMOOTHING_MS if self.voice else 0
        spectra = spectra.smoothed(marks, smoothing_ms * rate / 1000)
        new, places = target.marks(marks)
        gains = 10 ** (change.gains_db(frequencies(rate)) / 20)
        speech, paces, periods = np.zeros(target.length), np.gradient(places), new.periods
        for some in in_blocks(len(new)):
            own = spectra.at(places[some], paces[some], new.voiced[some])
            grains = own.with_formants_moved(change, rate).grains(periods[some], change, rate, rng)
            add_spectra(speech, gains * grains, new.times[some])
        return speech

    def _analyse(self, samples: Signal, rate: int) -> tuple[EpochSpectra, Marks]:
        marks, sign = own_marks(samples, rate)
        if self.voice is None:
            return analyse(samples, marks, rate), marks
        stretches = (np.rint(marks.times[s] * TIME_STEPS) / TIME_STEPS for s in marks.stretches)
        marks = Marks.around(stretches, len(samples), rate)
        books = Codebooks(**unnest("speech", self.voice.arrays_for(self.name)))
        # The codebooks were trained with closures upwards.
        codes = books.encode(analyse(sign * samples, marks, rate), rate)
        spectra = books.decode(codes, marks.voiced, rate)
        return spectra._replace(voiced=sign * spectra.voiced), marks
