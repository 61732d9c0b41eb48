"""`frequency-mixed`: epochs' spectra, interpolated and with fresh noise (Acero 1998, section 6)."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le
from scipy.ndimage import convolve1d

from pulsewright.analysis.marking import own_marks
from pulsewright.base.arrays import Bools, Floats, Signal, unnest
from pulsewright.dsp.formants import warped
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import between_frames
from pulsewright.excitation.frequencymixed.spectra import (
    EpochSpectra,
    frequencies,
    grains,
    smoothed,
)
from pulsewright.excitation.frequencymixed.training.analysis import analyse
from pulsewright.excitation.frequencymixed.vq import TIME_STEPS, Codebooks
from pulsewright.labels.events import Event
from pulsewright.resynth.change import Change
from pulsewright.resynth.interface import Target, Vocoder
from pulsewright.resynth.retiming import retimed_marks

_QUANTISED_SMOOTHING_MS = 3
# In epochs of the recording for each of the result.
_HELD_PACE = 0.6
# About 500 Hz, at any sample rate.
_RIPPLE_BINS = 17
# The noise that more breath adds where there was none: -20 dB from this frequency up.
_BREATH_HZ, _BREATH_POWER = 2000, 0.01


class FrequencyMixed(Vocoder[tuple[EpochSpectra, Marks]]):
    takes = Vocoder.takes | {"breath", "equalise", "voice"}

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
        is_held_noise = ~new.voiced & (np.gradient(places) < _HELD_PACE)
        for some in in_blocks(len(new)):
            own = EpochSpectra(*(between_frames(part, places[some]) for part in spectra))
            _even_out(own.log_envelopes, is_held_noise[some])
            own = self._changed(own, target.change)
            add_spectra(speech, grains(own, periods[some], rng), new.times[some])
        return speech

    def _changed(self, spectra: EpochSpectra, change: Change) -> EpochSpectra:
        rate, hz = self.sample_rate, frequencies(self.sample_rate)
        if change.moves_formants:
            spectra = EpochSpectra(*(warped(part, change.origins_hz, rate) for part in spectra))
        log_envelopes, voiced, unvoiced = spectra
        if change.equalise:
            log_envelopes = log_envelopes + change.equalise.at(hz) * np.log(10) / 20
        if change.breath:
            gain = 10 ** (change.breath / 10)
            added = max(0, gain - 1) * _BREATH_POWER * np.minimum(hz / _BREATH_HZ, 1) ** 2
            unvoiced = np.sqrt(gain * unvoiced**2 + added * abs(voiced) ** 2)
        return EpochSpectra(log_envelopes, voiced, unvoiced)


def _even_out(log_envelopes: Floats, rows: Bools) -> None:
    """One epoch's noise has chance peaks, which would ring if they were held for several."""
    power = convolve1d(np.exp(2 * log_envelopes[rows]), np.ones(_RIPPLE_BINS), mode="mirror")
    # The lowest bins keep theirs, or the rumble below the voice would be spread over it.
    log_envelopes[rows, _RIPPLE_BINS:] = np.log(power / _RIPPLE_BINS)[:, _RIPPLE_BINS:] / 2
