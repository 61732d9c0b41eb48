"""A recording that a voice never heard, aligned by the voice's own model."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, Signal, offsets
from pulsewright.building.analysis.catalogue import MEASURES, Subject
from pulsewright.building.analysis.epochs import find_epochs, polarity
from pulsewright.building.analysis.settings import Envelope, SpectrumSettings
from pulsewright.building.evaluation.distances import Analyser, Analysis, distances
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.evaluation.snr import segmental_snr_db
from pulsewright.building.training import hsmm
from pulsewright.building.training.data import even_boundaries
from pulsewright.building.training.statistics_kernels import with_dynamics
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.units import FRAME_MS
from pulsewright.speaking.excitation.parameters import Parameters, Recording
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.durations import whole_frames
from pulsewright.speaking.model.generation import mean_durations, spoken_phones
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.voice.pwv import VoiceData

_REACH_FRAMES = round(200 / FRAME_MS)
_COARSE = slice(0, 9)


@dataclass(frozen=True)
class HeldOut:
    voice: VoiceData
    contexts: tuple[str, ...]
    samples: Signal
    analyser: Analyser
    envelope: Envelope = "refined"
    """The one that the voice was trained on."""

    def scores(self, excitation: str, spoken: Signal) -> dict[str, float]:
        """Those that there is something to measure for, given the sentence in that excitation."""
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
    def analysis(self) -> Analysis:
        return self.analyser(self.samples)

    @cached_property
    def boundaries(self) -> Ints | None:
        """Each state's first frame, by Viterbi; None if the recording is too short for its states.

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
        """As a training sentence would be given to an excitation."""
        assert self.boundaries is not None
        rate, f0_hz = self.voice.sample_rate, self.analysis.f0_hz
        leaves = self.voice.model.streams[SPECTRUM].trees.leaves(self._answers)
        clusters = np.repeat(leaves, np.diff(self.boundaries))
        parameters = Parameters(rate, self.voice.warping, self._streams, clusters)
        count = parameters.sample_count
        samples = np.pad(self.samples, (0, count))[:count] * polarity(self.samples, rate, f0_hz)
        epochs = find_epochs(samples, rate, f0_hz)
        return Recording(parameters, epochs, parameters.inverse_filter(samples), samples.copy)

    @cached_property
    def _streams(self) -> dict[str, Floats]:
        known = {PITCH: to_log_f0(self.analysis.f0_hz).astype(np.float32)}
        settings = SpectrumSettings(self.voice.model.dimensions[SPECTRUM] - 1, self.envelope)
        subject = Subject(self.samples, self.voice.sample_rate, known)
        return {SPECTRUM: MEASURES[SPECTRUM].of(subject, settings).astype(np.float32), **known}

    @cached_property
    def _answers(self) -> Bools:
        return self.voice.model.matcher.answers(self.contexts)

    @cached_property
    def _predicted(self) -> Ints:
        return whole_frames(mean_durations(self.voice.model, self._answers))
