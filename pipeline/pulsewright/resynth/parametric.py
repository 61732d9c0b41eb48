"""An excitation as a vocoder: it renders measured streams instead of predicted ones."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pulsewright.analysis.catalogue import Subject, measure_all
from pulsewright.analysis.epochs import polarity
from pulsewright.analysis.marking import own_f0
from pulsewright.analysis.settings import FeatureSettings, HnrSettings, SpectrumSettings
from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import between_frames
from pulsewright.excitation.interface import Excitation, Parameters, Recording
from pulsewright.excitation.registry import make_excitation
from pulsewright.excitation.streaming import Streaming
from pulsewright.labels.events import Event
from pulsewright.model.streams import EPOCHS, HNR, PITCH, SPECTRUM
from pulsewright.model.trees import Trees
from pulsewright.resynth.interface import Target, Vocoder
from pulsewright.resynth.retiming import frame_origins, retimed_f0

_ONE_LEAF = Trees(np.array([~0]), np.zeros(0, dtype=np.int64), np.zeros((0, 2), dtype=np.int64))


class Measured(NamedTuple):
    parameters: Parameters
    learned: Arrays
    polarity: int
    """That of the recording. Every excitation's own is 1."""


class Parametric(Vocoder[Measured]):
    """For an excitation that drives the mel-cepstral filter, and learns nothing."""

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Measured:
        streams = self._measure(samples, (SPECTRUM, *self._excitation.needs))
        return self._measured(samples, streams, {})

    def synthesise(self, analysis: Measured, target: Target, rng: np.random.Generator) -> Signal:
        measured, change, rate = analysis.parameters, target.change, self.sample_rate
        origins = frame_origins(target, rate)
        streams = {name: between_frames(each, origins) for name, each in measured.streams.items()}
        streams[PITCH] = to_log_f0(retimed_f0(measured.f0_hz, origins, change))
        excitation, parameters = self._excitation, self._parameters(streams)
        assert isinstance(excitation, Streaming)
        excitation.timbre = change
        speech = excitation.render(change.with_formants_moved(parameters), analysis.learned, rng)
        return analysis.polarity * speech[: target.length]

    @property
    def _excitation(self) -> Excitation:
        return make_excitation(
            self.name,
            self.trained.settings if self.trained else {},
            self.sample_rate,
        )

    def _measure(self, samples: Signal, features: tuple[str, ...]) -> Arrays:
        # A copy should have all that the recording has, and its bursts as sharp as they can be.
        rate, settings = self.sample_rate, FeatureSettings(mcep=SpectrumSettings(envelope="world"))
        if self.trained and HNR in self.trained.dimensions:
            settings = replace(settings, hnr=HnrSettings(self.trained.dimensions[HNR]))
        known = {PITCH: to_log_f0(own_f0(samples, rate))}
        return measure_all(Subject(samples, rate, known), features, settings)

    def _measured(self, samples: Signal, streams: Arrays, learned: Arrays) -> Measured:
        parameters = self._parameters(streams)
        return Measured(parameters, learned, polarity(samples, self.sample_rate, parameters.f0_hz))

    def _parameters(self, streams: Arrays) -> Parameters:
        unlabelled = np.full(len(streams[PITCH]), -1)
        return Parameters(self.sample_rate, mel_warping(self.sample_rate), streams, unlabelled)


class Mixed(Parametric):
    takes = Parametric.takes | {"breath"}


class Glottal(Parametric):
    """For one that has glottal pulses: those of the voice, or else of the recording itself."""

    takes = Parametric.takes | {"voice"}

    def analyse(self, samples: Signal, events: Sequence[Event] | None) -> Measured:
        excitation = self._excitation
        if self.trained:
            streams = self._measure(samples, tuple(n for n in excitation.needs if n != EPOCHS))
            return self._measured(samples, streams, self.trained.learned)
        streams = self._measure(samples, excitation.needs)
        sign, epochs = np.split(streams.pop(EPOCHS), [1])
        recording = Recording(self._parameters(streams), epochs, None, lambda: sign * samples)
        learned = excitation.fit(excitation.gather([recording], _ONE_LEAF, {}), _ONE_LEAF, {})
        return Measured(recording.parameters, learned, int(sign[0]))

    @property
    def _excitation(self) -> Excitation:
        """Without formant enhancement, which undoes an averaging that a recording never had."""
        excitation = super()._excitation
        excitation.settings = replace(excitation.settings, valley_gain=1.0)
        return excitation


class SinglePulse(Glottal):
    takes = Glottal.takes | {"breath"}
