"""This module decides how long each state lasts, and the silence between utterances.

SSML may ask a duration of a whole span of speech, or a pitch contour over its time. Those are
first turned into a rate and a pitch for each phone.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import FRAME_MS, seconds_to_frames
from pulsewright.speaking.engine.fast_speech import at_rates
from pulsewright.speaking.engine.options import FASTEST, SLOWEST, SynthesisOptions
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.generation import (
    Timeline,
    mean_durations,
    spoken_phones,
    whole_frames,
)
from pulsewright.speaking.text.document import Prosody
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.voice.data import VoiceData

# An utterance's parameters are all in memory at once.
_MAX_UTTERANCE_MINUTES = 10
# A voice from tightly trimmed recordings has learned hardly any pause between sentences.
LEAST_GAP_SECONDS, _PARAGRAPH_SECONDS = 0.45, 0.4
# This much of a break is the voice's own opening pause, which leads into the first sound.
_LEAST_LEAD_IN_SECONDS, _MOST_LEAD_IN_SECONDS = 0.01, 0.1


def timeline_of(
    voice: VoiceData,
    labels: Labels,
    options: SynthesisOptions,
    prosody: Sequence[Prosody] = (),
    pauses: Mapping[int, float] | None = None,
) -> Timeline:
    """`prosody` has an entry for each phone or for none, and `pauses` gives some their seconds."""
    contexts, model = labels.contexts, voice.model
    answers, spoken = model.matcher.answers(contexts), spoken_phones(contexts)
    predicted = mean_durations(model, answers)
    means = predicted.astype(np.float64).clip(1e-3)
    if options.keep_times:
        given = given_durations(means, labels, options.rate, voice.frame_ms)
        return Timeline(answers, given, spoken, contexts, means=predicted)
    check_length(means.sum() * voice.frame_ms / 1000 / options.rate)
    means = voice.usual_frames(means)
    rates = options.rate * np.array([each.rate for each in prosody] or [1.0] * len(means))
    frames = {at: seconds * 1000 / voice.frame_ms for at, seconds in (pauses or {}).items()}
    leaves = model.durations.leaves[model.durations.trees.leaves(answers)[:, 0]]
    variances = leaves.variances[:, 0] / leaves.means[:, 0].astype(np.float64) ** 2
    wanted = at_rates(means, variances, spoken, rates.clip(SLOWEST, FASTEST), frames)
    # A state that is squeezed is generated at its usual length, where it reaches its target.
    squeezed = wanted if (wanted < means).any() else None
    durations = whole_frames(np.maximum(means, wanted))
    return Timeline(answers, durations, spoken, contexts, squeezed, predicted)


def given_durations(means: Floats, labels: Labels, rate: float, frame_ms: float) -> Ints:
    """Return the frames of each state, as (phones, states), from the times that labels give.

    A phone whose states have no times of their own shares out its frames as the `means` do.
    """
    if not labels.boundaries_seconds:
        cure = "Give labels with times, or have them predicted."
        raise InputError(f"There are no times to keep. {cure}")
    check_length(labels.boundaries_seconds[-1] / rate)
    rate = rate * frame_ms / FRAME_MS
    edges = [seconds_to_frames(seconds / rate) for seconds in labels.boundaries_seconds]
    frames = means * (np.diff(edges) / means.sum(axis=1))[:, None]
    for at, starts in enumerate(labels.state_starts_seconds):
        if starts:
            inner = [seconds_to_frames(seconds / rate) for seconds in starts[1:]]
            given = np.clip([edges[at], *inner, edges[at + 1]], edges[at], edges[at + 1])
            # Labels from a model with another number of states are spread over this one's.
            places = np.linspace(0, len(starts), frames.shape[1] + 1)
            frames[at] = np.diff(np.interp(places, np.arange(len(given)), given))
    return whole_frames(frames)


def check_length(seconds: float) -> None:
    if seconds > 60 * _MAX_UTTERANCE_MINUTES:
        raise InputError(
            f"One utterance may last {_MAX_UTTERANCE_MINUTES} minutes, and this one would "
            f"last {seconds / 60:.0f}. Cut it into sentences."
        )


class Gaps:
    """This follows the utterances of one speech, and gives the samples of silence between them."""

    def __init__(self, voice: VoiceData, rate: float) -> None:
        self._voice, self._rate = voice, rate
        self._usual_closing, self._heard_closing = LEAST_GAP_SECONDS, 0.0

    def pauses_within(self, utterance: Utterance) -> dict[int, float]:
        """Return the seconds that are asked of the utterance's own pauses, by phone."""
        if 0 not in utterance.pauses:
            return utterance.pauses
        lead_in = max(self._rest_of_break(utterance), _LEAST_LEAD_IN_SECONDS)
        return utterance.pauses | {0: min(lead_in, _MOST_LEAD_IN_SECONDS)}

    def before(self, utterance: Utterance, means: Floats, closing_frames: float) -> int:
        """`means` are its predicted durations, and `closing_frames` is its last pause as heard."""
        opening, closing = map(float, means[[0, -1]].sum(axis=1) * self._voice.frame_ms / 1000)
        if 0 in utterance.pauses:
            seconds = max(0, self._rest_of_break(utterance) - _MOST_LEAD_IN_SECONDS)
        else:
            lacking = max(0, LEAST_GAP_SECONDS - self._usual_closing - opening)
            seconds = (lacking + _PARAGRAPH_SECONDS * utterance.starts_paragraph) / self._rate
        self._usual_closing = closing
        self._heard_closing = float(closing_frames) * (self._voice.frame_ms / 1000)
        return round(seconds * self._voice.sample_rate)

    def after_last_word(self, ending: Utterance) -> int:
        return round(self._rest_of_break(ending) * self._voice.sample_rate)

    def _rest_of_break(self, utterance: Utterance) -> float:
        return max(0, utterance.pauses[0] - self._heard_closing)


