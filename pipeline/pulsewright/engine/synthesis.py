"""The synthesiser's main line: labels, durations, trajectories, and the waveform in pieces."""

from collections.abc import Iterable, Iterator

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.engine.edges import ParagraphStart, fades
from pulsewright.engine.options import SynthesisOptions
from pulsewright.engine.prediction import Trajectories, outer_pauses_seconds, timeline_of
from pulsewright.engine.rendering import render_in_pieces
from pulsewright.excitation.streaming import Streaming
from pulsewright.labels.labelfile import Labels
from pulsewright.model.streams import PITCH, SPECTRUM
from pulsewright.voice.pwv import VoiceData

# A voice from tightly trimmed recordings has learned hardly any pause between sentences.
_LEAST_GAP_SECONDS = 0.45
_PARAGRAPH_SECONDS = 0.4


def synthesise(
    voice: VoiceData, utterances: Iterable[Labels], options: SynthesisOptions
) -> Iterator[Signal]:
    """Each utterance is asked for only when the one before it has been spoken."""
    excitation, learned = voice.excitation(options.excitation), voice.arrays_for(options.excitation)
    wanted = (SPECTRUM, PITCH, *excitation.needs)
    if isinstance(excitation, Streaming):
        wanted, excitation.timbre = excitation.rendered_from, options.timbre
        excitation.enhances = options.variance == "scale"
    rng, waited = np.random.default_rng(options.seed), _LEAST_GAP_SECONDS
    for number, labels in enumerate(utterances):
        timeline = timeline_of(voice, labels, options)
        trajectories = Trajectories(voice, timeline, options, wanted)

        opening, closing = outer_pauses_seconds(voice, timeline)
        lacking, waited = max(0, _LEAST_GAP_SECONDS - waited - opening), closing
        lacking += _PARAGRAPH_SECONDS * isinstance(labels, ParagraphStart)
        if gap := round(lacking / options.rate * voice.sample_rate):
            yield np.zeros(gap)
        timed = labels if options.keep_times else Labels(labels.contexts)
        # Somebody is waiting for the first sound. After it, there is time for longer pieces.
        awaited = int(timeline.speech.argmax()) if number == 0 else None
        yield from render_in_pieces(
            excitation, trajectories, learned, options.timbre, rng, awaited, fades(timed)
        )


def synthesise_whole(voice: VoiceData, labels: Labels, options: SynthesisOptions) -> Signal:
    return np.concatenate([*synthesise(voice, [labels], options)])
