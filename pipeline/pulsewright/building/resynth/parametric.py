"""An excitation serves as a vocoder by rendering measured streams in place of predicted ones."""

from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.building.analysis import catalogue
from pulsewright.building.analysis.closures import polarity
from pulsewright.building.analysis.pitch import own_f0
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.streams import EPOCHS, HNR, PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees

_ONE_LEAF = Trees(np.array([~0]), np.zeros(0, dtype=np.int64), np.zeros((0, 2), dtype=np.int64))


class Parametric(Vocoder):
    """It uses the excitation of its name. Without a voice, that learns from the recording."""

    excitation_settings: ClassVar[dict[str, Any]] = {}

    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        rate, voice = target.sample_rate, self.voice
        stored = vars(voice.excitation(self.name).settings) if voice else {}
        method = make_trainer(self.name, stored | self.excitation_settings, rate)
        needs = (SPECTRUM, *method.needs) if method.uses_mcep else method.needs
        streams = self._measure(samples, rate, [n for n in needs if n != EPOCHS or not voice])
        closures, measured = streams.pop(EPOCHS, None), _unlabelled(streams, rate)
        sign = polarity(samples, rate, measured.f0_hz) if closures is None else int(closures[0])
        learned = voice.arrays_for(self.name) if voice else {}
        if closures is not None:
            recording = Recording(measured, closures[1:], None, lambda: sign * samples)
            learned = method.fit(method.gather([recording], _ONE_LEAF, {}), _ONE_LEAF, {})
        moved = {name: target.frames(each) for name, each in streams.items()}
        moved[PITCH] = to_log_f0(target.f0_hz(measured.f0_hz))
        parameters = replace(_unlabelled(moved, rate), options=target.change.for_rendering())
        return sign * method.render(parameters.with_formants_moved(), learned, rng)[: target.length]

    def _measure(self, samples: Signal, rate: int, features: list[str]) -> Arrays:
        # A copy should have all that the recording has, and its bursts as sharp as they can be.
        settings = catalogue.FeatureSettings(mcep=catalogue.SpectrumSettings(envelope="world"))
        if self.voice and HNR in self.voice.model.dimensions:
            bands = self.voice.model.dimensions[HNR]
            settings = replace(settings, hnr=catalogue.HnrSettings(bands))
        known = {PITCH: to_log_f0(own_f0(samples, rate))}
        return catalogue.measure_all(catalogue.Subject(samples, rate, known), features, settings)


def _unlabelled(streams: Arrays, rate: int) -> Parameters:
    return Parameters(rate, mel_warping(rate), streams, np.full(len(streams[PITCH]), -1))
