"""Align a recording that a voice never heard with the voice's own model, and score against it."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, replace
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Arrays, Ints, Signal, offsets
from pulsewright.building.analysis import catalogue
from pulsewright.building.analysis.closures import find_epochs, polarity
from pulsewright.building.evaluation.distances import (
    Analyser,
    Analysis,
    distances,
    segmental_snr_db,
)
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.training import hsmm
from pulsewright.building.training.hsmm import even_boundaries
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.units import FRAME_MS, rounded
from pulsewright.speaking.engine.voice import Voice
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.model.generation import mean_durations, spoken_phones, whole_frames
from pulsewright.speaking.model.states import STATES, phone_codes, phone_frames
from pulsewright.speaking.model.streams import HNR, NOT_STREAMS, PHONES, PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

_REACH_FRAMES = round(200 / FRAME_MS)  # Viterbi may move a boundary this far from time warping's.
_COARSE = slice(0, 9)  # The level and the broad shape of the spectrum suffice for time warping.


class HeldOut:
    """This is one test sentence. `envelope` must be the one that the voice was trained on.

    If it is given an earlier one's `analysed`, it does not analyse the recording again.
    """

    def __init__(
        self,
        voice: VoiceData,
        contexts: Sequence[str],
        samples: Signal,
        analyser: Analyser,
        envelope: catalogue.Envelope = "refined",
        analysed: Arrays | None = None,
    ) -> None:
        self.voice = voice
        self.contexts = contexts
        self.samples = samples
        self.analyser = analyser
        if analysed:
            self.analysis = Analysis(analysed["f0_hz"], analysed["compared"], analysed["speech"])
        else:
            self.analysis = analyser(samples)
        self._answers = voice.model.matcher.answers(contexts)
        self._predicted = whole_frames(mean_durations(voice.model, self._answers))
        sizes = voice.model.dimensions
        self._settings = catalogue.FeatureSettings(
            mcep=catalogue.SpectrumSettings(sizes[SPECTRUM] - 1, envelope),
            hnr=catalogue.HnrSettings(sizes.get(HNR, 1)),
        )
        self._known: Arrays = {PITCH: to_log_f0(self.analysis.f0_hz).astype(np.float32)}
        if analysed:
            self._known[SPECTRUM] = analysed[SPECTRUM]
            self.boundaries = analysed.get("boundaries")
        self._streams = self._measured([SPECTRUM, PITCH])

    @property
    def analysed(self) -> Arrays:
        """These are the measurements that the scores of every excitation need."""
        f0_hz, compared, speech = astuple(self.analysis)
        spectrum = self._streams[SPECTRUM]
        found = {"f0_hz": f0_hz, "compared": compared, "speech": speech, SPECTRUM: spectrum}
        return found if self.boundaries is None else found | {"boundaries": self.boundaries}

    def parameters(self, needs: Iterable[str] = ()) -> Parameters:
        """Return the recording's own parameters, with the streams among `needs`.

        They have the aligned states, and ask for no enhancement, since nothing has smoothed them.
        """
        boundaries, names = self.boundaries, {*needs}
        if boundaries is None:
            squeeze = len(self.analysis.f0_hz) / self._predicted.sum()
            boundaries = rounded(squeeze * offsets(self._predicted.ravel()))
        streams = self._streams | self._measured(sorted(names.difference(NOT_STREAMS)))
        durations = np.diff(boundaries)
        if PHONES in names:
            streams[PHONES] = phone_frames(phone_codes(self.contexts), durations)
        leaves = self.voice.model.streams[SPECTRUM].trees.leaves(self._answers)
        rate, plain = self.voice.sample_rate, RenderOptions(enhance=False)
        clusters = np.repeat(leaves, durations)
        return Parameters(rate, self.voice.warping, streams, clusters, options=plain)

    def copy_synthesis(self, excitation: str, seed: int = 0) -> Signal:
        """Speak the recording's own parameters through one of the voice's excitations."""
        parameters = self.parameters(self.voice.excitation(excitation).needs)
        return Voice(self.voice).render(parameters, excitation=excitation, seed=seed).samples

    def _measured(self, names: list[str]) -> Arrays:
        """Measure these streams as the build did. Each is measured only once."""
        subject = catalogue.Subject(self.samples, self.voice.sample_rate, self._known)
        self._known = catalogue.measure_all(subject, names, self._settings)
        return {name: self._known[name] for name in names}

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
            rows = np.arange(self._predicted.size)
            hsmm.Densities.of(states[name]).add_to(scores, band, with_dynamics(values), rows)
        lengths = model.durations.leaves[model.durations.trees.leaves(answers)[:, 0]]
        terms = hsmm.duration_terms(lengths.means.ravel().astype(float), lengths.variances.ravel())
        return hsmm.viterbi(scores, band, terms)

    @cached_property
    def recording(self) -> Recording:
        """Return the recording as a training sentence would be given to an excitation."""
        rate, f0_hz, parameters = self.voice.sample_rate, self.analysis.f0_hz, self.parameters()
        count = parameters.sample_count
        samples = np.pad(self.samples, (0, count))[:count] * polarity(self.samples, rate, f0_hz)
        epochs = find_epochs(samples, rate, f0_hz)
        return Recording(parameters, epochs, parameters.inverse_filter(samples), samples.copy)
