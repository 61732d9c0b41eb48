"""These remedies keep speech clear when it is faster than the speaker's.

People who hurry leave consonants out, and so does MLPG over states of a frame or less, which never
reaches their targets. So trajectories are generated at the usual pace, and then squeezed.
docs/methods.md gives the reason for each constant, and docs/benchmarks.md the word errors.
"""

from collections.abc import Mapping

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.melcepstrum import log_gain
from pulsewright.dsp.units import seconds_to_frames

# Speech needs a pause in which to rise and die away. Up to this rate, every pause has two frames.
BRISK_RATE = 1.5
LEAST_OUTER_FRAMES = seconds_to_frames(0.01), seconds_to_frames(0.025)
# Speakers draw out the end of a phrase, which tells nothing of its words.
FINAL_PHONES, FINAL_SHARE = 2, 0.8
# A quiet frame is raised by this share of its distance from the loudest, and by at most 12 dB.
LEVELLING, MOST_NEPERS = 0.33, 1.4
# The level is measured at so many frequencies, and the gain is smoothed over about one frame.
LEVEL_POINTS, LEVELLING_FRAMES = 48, 0.5
KEEPING_POWER = (
    -0.1
)  # A state keeps a share of its frames that goes with this power of its variance.


def speed_up(rate: float) -> float:
    """Return how far the remedies apply, from 0 at the usual rate to 1 at twice that."""
    return min(max(rate - 1, 0.0), 1.0)


def at_rates(
    means: Floats, variances: Floats, spoken: Bools, rates: Floats, pauses: Mapping[int, float]
) -> Floats:
    """Return fractional frames (phones, states), given each phone's rate and some pauses' frames.

    Slow speech stretches every state alike. `variances` are shares of the means' squares.
    """
    durations, is_free = means / rates[:, None], np.ones(len(means), dtype=bool)
    for at, frames in pauses.items():
        # A pause grows in its middle, since its ends lead out of one word and into the next.
        durations[at], is_free[at] = means[at] * min(1, frames / means[at].sum()), False
        durations[at, means.shape[1] // 2] += max(0, frames - means[at].sum())
    least = np.zeros(len(means))
    least[[0, -1]] = LEAST_OUTER_FRAMES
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
    longer states, so here a state keeps a share that falls gently with its variance.
    """
    total, speech, pauses = means.sum() / rate, means[spoken], means[~spoken]
    pauses = pauses * (least[~spoken] / pauses.sum(axis=1)).clip(1 / rate**2, 1)[:, None]
    # The words get no slower than usual, and no faster than was asked.
    left = np.clip(total - pauses.sum(), speech.sum() / rate, speech.sum())
    keeps = (variances[spoken] * speech**2) ** KEEPING_POWER
    ahead = sliding_window_view(np.append(spoken[1:], [True] * FINAL_PHONES), FINAL_PHONES)
    keeps[~ahead[spoken].all(axis=1)] *= FINAL_SHARE
    shares = speech * keeps ** speed_up(speech.sum() / left)
    durations = np.empty_like(means)
    durations[spoken] = shares * (left / shares.sum())
    if len(pauses):
        durations[~spoken] = pauses * max(1, (total - left) / pauses.sum())
    return durations


def levelling_nepers(mcep: Floats, speech: Bools, warping: float, strength: float) -> Floats:
    """Return gains that keep weak consonants from being masked by vowels, at the same power."""
    levels = log_gain(mcep, warping, LEVEL_POINTS)
    raised = speech * (LEVELLING * strength * (levels[speech].max() - levels)).clip(0, MOST_NEPERS)
    before, after = (np.exp(2 * each[speech]).sum() for each in (levels, levels + raised))
    return (
        smoothed(raised[:, None], LEVELLING_FRAMES, "symmetric")[:, 0] - np.log(after / before) / 2
    )
