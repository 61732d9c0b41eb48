"""This is the synthesiser's main line: labels, durations, trajectories, and the waveform."""

import sys
from collections.abc import Collection, Iterable, Iterator

import numpy as np

from pulsewright.speaking.engine.durations import Gaps, timeline_of, with_spans_fitted
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import TIERS, Schedule, Speech
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.engine.waveform import Part, Renderer, fades_seconds
from pulsewright.speaking.excitation.parameters import Placement
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.data import VoiceData


def synthesise(
    voice: VoiceData, utterances: Iterable[Utterance], options: SynthesisOptions
) -> Iterator[Speech]:
    """Refuse unusable options at once, and then speak each utterance when it is asked for."""
    renderer = Renderer(voice, options)
    parts = generate(voice, utterances, options, renderer.streams)
    return (piece for part, schedule in parts for piece in schedule.timed(renderer.pieces(part)))


def synthesise_whole(
    voice: VoiceData, utterances: Iterable[Utterance], options: SynthesisOptions
) -> Speech:
    """Give what `synthesise` does in one piece, and in a fifth less time.

    Each step is taken for all utterances in a row, while its code and its tables are in the cache.
    """
    renderer = Renderer(voice, options)
    parts, schedules = zip(*generate(voice, [*utterances], options, renderer.streams), strict=True)
    for part in parts:
        part.local_streams(sys.maxsize)
    speech = Speech(np.zeros(int(schedules[-1].boundaries[-1])), voice.sample_rate)
    for part, schedule in zip(parts, schedules, strict=True):
        start = int(schedule.boundaries[0])
        for piece in renderer.pieces(part):
            speech.samples[start : start + len(piece)] = piece
            start += len(piece)
    tiers = [schedule.tiers() for schedule in schedules]
    for tier in TIERS:
        setattr(speech, tier, [item for each in tiers for item in each[tier]])
    return speech


def generate(
    voice: VoiceData,
    utterances: Iterable[Utterance],
    options: SynthesisOptions,
    streams: Collection[str],
) -> Iterator[tuple[Part, Schedule]]:
    """Yield these streams of each utterance, with the times at which its states will be heard."""
    gaps, start = Gaps(voice, options.rate), 0
    for number, utterance in enumerate(with_spans_fitted(voice, utterances, options.rate)):
        labels, prosody = utterance.labels, utterance.prosody
        if labels.contexts:
            timeline = timeline_of(voice, labels, options, prosody, gaps.pauses_within(utterance))
            gap = gaps.before(utterance, timeline.means, timeline.heard_durations[-1].sum())
            made = Trajectories(voice, timeline, options, streams, prosody, is_first=number == 0)
            placement = Placement(gap, made.first_piece_frame, fades_seconds(utterance, options))
            part, ends = Part(placement, made.outline, made.local_streams), made.state_ends
        else:
            part, ends = Part(Placement(gaps.after_last_word(utterance))), np.zeros(1)
        boundaries = start + np.append(0, part.placement.gap_samples + ends)
        yield part, Schedule(utterance, boundaries, voice.sample_rate)
        start = int(boundaries[-1])
