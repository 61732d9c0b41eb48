"""A garbage model for the beeps, taps, breaths and coughs at the ends of a recording.

A noise may be any sound at all, at a cost for each step. The cost is low in the steps that are
suspected of holding one. Phones are not learned from those, so none of them comes to sound like a
beep. They may still be found there, if a word of the text fits better than a noise.
"""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, runs
from pulsewright.building.alignment.coarse import sounding
from pulsewright.building.alignment.mixtures import DEVIATIONS_PER_MAD, LEAST_VARIANCE, Mixtures

# The costs are natural logs for each step, against the likeliest phone. A right text costs 1 or 2,
# and a wrong one about 5. They and the limits were chosen with benchmarks/noises.py.
_FAR_COST, _NEAR_COST, _OPENING_COST = 1.5, 4.0, 8.0
_BACKGROUND_COST, _LEAST_BACKGROUND_STEPS = 6.0, 15
_NEAR_STEPS, _MARGIN_STEPS = 25, 3
_LONGEST_NOISE_STEPS = 80
# These are shares of all the sound. Their sum is below 1, so some of it is always taken for speech.
_MOST_FIRST_SOUND_SHARE, _MOST_NOISE_SHARE = 0.6, 0.3
# A stop that ends a sentence may be released this late, and for this long.
_LONGEST_CLOSURE_STEPS, _LONGEST_RELEASE_STEPS = 30, 15


class NoiseModel(NamedTuple):
    """Where one recording may have noises, and how its silence sounds."""

    suspect: Bools
    """The steps that seem not to be speech."""
    costs: Floats
    """What each step costs as a noise. It is infinite where there can be none."""
    background: Floats | float = -np.inf
    """Each step's score as this recording's own silence."""

    @classmethod
    def none(cls, step_count: int) -> "NoiseModel":
        return cls(np.zeros(step_count, dtype=bool), np.full(step_count, np.inf, dtype=np.float32))

    @classmethod
    def around(cls, cepstra: Floats, span: slice) -> "NoiseModel":
        """Suspect the steps outside the `span` of the speech, and short sounds apart at its ends.

        A noise that nothing gives away is allowed at the start only. At the end, any cost that was
        low enough to be of use also let the weak release of a final stop pass for a noise.
        """
        suspect, costs = np.ones(len(cepstra), dtype=bool), np.full(len(cepstra), _FAR_COST)
        sounds = runs(sounding(cepstra[span]))
        first, last = (span.indices(len(cepstra))[0] + at for at in (sounds[0][0], sounds[-1][1]))
        costs[max(0, first - _NEAR_STEPS) : last + _NEAR_STEPS] = _NEAR_COST
        suspect[span], costs[span] = False, np.inf
        costs[span.start : first + int(_longest_noise(sounds, _MOST_NOISE_SHARE))] = _OPENING_COST
        for start, stop in _sounds_apart(sounds):
            steps = slice(max(0, start - _MARGIN_STEPS), stop + _MARGIN_STEPS)
            suspect[span][steps], costs[span][steps] = True, _NEAR_COST
        return cls(suspect, costs.astype(np.float32))

    def with_background(self, features: Floats, speech: Bools) -> "NoiseModel":
        """Fit a Gaussian to the recording's quiet steps, given its standardised features.

        A room's noise, and what cleaning leaves of it, differs from one recording to the next. A
        phone would otherwise fit an unusual silence better than the corpus's model of a pause does.
        The fit is by medians, so that a weak consonant among those steps does not widen it.
        """
        quiet = features[~speech & ~self.suspect]
        if len(quiet) < _LEAST_BACKGROUND_STEPS:
            return self
        centre = np.median(quiet, axis=0)
        spread = DEVIATIONS_PER_MAD * np.median(abs(quiet - centre), axis=0)
        variances = np.maximum(spread**2, LEAST_VARIANCE)
        own = Mixtures(np.ones((1, 1)), centre[None, None], variances[None, None])
        scores = own.scores(features).ravel() - _BACKGROUND_COST
        return self._replace(background=np.where(speech, -np.inf, scores))


def _longest_noise(sounds: list[tuple[int, int]], share: float) -> float:
    return min(_LONGEST_NOISE_STEPS, share * sum(stop - start for start, stop in sounds))


def _sounds_apart(sounds: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """Return the first and the last sound, if they are short.

    Such a sound may be a word, but it may also be a cough or a jingle that is voiced like one.
    """
    start, stop = sounds[0]
    apart = [sounds[0]] if stop - start <= _longest_noise(sounds, _MOST_FIRST_SOUND_SHARE) else []
    start, stop = sounds[-1]
    if stop - start <= _longest_noise(sounds, _MOST_NOISE_SHARE) and (
        stop - start > _LONGEST_RELEASE_STEPS or start - sounds[-2][1] > _LONGEST_CLOSURE_STEPS
    ):
        apart.append(sounds[-1])
    return apart
