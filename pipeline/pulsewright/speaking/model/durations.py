"""How many frames each state lasts."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.dsp.units import seconds_to_frames

# The remedies for fast speech come in gradually, and are whole from this rate on.
_HASTY_RATE = 2.0
_VARIANCE_POWER = 0.1
# Speakers draw out the end of a phrase, which tells nothing of its words.
_FINAL_PHONES, _FINAL_SHARE = 2, 0.8
# Speech needs time to rise out of silence and to die away: with less than a frame of pause, it is
# cut off at full strength. Up to `BRISK_RATE`, even the shortest pause keeps two frames by itself.
_LEAST_OPENING_FRAMES, _LEAST_CLOSING_FRAMES = seconds_to_frames(0.01), seconds_to_frames(0.025)
BRISK_RATE = 1.5


def haste(rate: float) -> float:
    """From 0 at the usual rate to 1."""
    return min(max((rate - 1) / (_HASTY_RATE - 1), 0.0), 1.0)


def state_durations(
    means: Floats, variances: Floats, spoken: Bools, rates: Floats, pauses: Mapping[int, float]
) -> Floats:
    """Fractional frames (phones, states), given each phone's rate and some pauses' frames.

    Slow speech stretches every state alike. `variances` are shares of the means' squares.
    """
    durations, is_free = means / rates[:, None], np.ones(len(means), dtype=bool)
    for at, frames in pauses.items():
        durations[at], is_free[at] = _pause(means[at], frames), False
    least = np.zeros(len(means))
    least[[0, -1]] = _LEAST_OPENING_FRAMES, _LEAST_CLOSING_FRAMES
    least[rates <= BRISK_RATE] = 0
    for rate in {*rates[rates > 1].tolist()}:
        if spoken[own := is_free & (rates == rate)].any():
            durations[own] = _shortened(means[own], variances[own], spoken[own], rate, least[own])
    return durations


def _shortened(
    means: Floats, variances: Floats, spoken: Bools, rate: float, least: Floats
) -> Floats:
    """Shorten phones to 1 / `rate` in all, without taking a pause below its `least` frames.

    Pauses give first, and then most of all the states that vary most. HTS takes from each state in
    proportion to its variance (Yoshimura et al. 1998). At these rates that leaves nothing of the
    longer states, so here a state keeps a share that falls with it.
    """
    total, speech, pauses = means.sum() / rate, means[spoken], means[~spoken]
    pauses = pauses * (least[~spoken] / pauses.sum(axis=1)).clip(1 / rate**2, 1)[:, None]
    # The words get no slower than usual, and no faster than was asked.
    left = np.clip(total - pauses.sum(), speech.sum() / rate, speech.sum())
    keeps = (variances[spoken] * speech**2) ** -_VARIANCE_POWER
    ahead = sliding_window_view(np.append(spoken[1:], [True] * _FINAL_PHONES), _FINAL_PHONES)
    keeps[~ahead[spoken].all(axis=1)] *= _FINAL_SHARE
    shares = speech * keeps ** haste(speech.sum() / left)
    durations = np.empty_like(means)
    durations[spoken] = shares * (left / shares.sum())
    if len(pauses):
        durations[~spoken] = pauses * max(1, (total - left) / pauses.sum())
    return durations


def _pause(means: Floats, frames: float) -> Floats:
    """Its middle takes the change, since its ends lead out of one word and into the next."""
    if frames < means.sum():
        return means * (frames / means.sum())
    return means + (frames - means.sum()) * (np.arange(len(means)) == len(means) // 2)


def given_durations(
    means: Floats,
    boundaries_seconds: Sequence[float],
    state_starts_seconds: Sequence[Sequence[float]],
    rate: float,
) -> Ints:
    """Return the frames of each state, as (phones, states), from the times that labels give.

    A phone whose states have no times of their own shares out its frames as the `means` do.
    """
    edges = [seconds_to_frames(seconds / rate) for seconds in boundaries_seconds]
    shares = np.asarray(means, dtype=np.float64)
    frames = shares * (np.diff(edges) / shares.sum(axis=1))[:, None]
    for at, starts in enumerate(state_starts_seconds):
        if starts:
            inner = [seconds_to_frames(seconds / rate) for seconds in starts[1:]]
            given = np.clip([edges[at], *inner, edges[at + 1]], edges[at], edges[at + 1])
            # Labels from a model with another number of states are spread over this one's.
            places = np.linspace(0, len(starts), frames.shape[1] + 1)
            frames[at] = np.diff(np.interp(places, np.arange(len(given)), given))
    return whole_frames(frames)


def whole_frames(frames: Floats) -> Ints:
    """Boundaries are rounded, not lengths, so that the total is right. A state may get none."""
    ends = np.rint(np.cumsum(frames, dtype=np.float64)).astype(np.int64)
    ends[-1] = max(ends[-1], 1)
    return np.diff(ends, prepend=0).reshape(frames.shape)
