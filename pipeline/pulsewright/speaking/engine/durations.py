"""From labels to a timeline: how long each state lasts, at the rate that is asked for."""

from collections.abc import Mapping, Sequence

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import FRAME_MS
from pulsewright.speaking.engine.options import FASTEST, SLOWEST, SynthesisOptions
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.durations import given_durations, state_durations, whole_frames
from pulsewright.speaking.model.generation import (
    Timeline,
    duration_variances,
    mean_durations,
    spoken_phones,
)
from pulsewright.speaking.model.intonation import question_ends
from pulsewright.speaking.model.states import STATES, phone_codes
from pulsewright.speaking.text.markup.document import Prosody
from pulsewright.speaking.voice.pwv import VoiceData

MAX_UTTERANCE_SECONDS = 600
_LEAST_FRAMES = 1e-3


def timeline_of(
    voice: VoiceData,
    labels: Labels,
    options: SynthesisOptions,
    prosody: Sequence[Prosody] = (),
    pauses: Mapping[int, float] | None = None,
) -> Timeline:
    """`prosody` has an entry for each phone or none, and `pauses` the seconds of some pauses."""
    contexts = labels.contexts
    answers, spoken = voice.model.matcher.answers(contexts), spoken_phones(contexts)
    means = mean_durations(voice.model, answers).astype(np.float64).clip(_LEAST_FRAMES)
    heard: Floats = np.zeros((0, STATES))
    if not options.keep_times:
        _check_length(float(means.sum()) * voice.frame_ms / 1000 / options.rate)
        means = voice.usual_frames(means)
        rates = options.rate * np.array([each.rate for each in prosody] or [1.0] * len(means))
        frames = {at: seconds * 1000 / voice.frame_ms for at, seconds in (pauses or {}).items()}
        variances = duration_variances(voice.model, answers)
        wanted = state_durations(means, variances, spoken, rates.clip(SLOWEST, FASTEST), frames)
        # A state that is squeezed is generated at its usual length, where it reaches its target.
        durations = whole_frames(np.maximum(means, wanted))
        heard = wanted if (wanted < means).any() else heard
    elif labels.boundaries_seconds:
        _check_length(labels.boundaries_seconds[-1] / options.rate)
        rate = options.rate * voice.frame_ms / FRAME_MS
        durations = given_durations(
            means, labels.boundaries_seconds, labels.state_starts_seconds, rate
        )
    else:
        raise InputError(
            "There are no times to keep. Give labels with times, or have them predicted."
        )
    return Timeline(
        answers, durations, spoken, phone_codes(contexts), question_ends(contexts), heard
    )


def _check_length(seconds: float) -> None:
    if seconds > MAX_UTTERANCE_SECONDS:
        raise InputError(
            f"One utterance may last {MAX_UTTERANCE_SECONDS // 60} minutes, and this one would "
            f"last {seconds / 60:.0f}. Cut it into sentences."
        )
