"""Speech faster than the speaker's, as users of screen readers want it.

People who hurry leave consonants out, and so does MLPG over states of a frame or less, which never
reaches their targets. So trajectories are generated at the usual pace, and then squeezed.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.melcepstrum import log_gain
from pulsewright.dsp.smoothing import smoothed
from pulsewright.speaking.model.durations import haste
from pulsewright.speaking.model.generation import Timeline

# How much of its distance from the loudest frame a quiet one is raised by.
_LEVELLING = 0.33
_MOST_NEPERS = 1.4
_GRID = 48


def frame_places(timeline: Timeline, step: float) -> Floats:
    """Where among the generated frames each heard one lies, which lasts `step` of them."""
    count = int(timeline.durations.sum())
    if not len(timeline.heard_durations):
        return np.arange(0, count - 0.5, step)
    heard, generated = (
        np.append(0, each.cumsum()) for each in (timeline.as_heard, timeline.durations)
    )
    middles = (np.arange(max(1, round(heard[-1] / step))) + 0.5) * step
    return (np.interp(middles, heard, generated) - 0.5).clip(0, count - 1)


def haste_of(timeline: Timeline) -> float:
    """By how much faster its words are heard than they are generated."""
    generated, heard = (
        each[timeline.spoken].sum() for each in (timeline.durations, timeline.as_heard)
    )
    return haste(float(generated / heard)) if heard > 0 else 0.0


def levelling_nepers(timeline: Timeline, frames: Ints, mcep: Floats, warping: float) -> Floats:
    """Gains that keep short, weak consonants from being masked by the vowels around them.

    `frames` are the generated ones that `mcep` has. The speech keeps its power.
    """
    speech, share = timeline.speech[frames], _LEVELLING * haste_of(timeline)
    if not (share and speech.any()):
        return np.zeros(len(frames))
    levels = log_gain(mcep, warping, _GRID)
    raised = np.minimum(share * (levels[speech].max() - levels), _MOST_NEPERS) * speech
    before, after = (np.exp(2 * each[speech]).sum() for each in (levels, levels + raised))
    return smoothed(raised[:, None], 0.5, "symmetric")[:, 0] - np.log(after / before) / 2
