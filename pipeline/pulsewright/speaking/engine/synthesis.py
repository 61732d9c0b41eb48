"""This is the synthesiser's main line: labels, durations, trajectories, and the waveform."""

from collections.abc import Iterable, Iterator

import numpy as np

from pulsewright.base.errors import InputError, suggest
from pulsewright.speaking.engine.durations import Gaps, timeline_of, with_spans_fitted
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import Clock, Speech
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.engine.waveform import fades_seconds, render_in_pieces
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.data import VoiceData


def synthesise(
    voice: VoiceData, utterances: Iterable[Utterance], options: SynthesisOptions
) -> Iterator[Speech]:
    """Refuse unusable options at once, and then speak each utterance when it is asked for."""
    name = voice.default_excitation if options.excitation is None else options.excitation
    if name not in voice.excitations:
        cure = suggest(name, voice.excitations)
        raise InputError(f"This voice was built without the excitation '{name}'. {cure}")
    excitation, learned = voice.excitation(name), voice.arrays_for(name)
    if reason := excitation.refusal(options):
        raise InputError(f"The excitation '{name}' {reason}. Choose another, or leave that out.")
    streams = {PITCH, *excitation.needs} | ({SPECTRUM} if excitation.uses_mcep else set())
    rng = np.random.default_rng(options.seed)
    gaps, clock = Gaps(voice, options.rate), Clock(voice.sample_rate)

    def speak(utterance: Utterance, is_first: bool) -> Iterator[Speech]:
        labels, prosody = utterance.labels, utterance.prosody
        if not labels.contexts:
            return clock.timed(utterance, gaps.after_last_word(utterance), [], np.zeros(1))
        timeline = timeline_of(voice, labels, options, prosody, gaps.pauses_within(utterance))
        gap = gaps.before(utterance, timeline.answers, timeline.heard_durations[-1].sum())
        trajectories = Trajectories(voice, timeline, options, streams, prosody)
        fades = fades_seconds(utterance, options)
        waveform = render_in_pieces(excitation, trajectories, learned, rng, fades, is_first)
        return clock.timed(utterance, gap, waveform, trajectories.phone_ends)

    numbered = enumerate(with_spans_fitted(voice, utterances, options.rate))
    return (piece for number, each in numbered for piece in speak(each, is_first=number == 0))
