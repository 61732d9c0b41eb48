"""An utterance's waveform, rendered in overlapping windows so that its start need not wait.

Windows meet in unvoiced speech where there is any, so that a voiced stretch is rendered whole.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise, repeat

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Signal, runs
from pulsewright.dsp.limiter import CEILING, limit
from pulsewright.dsp.units import sample_frame, samples_in, seconds_to_frames
from pulsewright.speaking.engine.prediction import Trajectories
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import excerpt, with_formants_moved

# Each is rendered in far less time than the one before it takes to play.
_FIRST_PIECES = (seconds_to_frames(0.1), seconds_to_frames(1))
_PIECE = seconds_to_frames(4)
_LEAST_UNVOICED = seconds_to_frames(0.03)
_SHORTEST_LAST_PIECE = seconds_to_frames(0.5)
# In which the filters settle, and the limiter looks ahead.
_MARGIN = seconds_to_frames(0.06)
_CROSSFADE_SECONDS = 0.005


def render_in_pieces(
    excitation: Excitation,
    trajectories: Trajectories,
    learned: Arrays,
    rng: np.random.Generator,
    awaited: int | None,
    fades_seconds: tuple[float, float],
) -> Iterator[Signal]:
    """If the frame `awaited` is given, the first piece ends soon after it."""
    parameters = trajectories.outline
    timbre = parameters.options
    rate, f0_hz, cuts = parameters.sample_rate, parameters.f0_hz, []
    if excitation.can_stream:
        cuts = [*cut_frames(f0_hz, awaited)]
    parameters = excitation.planned(parameters, learned)
    fade_in, fade_out = (min(round(s * rate), parameters.sample_count // 2) for s in fades_seconds)
    tail: Signal = np.zeros(0)
    for start, stop in pairwise([0, *cuts, len(f0_hz)]):
        first = sample_frame(max(0, start - _MARGIN), rate)
        streams = {**parameters.streams, **trajectories.local_streams(stop + _MARGIN)}
        window = replace(parameters, streams=streams)
        window = excerpt(window, first, stop + _MARGIN) if cuts else window
        samples = excitation.render(with_formants_moved(window), learned, rng)
        samples = timbre.equalised(samples, rate) * trajectories.gains(first, len(samples))
        samples = limit(samples, rate)
        begin = samples_in(start - first, rate)
        end = samples_in(stop - first, rate) if cuts else len(samples)
        piece = np.array(samples[begin:end], dtype=np.float64)
        piece[: len(tail)] = _crossfaded(tail, piece[: len(tail)], f0_hz[start] > 0)
        tail = samples[end:][: round(_CROSSFADE_SECONDS * rate)]
        if start == 0:
            piece[:fade_in] *= _rise(fade_in)
        if stop == len(f0_hz):
            piece[::-1][:fade_out] *= _rise(fade_out)
        yield piece


def cut_frames(f0_hz: Floats, awaited: int | None) -> Iterator[int]:
    """Where one piece ends and the next begins."""
    reach, cut = _LEAST_UNVOICED // 2, awaited or 0
    gaps = [(a + reach, b - reach) for a, b in runs(f0_hz == 0) if b - a >= _LEAST_UNVOICED]
    for length in chain(() if awaited is None else _FIRST_PIECES, repeat(_PIECE)):
        wanted = cut + length
        cut = next((max(first, wanted) for first, last in gaps if last >= wanted), len(f0_hz))
        cut = min(cut, wanted + length)
        if cut > len(f0_hz) - _SHORTEST_LAST_PIECE:
            return
        yield cut


def _crossfaded(early: Signal, late: Signal, is_voiced: bool) -> Signal:
    """The two have their pulses in common, which add as amplitudes. Their noises add as powers."""
    share, power = _rise(len(early)), 1 if is_voiced else 0.5
    return (early * (1 - share) ** power + late * share**power).clip(-CEILING, CEILING)


def _rise(count: int) -> Floats:
    return np.sin(np.linspace(0, np.pi / 2, count)) ** 2
