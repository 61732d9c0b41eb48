"""An excitation as a vocoder: it renders measured streams instead of predicted ones."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.building.analysis.catalogue import Subject, measure_all
from pulsewright.building.analysis.epochs import polarity
from pulsewright.building.analysis.marking import own_f0
from pulsewright.building.analysis.settings import FeatureSettings, HnrSettings, SpectrumSettings
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.building.resynth.retiming import frame_origins, retimed_f0
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import between_frames
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters, with_formants_moved
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.labels.events import Event
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM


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
        parameters = replace(self._parameters(streams), options=change.for_rendering())
        speech = self._excitation.render(with_formants_moved(parameters), analysis.learned, rng)
        return analysis.polarity * speech[: target.length]

    @property
    def _excitation(self) -> Excitation:
        return make_trainer(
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
