"""This is the graph's main line: words, labels, durations, trajectories and the waveform."""

from collections.abc import Callable

import numpy as np
import onnx

from pulsewright.base.arrays import Arrays
from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.contexts import TEMPLATES, Labels, Names, label
from pulsewright.building.export.piper.graph.durations import Timeline, timeline_of
from pulsewright.building.export.piper.graph.phrasing import syllabify, with_pauses
from pulsewright.building.export.piper.graph.prediction import answer, predict
from pulsewright.building.export.piper.graph.pronunciation import Words, pronounce
from pulsewright.building.export.piper.graph.sequences import differences, indices, offsets
from pulsewright.building.export.piper.graph.serialising import argument, model_of
from pulsewright.building.export.piper.graph.tensors import Tensor
from pulsewright.building.export.piper.graph.trajectories import Parameters, generate
from pulsewright.building.export.piper.graph.waveform import limit
from pulsewright.building.export.piper.symbols import Symbols
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.dsp.units import FRAMES_PER_SECOND, samples_per_frame
from pulsewright.speaking.engine.options import FASTEST, SLOWEST
from pulsewright.speaking.engine.waveform import FAST_FADE_OUT_SECONDS
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.voice.data import VoiceData

Renderer = Callable[[Parameters, object, Arrays], Tensor]
"""A method's graph takes the parameters, the method's settings and what it has learned."""
_NO_WORDS_SECONDS = 0.05  # Some hosts fail on audio of no length.


def synthesiser(voice: VoiceData, symbols: Symbols, render: Renderer) -> onnx.ModelProto:
    """Return the graph that speaks with the voice's default excitation.

    Of the host's three `scales`, only the second has a meaning here: it is 1 over the rate.
    """
    ids, lengths = argument(np.int64, 1, "ids"), argument(np.int64, 1)
    scales = argument(np.float32, 3)
    rate = 1 / scales[1].clip(1 / FASTEST, 1 / SLOWEST)
    words = pronounce(ids[0, : lengths[0]], symbols, spoken_phones(voice))
    labels = labels_of(voice, words)
    timeline, parameters = parameters_of(voice, labels, rate)
    name = voice.default_excitation
    gap_frames = (timeline.gap_seconds * FRAMES_PER_SECOND).ints()
    speech = render(
        _held(parameters, gap_frames), voice.excitation(name).settings, voice.learned.get(name, {})
    )
    audio = _finished(speech, timeline.gap_seconds, words.is_empty, voice.sample_rate)
    id_lengths = _id_lengths(labels, timeline, audio.length(), ids.length(1), voice.sample_rate)
    return model_of(
        {"input": ids, "input_lengths": lengths, "scales": scales},
        {"output": audio.reshape(1, 1, -1), "id_lengths": id_lengths.reshape(1, 1, -1)},
    )


def spoken_phones(voice: VoiceData) -> list[str]:
    return [phone for phone in voice.model.phones if not is_silence(phone)]


def labels_of(voice: VoiceData, words: Words) -> Labels:
    assert voice.reading is not None
    phones = spoken_phones(voice)
    syllables = syllabify(words, phones, is_english=voice.reading.front_end == "english")
    return label(words, syllables, with_pauses(words, syllables, voice.pauses), phones)


def parameters_of(voice: VoiceData, labels: Labels, rate: Tensor) -> tuple[Timeline, Parameters]:
    assert voice.reading is not None
    model, template = voice.model, TEMPLATES[voice.reading.contexts]
    answers = answer(labels.fields, template, Names(spoken_phones(voice)), model.matcher)
    predicted = predict({DURATIONS: model.durations, **model.streams}, answers, single=DURATIONS)
    timeline = timeline_of(predicted[DURATIONS], labels.spoken, rate)
    return timeline, generate(voice, predicted, timeline, labels)


def _held(parameters: Parameters, frames: Tensor) -> Parameters:
    """Go on with the last frame's room noise, which would otherwise stop between sentences."""
    count = parameters.voiced.length()
    places = tx.arange(count + frames).at_most(count - 1)
    streams = {name: each[places] for name, each in parameters.streams.items()}
    voiced = tx.concat([parameters.voiced, tx.full(frames, False)])
    return parameters._replace(streams=streams, voiced=voiced)


def _finished(speech: Tensor, gap_seconds: Tensor, is_empty: Tensor, sample_rate: int) -> Tensor:
    """Limit the speech, and fade it out over the gap before the next sentence."""
    fade = ((FAST_FADE_OUT_SECONDS + gap_seconds) * sample_rate).ints()
    speech = limit(speech, sample_rate)
    gains = 1 - indices(end := speech[-fade:]) / end.length()
    audio = tx.concat([speech[:-fade], end * gains * gains]) * ~is_empty
    return audio[: tx.where(is_empty, round(_NO_WORDS_SECONDS * sample_rate), audio.length())]


def _id_lengths(
    labels: Labels, timeline: Timeline, sample_count: Tensor, id_count: Tensor, sample_rate: int
) -> Tensor:
    """Return the samples that each id lasts, which add up to the whole audio."""
    starts = offsets(timeline.heard)[:-1:STATES] * samples_per_frame(sample_rate)
    edges = tx.concat([tx.rint(starts).ints().at_most(sample_count), sample_count[None]])
    return tx.add_at(tx.full(id_count + 1, 0), labels.origins, differences(edges))[:-1].floats()
