"""An utterance's waveform is rendered in overlapping windows, so that its start need not wait.

Windows meet in unvoiced speech where there is any, so that a voiced stretch is rendered whole.
"""

from collections.abc import Iterator
from itertools import chain, pairwise, repeat

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal, runs
from pulsewright.dsp.limiter import CEILING, limit
from pulsewright.dsp.units import sample_frame, samples_in, seconds_to_frames
from pulsewright.speaking.engine.fast_speech import BRISK_RATE
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.trajectories import Trajectories
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.text.phrasing.utterances import Utterance

# Each piece is rendered in far less time than the one before it takes to play.
_FIRST_PIECES, _PIECE = (seconds_to_frames(0.1), seconds_to_frames(1)), seconds_to_frames(4)
# A shorter unvoiced stretch would not hide a join, and a shorter piece is not worth its margins.
_LEAST_UNVOICED, _SHORTEST_LAST_PIECE = seconds_to_frames(0.03), seconds_to_frames(0.5)
# Within the margin the filters settle, the limiter looks ahead, and two pieces are crossfaded.
_MARGIN, _CROSSFADE_SECONDS = seconds_to_frames(0.06), 0.005
# These fades prevent clicks. The last fits within the closing pause of fast speech.
_FADE_IN_SECONDS, _FADE_OUT_SECONDS, FAST_FADE_OUT_SECONDS = 0.01, 0.03, 0.02


def render_in_pieces(
    excitation: Excitation,
    trajectories: Trajectories,
    learned: Arrays,
    rng: np.random.Generator,
    fades: tuple[float, float],
    is_first: bool,
) -> Iterator[Signal]:
    """Yield the samples. A listener waits for the first utterance, so its pieces start short."""
    parameters = excitation.planned(outline := trajectories.outline, learned)
    rate, f0_hz = outline.sample_rate, outline.f0_hz
    first_piece_frame = trajectories.first_spoken_frame if is_first else None
    cuts = [*cut_frames(f0_hz, first_piece_frame)] if excitation.can_stream else []
    fade_in, fade_out = (min(round(s * rate), parameters.sample_count // 2) for s in fades)
    tail: Signal = np.zeros(0)
    for start, stop in pairwise([0, *cuts, len(f0_hz)]):
        first = sample_frame(max(0, start - _MARGIN), rate)
        window = parameters.with_streams(trajectories.local_streams(stop + _MARGIN))
        window = window.excerpt(first, stop + _MARGIN) if cuts else window
        samples = excitation.render(window.with_formants_moved(), learned, rng)
        samples = outline.options.equalised(samples, rate) * trajectories.gains(first, len(samples))
        samples = limit(samples, rate)
        end = samples_in(stop - first, rate) if cuts else len(samples)
        piece = np.array(samples[samples_in(start - first, rate) : end], dtype=np.float64)
        piece[: len(tail)] = _crossfaded(tail, piece[: len(tail)], f0_hz[start] > 0)
        tail = samples[end:][: round(_CROSSFADE_SECONDS * rate)]
        if start == 0:
            piece[:fade_in] *= _rise(fade_in)
        if stop == len(f0_hz):
            piece[::-1][:fade_out] *= _rise(fade_out)
        yield piece


def cut_frames(f0_hz: Floats, first_piece_frame: int | None) -> Iterator[int]:
    """Yield the frames at which pieces meet. The first comes soon after `first_piece_frame`."""
    reach, cut = _LEAST_UNVOICED // 2, first_piece_frame or 0
    gaps = [(a + reach, b - reach) for a, b in runs(f0_hz == 0) if b - a >= _LEAST_UNVOICED]
    for length in chain(() if first_piece_frame is None else _FIRST_PIECES, repeat(_PIECE)):
        wanted = cut + length
        cut = next((max(first, wanted) for first, last in gaps if last >= wanted), len(f0_hz))
        if (cut := min(cut, wanted + length)) > len(f0_hz) - _SHORTEST_LAST_PIECE:
            return
        yield cut


def fades_seconds(utterance: Utterance, options: SynthesisOptions) -> tuple[float, float]:
    """Return the seconds over which to fade in and out, at an end that has too little pause."""
    labels, prosody = utterance.labels, utterance.prosody
    rate = options.rate * (prosody[-1].rate if prosody else 1)
    lengths = np.diff((options.keep_times and labels.boundaries_seconds) or (0, np.inf)) / rate
    fade_in, fade_out = (
        0 if is_silence(phone_of(labels.contexts[at])) and lengths[at] >= seconds else seconds
        for at, seconds in ((0, _FADE_IN_SECONDS), (-1, _FADE_OUT_SECONDS))
    )
    return fade_in, max(fade_out, FAST_FADE_OUT_SECONDS if rate > BRISK_RATE else 0)


def _crossfaded(early: Signal, late: Signal, is_voiced: bool) -> Signal:
    """The two have their pulses in common, which add as amplitudes. Their noises add as powers."""
    share, power = _rise(len(early)), 1 if is_voiced else 0.5
    return (early * (1 - share) ** power + late * share**power).clip(-CEILING, CEILING)


def _rise(count: int) -> Floats:
    return np.sin(np.linspace(0, np.pi / 2, count)) ** 2
