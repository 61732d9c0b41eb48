"""Align a recording that a voice never heard with the voice's own model, and score against it."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Ints, Signal, offsets
from pulsewright.building.analysis.catalogue import MEASURES, Envelope, SpectrumSettings, Subject
from pulsewright.building.analysis.closures import find_epochs, polarity
from pulsewright.building.evaluation.distances import Analyser, distances, segmental_snr_db
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.training import hsmm
from pulsewright.building.training.hsmm import even_boundaries
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.units import FRAME_MS
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.generation import mean_durations, spoken_phones, whole_frames
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

_REACH_FRAMES = round(200 / FRAME_MS)  # Viterbi may move a boundary this far from time warping's.
_COARSE = slice(0, 9)  # The level and the broad shape of the spectrum suffice for time warping.


class HeldOut:
    """This is one test sentence. `envelope` must be the one that the voice was trained on."""

    def __init__(
        self,
        voice: VoiceData,
        contexts: Sequence[str],
        samples: Signal,
        analyser: Analyser,
        envelope: Envelope = "refined",
    ) -> None:
        self.voice = voice
        self.contexts = contexts
        self.samples = samples
        self.analyser = analyser
        self.analysis = analyser(samples)
        self._answers = voice.model.matcher.answers(contexts)
        self._predicted = whole_frames(mean_durations(voice.model, self._answers))
        known = {PITCH: to_log_f0(self.analysis.f0_hz).astype(np.float32)}
        settings = SpectrumSettings(voice.model.dimensions[SPECTRUM] - 1, envelope)
        spectrum = MEASURES[SPECTRUM].of(Subject(samples, voice.sample_rate, known), settings)
        self._streams = {SPECTRUM: spectrum.astype(np.float32), **known}

    def scores(self, excitation: str, spoken: Signal) -> dict[str, float]:
        """Score the sentence as it was `spoken` with that excitation."""
        found = distances(self.analysis, self.analyser(spoken))
        if self.boundaries is None:
            return found
        errors = self._predicted.sum(axis=1) - np.diff(self.boundaries[::STATES])
        if len(counted := errors[spoken_phones(self.contexts)]):
            found["duration_error_ms"] = FRAME_MS * float(np.sqrt(np.mean(counted**2)))
        rate = self.voice.sample_rate
        method = make_trainer(excitation, self.voice.excitations[excitation], rate)
        if method.matches_waveform:
            recording, learned = self.recording, self.voice.arrays_for(excitation)
            marks = method.best_marks(recording, learned)
            parameters = replace(recording.parameters, given_marks=marks)
            copy = method.render(parameters, learned, np.random.default_rng(0))
            found["segmental_snr_db"] = segmental_snr_db(recording.samples, copy, rate)
        return found

    @cached_property
    def boundaries(self) -> Ints | None:
        """Return each state's first frame by Viterbi, or None if the recording is too short.

        Time warping says roughly where to look, so that long silences lead nothing astray.
        """
        model, answers, frames = self.voice.model, self._answers, len(self.analysis.f0_hz)
        if frames < self._predicted.size:
            return None
        states = {
            name: model.streams[name].leaves[model.streams[name].trees.leaves(answers).ravel()]
            for name in self._streams
        }
        expected = np.repeat(states[SPECTRUM].means[:, 0], self._predicted.ravel(), axis=0)
        own, other = dtw_path(self._streams[SPECTRUM][:, _COARSE], expected[:, _COARSE])
        steps = np.searchsorted(other, offsets(self._predicted.sum(axis=1)))
        start = even_boundaries(np.append(own, frames)[steps], frames)
        band = hsmm.Band.around(start, _REACH_FRAMES)
        scores = np.zeros(band.cells[-1])
        for name, values in self._streams.items():
            hsmm.add_log_densities(scores, band, with_dynamics(values), states[name], 1.0)
        lengths = model.durations.leaves[model.durations.trees.leaves(answers)[:, 0]]
        terms = hsmm.duration_terms(lengths.means.ravel().astype(float), lengths.variances.ravel())
        return hsmm.viterbi(scores, band, terms)

    @cached_property
    def recording(self) -> Recording:
        """Return the recording as a training sentence would be given to an excitation."""
        assert self.boundaries is not None
        rate, f0_hz = self.voice.sample_rate, self.analysis.f0_hz
        leaves = self.voice.model.streams[SPECTRUM].trees.leaves(self._answers)
        clusters = np.repeat(leaves, np.diff(self.boundaries))
        parameters = Parameters(rate, self.voice.warping, self._streams, clusters)
        count = parameters.sample_count
        samples = np.pad(self.samples, (0, count))[:count] * polarity(self.samples, rate, f0_hz)
        epochs = find_epochs(samples, rate, f0_hz)
        return Recording(parameters, epochs, parameters.inverse_filter(samples), samples.copy)
