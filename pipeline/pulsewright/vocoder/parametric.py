"""An excitation as a vocoder: it renders measured streams instead of predicted ones."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.dsp.contour import bridge_unvoiced, to_log_f0
from pulsewright.dsp.formants import shifted_lsf, shifted_mcep
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import between_frames
from pulsewright.excitation.interface import Excitation, Parameters, Recording
from pulsewright.excitation.registry import make_excitation
from pulsewright.features.catalogue import Subject, measure_all
from pulsewright.features.creak import with_creak_voiced
from pulsewright.features.names import EPOCHS, HNR, PITCH, SPECTRUM, TRACT
from pulsewright.features.pitch import ANY_SPEAKER, speaker_range, track_f0
from pulsewright.features.settings import FeatureSettings, HnrSettings, PitchSettings
from pulsewright.model.trees import Trees
from pulsewright.vocoder.change import Change
from pulsewright.vocoder.interface import Vocoder

_FORMANT_SHIFTS: dict[str, Callable[[Floats, float, int], Floats]] = {
    SPECTRUM: shifted_mcep,
    TRACT: shifted_lsf,
}
_ONE_LEAF = Trees(np.array([~0]), np.zeros(0, dtype=np.int64), np.zeros((0, 2), dtype=np.int64))


class Measured(NamedTuple):
    parameters: Parameters
    learned: Arrays
    sample_count: int


class Parametric(Vocoder[Measured]):
    """For an excitation that drives the mel-cepstral filter, and learns nothing."""

    def analyse(self, samples: Signal) -> Measured:
        streams = self._measure(samples, (SPECTRUM, *self._excitation.needs))
        return Measured(self._parameters(streams), {}, len(samples))

    def synthesise(self, analysis: Measured, change: Change, rng: np.random.Generator) -> Signal:
        measured, rate = analysis.parameters, self.sample_rate
        origins = change.origins(analysis.sample_count, rate)
        streams = {name: between_frames(each, origins) for name, each in measured.streams.items()}
        f0_hz = between_frames(bridge_unvoiced(measured.f0_hz), origins) * 2 ** (change.pitch / 12)
        streams[PITCH] = to_log_f0(
            f0_hz * (between_frames(1.0 * (measured.f0_hz > 0), origins) > 0.5)
        )
        if change.formant != 1:
            for name in streams.keys() & _FORMANT_SHIFTS:
                streams[name] = _FORMANT_SHIFTS[name](streams[name], change.formant, rate)
        speech = self._excitation.render(self._parameters(streams), analysis.learned, rng)
        return speech[: change.length(analysis.sample_count)]

    @property
    def _excitation(self) -> Excitation:
        return make_excitation(self.name, self.loan.settings if self.loan else {}, self.sample_rate)

    def _measure(self, samples: Signal, features: tuple[str, ...]) -> Arrays:
        rate, settings = self.sample_rate, FeatureSettings()
        if self.loan and HNR in self.loan.dimensions:
            settings = FeatureSettings(hnr=HnrSettings(self.loan.dimensions[HNR]))
        limits = speaker_range([samples], rate) or ANY_SPEAKER
        f0_hz = track_f0(samples, rate, limits, PitchSettings.tracker)
        known = {PITCH: to_log_f0(with_creak_voiced(samples, rate, f0_hz))}
        return measure_all(Subject(samples, rate, known), features, settings)

    def _parameters(self, streams: Arrays) -> Parameters:
        unlabelled = np.full(len(streams[PITCH]), -1)
        return Parameters(self.sample_rate, mel_warping(self.sample_rate), streams, unlabelled)


class Glottal(Parametric):
    """For one that has glottal pulses: those of the voice, or else of the recording itself."""

    def analyse(self, samples: Signal) -> Measured:
        excitation = self._excitation
        if self.loan:
            streams = self._measure(samples, tuple(n for n in excitation.needs if n != EPOCHS))
            return Measured(self._parameters(streams), self.loan.learned, len(samples))
        streams = self._measure(samples, excitation.needs)
        sign, epochs = np.split(streams.pop(EPOCHS), [1])
        recording = Recording(self._parameters(streams), epochs, None, lambda: sign * samples)
        learned = excitation.fit(excitation.gather([recording], _ONE_LEAF, {}), _ONE_LEAF, {})
        return Measured(recording.parameters, learned, len(samples))

    @property
    def _excitation(self) -> Excitation:
        """Without formant enhancement, which undoes an averaging that a recording never had."""
        excitation = super()._excitation
        excitation.settings = replace(excitation.settings, valley_gain=1.0)
        return excitation
