"""What SSML asks of a stretch of speech as a whole: its duration, and the contour of its pitch."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.speaking.engine.gaps import Gaps
from pulsewright.speaking.model.generation import mean_durations, spoken_phones
from pulsewright.speaking.text.markup.document import Prosody, ProsodySpan
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.pwv import VoiceData


def with_spans_fitted(
    voice: VoiceData, utterances: Iterable[Utterance], rate: float
) -> Iterator[Utterance]:
    """Turn each span into the rates and pitches of its phones. `rate` is that of the whole speech.

    A span may go on into later sentences, so its utterances are held back until it has ended.
    """
    held: list[Utterance] = []
    for utterance in utterances:
        if held and not {*_spans_at(held[-1], -1)} & {*_spans_at(utterance, 0)}:
            yield from _fitted(voice, held, rate)
            held = []
        if any(each.spans for each in utterance.prosody):
            held.append(utterance)
        else:
            yield utterance
    if held:
        yield from _fitted(voice, held, rate)


def _spans_at(utterance: Utterance, phone: int) -> tuple[ProsodySpan, ...]:
    return utterance.prosody[phone].spans if utterance.prosody else ()


def _fitted(voice: VoiceData, utterances: list[Utterance], rate: float) -> list[Utterance]:
    prosody = [each for utterance in utterances for each in utterance.prosody]
    spoken = np.concatenate([spoken_phones(each.labels.contexts) for each in utterances])
    rates, pitches = np.array([(each.rate, each.pitch) for each in prosody]).T
    seconds, fixed_seconds = _lengths(voice, utterances, rate)
    seconds /= rates * rate
    for span, (first, stop) in _extents(prosody, spoken.tolist()):
        free, fixed = seconds[first:stop], fixed_seconds[first:stop]
        if span.seconds is not None:
            if free.any():
                stretch = max(span.seconds - fixed.sum(), voice.frame_ms / 1000) / free.sum()
                rates[first:stop][free > 0] /= stretch
                fixed += free * stretch
                free[:] = 0
        else:
            lengths = free + fixed
            middles = (lengths.cumsum() - lengths / 2) / lengths.sum()
            places, semitones = np.array(span.contour).T
            pitches[first:stop] += np.interp(middles, places, semitones)
    fitted = iter(zip(rates.tolist(), pitches.tolist(), strict=True))
    for utterance in utterances:
        utterance.prosody[:] = [
            each._replace(rate=own_rate, pitch=pitch)
            for each, (own_rate, pitch) in zip(utterance.prosody, fitted, strict=False)
        ]
    return utterances


def _lengths(voice: VoiceData, utterances: list[Utterance], rate: float) -> tuple[Floats, Floats]:
    """Return each phone's usual seconds, and the seconds of silence there that no rate changes."""
    usual: list[Floats] = []
    fixed, gaps = [], Gaps(voice, rate)
    for utterance in utterances:
        answers = voice.model.matcher.answers(utterance.labels.contexts)
        means = mean_durations(voice.model, answers).astype(np.float64)
        seconds = voice.usual_frames(means).sum(axis=1) * voice.frame_ms / 1000
        silence = np.zeros(len(seconds))
        for at, asked in gaps.pauses_within(utterance).items():
            seconds[at], silence[at] = 0, asked
        silence[0] += gaps.before(utterance, answers, closing_seconds=0) / voice.sample_rate
        if usual and 0 in utterance.pauses:
            usual[-1][-1] = 0  # A break's time includes the closing pause before it.
        usual.append(seconds)
        fixed.append(silence)
    return np.concatenate(usual), np.concatenate(fixed)


def _extents(
    prosody: list[Prosody], spoken: list[bool]
) -> list[tuple[ProsodySpan, tuple[int, int]]]:
    """Return each span's phones from its first word to its last, inner spans first."""
    places = defaultdict(list)
    for at, each in enumerate(prosody):
        for span in each.spans if spoken[at] else ():
            places[span].append(at)
    ordered = sorted(places, key=lambda span: (span.seconds is None, -span.offset))
    return [(span, (places[span][0], places[span][-1] + 1)) for span in ordered]
