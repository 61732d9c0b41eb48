"""The synthesiser's main line: labels, durations, trajectories, and the waveform in pieces."""

from collections.abc import Iterable, Iterator
from itertools import chain

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.edges import fades
from pulsewright.speaking.engine.gaps import Gaps
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.prediction import Trajectories
from pulsewright.speaking.engine.rendering import render_in_pieces
from pulsewright.speaking.engine.spans import with_spans_fitted
from pulsewright.speaking.engine.speech import Speech, joined
from pulsewright.speaking.engine.timings import Clock
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.pwv import VoiceData


def synthesise(
    voice: VoiceData, utterances: Iterable[Utterance], options: SynthesisOptions
) -> Iterator[Speech]:
    """Each utterance is asked for only when the one before it has been spoken."""
    excitation, learned = voice.excitation(options.excitation), voice.arrays_for(options.excitation)
    wanted = [SPECTRUM] if excitation.uses_mcep else []
    wanted += [PITCH, *excitation.needs]
    rng, clock = np.random.default_rng(options.seed), Clock(voice.sample_rate)
    gaps = Gaps(voice, options.rate)
    for number, utterance in enumerate(with_spans_fitted(voice, utterances, options.rate)):
        if not utterance.labels.contexts:
            gap = np.zeros(gaps.last(utterance))
            yield from clock.timed([gap], utterance, np.array([0.0, len(gap)]))
            continue
        labels, prosody = utterance.labels, utterance.prosody
        timeline = timeline_of(voice, labels, options, prosody, gaps.pauses_within(utterance))
        trajectories = Trajectories(voice, timeline, options, wanted, prosody)

        closing_seconds = float(timeline.as_heard[-1].sum()) * (voice.frame_ms / 1000)
        gap = np.zeros(gaps.before(utterance, timeline.answers, closing_seconds))
        timed = labels if options.keep_times else Labels(labels.contexts)
        # Somebody is waiting for the first sound. After it, there is time for longer pieces.
        awaited = trajectories.first_spoken_frame if number == 0 else None
        fades_seconds = fades(timed, options.rate * (prosody[-1].rate if prosody else 1))
        pieces = render_in_pieces(excitation, trajectories, learned, rng, awaited, fades_seconds)
        boundaries = np.append(0, len(gap) + trajectories.phone_ends)
        yield from clock.timed(chain([gap] * bool(len(gap)), pieces), utterance, boundaries)


def synthesise_whole(voice: VoiceData, labels: Labels, options: SynthesisOptions) -> Signal:
    return joined(synthesise(voice, [Utterance(labels)], options)).samples
