"""A garbage model takes the beeps, taps, breaths and coughs at the ends of a recording.

A noise may be any sound at all, at a cost for each step. The cost is low in the steps that are
suspected of holding one. Phones are not learned from those, so none of them comes to sound like a
beep. They may still be found there, if a word of the text fits better than a noise.
"""

import numpy as np
from pulsewright.building.alignment.cepstra import sounding
from pulsewright.building.alignment.models import DEVIATIONS_PER_MAD, LEAST_VARIANCE, Mixtures

from pulsewright.base.arrays import Bools, Floats, runs

# The costs are natural logs for each step, against the likeliest phone. A right text costs 1 or 2,
# and a wrong one about 5. They and the limits were chosen with benchmarks/noises.py.
_FAR_COST, _NEAR_COST, _OPENING_COST = 1.5, 4.0, 8.0
_BACKGROUND_COST, _LEAST_BACKGROUND_STEPS = 6.0, 15
_NEAR_STEPS, _MARGIN_STEPS, _LONGEST_NOISE_STEPS = 25, 3, 80
# These are shares of all the sound. Their sum is below 1, so some of it is always taken for speech.
_MOST_FIRST_SOUND_SHARE, _MOST_NOISE_SHARE = 0.6, 0.3
# A stop that ends a sentence may be released this late, and for this long.
_LONGEST_CLOSURE_STEPS, _LONGEST_RELEASE_STEPS = 30, 15


def noise_costs(cepstra: Floats, span: slice | None) -> Floats:
    """Return what each step costs as a noise, given the `span` that seems to be speech.

    A noise that nothing gives away is allowed at the start only. At the end, any cost that was
    low enough to be of use also let the weak release of a final stop pass for a noise.
    """
    if span is None:
        return np.full(len(cepstra), np.inf, np.float32)
    costs, sounds = np.full(len(cepstra), _FAR_COST, np.float32), runs(sounding(cepstra[span]))
    first, last = (span.indices(len(cepstra))[0] + at for at in (sounds[0][0], sounds[-1][1]))
    lengths = [stop - start for start, stop in sounds]
    longest = min(_LONGEST_NOISE_STEPS, _MOST_NOISE_SHARE * sum(lengths))
    costs[max(0, first - _NEAR_STEPS) : last + _NEAR_STEPS] = _NEAR_COST
    costs[span] = np.inf
    costs[span.start : first + int(longest)] = _OPENING_COST
    # A short sound at either end may be a word, but also a cough or a jingle that is voiced.
    if lengths[0] <= min(_LONGEST_NOISE_STEPS, _MOST_FIRST_SOUND_SHARE * sum(lengths)):
        costs[span][_with_margin(*sounds[0])] = _NEAR_COST
    if lengths[-1] <= longest:
        closure = sounds[-1][0] - sounds[-2][1]
        if lengths[-1] > _LONGEST_RELEASE_STEPS or closure > _LONGEST_CLOSURE_STEPS:
            costs[span][_with_margin(*sounds[-1])] = _NEAR_COST
    return costs


def _with_margin(start: int, stop: int) -> slice:
    return slice(max(0, start - _MARGIN_STEPS), stop + _MARGIN_STEPS)


def suspected(costs: Floats) -> Bools:
    return costs <= _NEAR_COST


def background_scores(features: Floats, speech: Bools, suspect: Bools) -> Floats | float:
    """Score each step as this recording's own silence, by a Gaussian of its quiet steps.

    A room's noise, and what cleaning leaves of it, differs from one recording to the next. A phone
    would otherwise fit an unusual silence better than the corpus's model of a pause does. The fit
    is by medians, so that a weak consonant among those steps does not widen it.
    """
    if len(quiet := features[~speech & ~suspect]) < _LEAST_BACKGROUND_STEPS:
        return -np.inf
    centre = np.median(quiet, axis=0)
    spread = DEVIATIONS_PER_MAD * np.median(abs(quiet - centre), axis=0)
    variances = np.maximum(spread**2, LEAST_VARIANCE)
    own = Mixtures(np.ones((1, 1)), centre[None, None], variances[None, None])
    return np.where(speech, -np.inf, own.scores(features).ravel() - _BACKGROUND_COST)
