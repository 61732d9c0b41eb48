"""Each stream gets its trajectory in the frames that are heard, as in `engine/trajectories.py`."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.contexts import Labels
from pulsewright.building.export.piper.graph.durations import Timeline
from pulsewright.building.export.piper.graph.mlpg import most_likely
from pulsewright.building.export.piper.graph.prediction import Predicted
from pulsewright.building.export.piper.graph.sequences import (
    Groups,
    between_frames,
    differences,
    following,
    indices,
    offsets,
    previous,
    smoothed,
    windows,
)
from pulsewright.building.export.piper.graph.tensors import Tensor
from pulsewright.dsp.melcepstrum import log_amplitude, middle_radians
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.engine import fast_speech
from pulsewright.speaking.engine.trajectories import F0_RANGE_HZ, RISE_FRAMES, TOP_AT
from pulsewright.speaking.model.global_variance import FADE_FRAMES
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData


class Parameters(NamedTuple):
    """These are what a method's graph renders from."""

    sample_rate: int
    warping: float
    streams: Mapping[str, Tensor]  # Each is (frames, dimensions), and `lf0` has no gaps.
    dimensions: Mapping[str, int]
    voiced: Tensor
    speed_up: Tensor

    @property
    def sample_count(self) -> Tensor:
        return self.voiced.length() * self.sample_rate // FRAMES_PER_SECOND


def generate(
    voice: VoiceData, predicted: Mapping[str, Predicted], timeline: Timeline, labels: Labels
) -> Parameters:
    states = Groups.of_sizes(timeline.durations)
    speech, voiced = timeline.spoken[states.of], predicted[PITCH].present[states.of]
    streams = _likeliest(voice, predicted, states)
    share = windows(speech.floats(), FADE_FRAMES // 2).sum(axis=0)[:, None] / FADE_FRAMES
    for name, counted in ((SPECTRUM, speech), (PITCH, speech & voiced)):
        spread = voice.model.streams[name].global_variance
        if spread and spread.variance_ratio is not None:
            deviations = streams[name] - _mean(streams[name], counted)
            streams[name] = streams[name] + share * (spread.variance_ratio - 1) * deviations
    sentences = Groups(
        labels.sentences.of[states.of // STATES], states.edges[labels.sentences.edges * STATES]
    )
    semitones = voice.generation.question_rise
    lf0 = _with_final_rises(streams.pop(PITCH)[:, 0], voiced, sentences, labels.rises, semitones)

    places = _frame_places(timeline)
    nearest = tx.rint(places).ints()
    streams = {name: between_frames(each, places) for name, each in streams.items()}
    streams[PITCH] = lf0.clip(*np.log(F0_RANGE_HZ))[nearest][:, None]
    dimensions = voice.model.dimensions
    first = np.eye(1, dimensions[SPECTRUM])
    levels = log_gain(streams[SPECTRUM], first.size, voice.warping, fast_speech.LEVEL_POINTS)
    nepers = _levelling_nepers(levels, speech[nearest], timeline.speed_up)
    streams[SPECTRUM] = streams[SPECTRUM] + nepers * first
    return Parameters(
        voice.sample_rate, voice.warping, streams, dimensions, voiced[nearest], timeline.speed_up
    )


def log_gain(mcep: Tensor, count: int, warping: float, points: int) -> Tensor:
    """Return the log of the factor by which each frame of `count` cepstra scales white noise."""
    basis = log_amplitude(np.eye(count), middle_radians(points), warping)
    return 0.5 * tx.log(tx.exp(mcep @ (2 * basis)).sum(axis=1) / points)


def _likeliest(
    voice: VoiceData, predicted: Mapping[str, Predicted], states: Groups
) -> dict[str, Tensor]:
    """Solve for all streams at once, about their usual values, which single precision needs."""
    streams, masks = voice.model.streams, []
    for name, stream in streams.items():
        present = predicted[name].present[states.of]
        is_inside = present & previous(present, False) & following(present, False)
        masks.append(is_inside[:, None] * np.ones(stream.leaves.means.shape[2]))
    usual = np.hstack([np.median(each.leaves.means[:, 0], axis=0) for each in streams.values()])
    means = tx.concat([predicted[name].means for name in streams], axis=2)
    precisions = 1 / tx.concat([predicted[name].variances for name in streams], axis=2)
    means = means - np.outer([1, 0, 0], usual)
    means, precisions = (each.transpose(1, 0, 2)[:, states.of] for each in (means, precisions))
    solved = most_likely(means, precisions, tx.concat(masks, axis=1)) + usual
    edges = np.cumsum([0, *voice.model.dimensions.values()]).tolist()
    return {name: solved[:, edges[at] : edges[at + 1]] for at, name in enumerate(streams)}


def _mean(rows: Tensor, counted: Tensor) -> Tensor:
    return (counted[None] @ rows) / counted.sum().at_least(1)


def _with_final_rises(
    lf0: Tensor, voiced: Tensor, sentences: Groups, rises: Tensor, semitones: float
) -> Tensor:
    top = _mean(lf0[:, None], voiced)[0] + semitones * np.log(2) / 12
    steps = (sentences.sums(voiced).at_most(RISE_FRAMES) - 1).at_least(1)[sentences.of]
    passed = ((1 - sentences.after(voiced) / steps) / TOP_AT).clip(0, 1)
    share = tx.sin(np.pi / 2 * passed * (rises[sentences.of] & (semitones > 0)))
    return lf0 + share * share * (top - lf0).at_least(0)


def _frame_places(timeline: Timeline) -> Tensor:
    """Return where the middle of each heard frame lies among the generated frames."""
    heard, generated = offsets(timeline.heard), offsets(timeline.durations)
    state = Groups.of_sizes(differences((heard + 0.5).ints())).of
    pace = timeline.durations / timeline.heard.at_least(1e-6)
    places = generated[state] + (indices(state) + 0.5 - heard[state]) * pace[state] - 0.5
    return places.clip(0, generated[-1] - 1)


def _levelling_nepers(levels: Tensor, speech: Tensor, strength: Tensor) -> Tensor:
    """Keep weak consonants from being masked by vowels in fast speech, at the same power."""
    below = tx.where(speech, levels, -100).max() - levels
    raised = speech * (fast_speech.LEVELLING * strength * below).clip(0, fast_speech.MOST_NEPERS)
    before, after = (
        (tx.exp(2 * each) * speech).sum() + 1e-20 for each in (levels, levels + raised)
    )
    return smoothed(raised[:, None], fast_speech.LEVELLING_FRAMES) - tx.log(after / before) / 2