def with_spans_fitted(
    voice: VoiceData, utterances: Iterable[Utterance], rate: float
) -> Iterator[Utterance]:
    """Turn each span into the rates and pitches of its phones. `rate` is that of the whole speech.

    A span may go on into later sentences, so its utterances are held back until it has ended.
    """
    held: list[Utterance] = []
    for utterance in utterances:
        opening = utterance.prosody[0].spans if utterance.prosody else ()
        if held and not {*held[-1].prosody[-1].spans} & {*opening}:
            yield from _fitted(voice, held, rate)
            held = []
        if any(each.spans for each in utterance.prosody):
            held.append(utterance)
        else:
            yield utterance
    if held:
        yield from _fitted(voice, held, rate)


def _fitted(voice: VoiceData, utterances: list[Utterance], rate: float) -> list[Utterance]:
    prosody = [each for utterance in utterances for each in utterance.prosody]
    spoken = np.concatenate([spoken_phones(each.labels.contexts) for each in utterances])
    rates, pitches = np.array([(each.rate, each.pitch) for each in prosody]).T
    seconds, fixed_seconds = _lengths(voice, utterances, rate)
    seconds /= rates * rate
    phones = defaultdict(list)
    for at in np.flatnonzero(spoken):
        for span in prosody[at].spans:
            phones[span].append(at)
    # Inner durations come first, and contours last, as they follow the times that result.
    for span in sorted(phones, key=lambda span: (span.seconds is None, -span.offset)):
        own = slice(phones[span][0], phones[span][-1] + 1)
        free, fixed = seconds[own], fixed_seconds[own]
        if span.seconds is None:
            lengths = free + fixed
            middles = (lengths.cumsum() - lengths / 2) / lengths.sum()
            places, semitones = np.array(span.contour).T
            pitches[own] += np.interp(middles, places, semitones)
        elif free.any():
            stretch = max(span.seconds - fixed.sum(), voice.frame_ms / 1000) / free.sum()
            rates[own][free > 0] /= stretch
            fixed += free * stretch
            free[:] = 0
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
        means = mean_durations(voice.model, answers)
        seconds = voice.usual_frames(means.astype(np.float64)).sum(axis=1) * voice.frame_ms / 1000
        silence = np.zeros(len(seconds))
        for at, asked in gaps.pauses_within(utterance).items():
            seconds[at], silence[at] = 0, asked
        silence[0] += gaps.before(utterance, means, closing_frames=0) / voice.sample_rate
        if usual and 0 in utterance.pauses:
            usual[-1][-1] = 0  # A break's time includes the closing pause before it.
        usual.append(seconds)
        fixed.append(silence)
    return np.concatenate(usual), np.concatenate(fixed)
