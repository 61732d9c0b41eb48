"""How many frames each state lasts."""

from collections.abc import Mapping

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.dsp.units import seconds_to_frames

# The remedies for fast speech come in gradually, and are whole from this rate on.
_HASTY_RATE = 2.0
_VARIANCE_POWER = 0.1
# Speakers draw out the end of a phrase, which tells nothing of its words.
_FINAL_PHONES, _FINAL_SHARE = 2, 0.8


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
    for rate in {*rates[rates > 1].tolist()}:
        if spoken[own := is_free & (rates == rate)].any():
            durations[own] = _shortened(means[own], variances[own], spoken[own], rate)
    return durations


def _shortened(means: Floats, variances: Floats, spoken: Bools, rate: float) -> Floats:
    """To 1 / `rate` in all. Pauses give first, and then most of all the states that vary most.

    HTS takes from each state in proportion to its variance (Yoshimura et al. 1998). At these rates
    that leaves nothing of the longer states, so here a state keeps a share that falls with it.
    """
    total, speech, pauses = means.sum() / rate, means[spoken], means[~spoken]
    # No word gets slower, however much of an utterance is pause.
    left = min(total - pauses.sum() / rate**2, speech.sum())
    keeps = (variances[spoken] * speech**2) ** -_VARIANCE_POWER
    ahead = sliding_window_view(np.append(spoken[1:], [True] * _FINAL_PHONES), _FINAL_PHONES)
    keeps[~ahead[spoken].all(axis=1)] *= _FINAL_SHARE
    shares = speech * keeps ** haste(speech.sum() / left)
    durations = means * ((total - left) / pauses.sum() if len(pauses) else 0)
    durations[spoken] = shares * (left / shares.sum())
    return durations


def _pause(means: Floats, frames: float) -> Floats:
    """Its middle takes the change, since its ends lead out of one word and into the next."""
    if frames < means.sum():
        return means * (frames / means.sum())
    return means + (frames - means.sum()) * (np.arange(len(means)) == len(means) // 2)


def given_durations(means: Floats, boundaries_seconds: tuple[float, ...], rate: float) -> Ints:
    """Frames (phones, states) that share out each phone's given time as the means do."""
    frames = np.diff([seconds_to_frames(seconds / rate) for seconds in boundaries_seconds])
    shares = np.asarray(means, dtype=np.float64)
    return whole_frames(shares * (frames / shares.sum(axis=1))[:, None])


def whole_frames(frames: Floats) -> Ints:
    """Boundaries are rounded, not lengths, so that the total is right. A state may get none."""
    ends = np.rint(np.cumsum(frames, dtype=np.float64)).astype(np.int64)
    ends[-1] = max(ends[-1], 1)
    return np.diff(ends, prepend=0).reshape(frames.shape)
