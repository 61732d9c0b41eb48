"""A garbage model for the beeps, taps, breaths and coughs at the ends of a recording.

A noise may be any sound at all, at a cost for each step. The cost is low in the steps that are
suspected of holding one. Phones are not learned from those, so none of them comes to sound like a
beep. They may still be found there, if a word of the text fits better than a noise.
"""

import numpy as np

from pulsewright.alignment.coarse import sounding
from pulsewright.base.arrays import Bools, Floats, runs

# These are natural logs for each step, against the likeliest phone. A right text costs 1 or 2 and
# a wrong one about 5.
_SUSPECT_COST, _OPENING_COST = 4.0, 8.0
# The limits were chosen on the corpora and noises of benchmarks/noises.py.
_LONGEST_NOISE_STEPS, _MOST_NOISE_SHARE = 80, 0.3
_MARGIN_STEPS = 3
# A stop that ends a sentence may be released this late, and for this long.
_LONGEST_CLOSURE_STEPS, _LONGEST_RELEASE_STEPS = 30, 15


def suspect_steps(cepstra: Floats, span: slice) -> Bools:
    """Mark the steps outside the span of the speech, and short sounds that stand apart at its ends.

    Such a sound may be a word, but it may also be a cough or a jingle that is voiced like one.
    """
    suspect = np.ones(len(cepstra), dtype=bool)
    suspect[span] = False
    sounds = runs(sounding(cepstra[span]))
    lengths = [stop - start for start, stop in sounds]
    longest = min(_LONGEST_NOISE_STEPS, _MOST_NOISE_SHARE * sum(lengths))
    apart = [sounds[0]] if lengths[0] <= longest else []
    if lengths[-1] <= longest:
        closure = sounds[-1][0] - sounds[-2][1]
        if closure > _LONGEST_CLOSURE_STEPS or lengths[-1] > _LONGEST_RELEASE_STEPS:
            apart.append(sounds[-1])
    for start, stop in apart:
        suspect[span][max(0, start - _MARGIN_STEPS) : stop + _MARGIN_STEPS] = True
    return suspect


def noise_scores(best: Floats, suspect: Bools) -> Floats:
    """Return each step's score as a noise, given its score as the phone that fits it best.

    At the end of a recording only suspect steps may be noises. Any cost that was low enough to be
    of use there also let the weak release of a final stop pass for one.
    """
    costs = np.full(len(best), np.inf, dtype=best.dtype)
    costs[: len(best) // 2] = _OPENING_COST
    costs[suspect] = _SUSPECT_COST
    return best - costs
