"""One recording is aligned with a text, with a garbage model for the noises at its ends.

A noise, such as a beep, a tap or a cough, may be any sound at all, at a cost for each step. The
cost is low in the steps that are suspected of holding one. Phones are not learned from those, so
none comes to sound like a beep. They may still be found there, if a word fits better than a noise.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, runs
from pulsewright.building.alignment.cepstra import sounding, with_slopes
from pulsewright.building.alignment.lattice import NOISE, SILENCE, Lattice, Slot
from pulsewright.building.alignment.models import LEAST_VARIANCE, MOST_STEP_GAP, Mixtures

DEVIATIONS_PER_MAD = 1.4826  # This holds for the median absolute deviation of a Gaussian.
# The costs are natural logs for each step, against the likeliest phone. A right text costs 1 or 2,
# and a wrong one about 5. They and the limits were chosen with benchmarks/noises.py.
_FAR_COST, _NEAR_COST, _OPENING_COST = 1.5, 4.0, 8.0
_BACKGROUND_COST, _LEAST_BACKGROUND_STEPS = 6.0, 15
_NEAR_STEPS, _MARGIN_STEPS, _LONGEST_NOISE_STEPS = 25, 3, 80
# These are shares of all the sound. Their sum is below 1, so some of it is always taken for speech.
_MOST_FIRST_SOUND_SHARE, _MOST_NOISE_SHARE = 0.6, 0.3
# A stop that ends a sentence may be released this late, and for this long.
_LONGEST_CLOSURE_STEPS, _LONGEST_RELEASE_STEPS = 30, 15


class StatePath(NamedTuple):
    nodes: Ints
    owners: Ints  # These are flat indices of each step's component and distribution.
    gap: float  # Its average step would be this much likelier if it could be any sound at all.
    is_noise: Bools


class Observed:
    """These are the features of one recording, and its steps of speech and suspected noise."""

    def __init__(self, cepstra: Floats, span: slice | None = None) -> None:
        no_noises = np.full(len(cepstra), np.inf, np.float32)
        self._noise_costs = _noise_costs(cepstra, span) if span else no_noises
        self.suspect = self._noise_costs <= _NEAR_COST
        self.speech = np.zeros(len(cepstra), dtype=bool)
        self.speech[~self.suspect] = sounding(cepstra[~self.suspect])
        self.features = with_slopes(cepstra)
        self._background: Floats | float = -np.inf

    def fit_background(self) -> None:
        """Score each step as this recording's own silence, by a Gaussian of its quiet steps.

        A room's noise differs from one recording to the next, and a phone would otherwise fit an
        unusual silence better than a pause does. Medians keep weak consonants from widening it.
        """
        if len(quiet := self.features[~self.speech & ~self.suspect]) >= _LEAST_BACKGROUND_STEPS:
            centre = np.median(quiet, axis=0)
            spread = DEVIATIONS_PER_MAD * np.median(abs(quiet - centre), axis=0)
            variances = np.maximum(spread**2, LEAST_VARIANCE)
            own = Mixtures(np.ones((1, 1)), centre[None, None], variances[None, None])
            scores = own.scores(self.features).ravel() - _BACKGROUND_COST
            self._background = np.where(self.speech, -np.inf, scores)

    def gap(self, slots: Sequence[Slot], first: Mapping[str, int], components: Floats) -> float:
        """Return the likelihood gap of a text, given the mixtures' scores of this recording."""
        lattice = Lattice(slots, first)
        return self.best_path(lattice, components, self.even_path(lattice)).gap

    def even_path(self, lattice: Lattice) -> StatePath:
        assumed = np.flatnonzero((lattice.places[:, 1] == 0) & (lattice.distributions > SILENCE))
        nodes = assumed[(np.cumsum(self.speech) - 1).clip(0) * len(assumed) // self.speech.sum()]
        owners = np.where(self.speech, lattice.distributions[nodes], SILENCE)
        return StatePath(nodes, owners, 0.0, np.zeros_like(self.speech))

    def best_path(self, lattice: Lattice, components: Floats, before: StatePath) -> StatePath:
        """Search near an earlier path. The gap is infinite if the recording is too short."""
        scores = components.max(axis=1)
        scores[:, SILENCE] = np.maximum(scores[:, SILENCE], self._background)
        steps, free = np.arange(len(scores)), scores.argmax(axis=1)
        best, silence = scores[steps, free], scores[:, SILENCE]
        scores = np.column_stack([scores, np.maximum(silence, best - self._noise_costs)])
        if (nodes := lattice.best_path(scores, before.nodes)) is None:
            return before._replace(gap=np.inf)
        chosen = lattice.distributions[nodes]
        gaps = np.minimum(best - scores[steps, chosen], MOST_STEP_GAP)
        is_noise = (chosen == NOISE) & (scores[:, NOISE] > silence)
        chosen[chosen == NOISE] = SILENCE
        owners = components[steps, :, chosen].argmax(axis=1) * components.shape[2] + chosen
        # Silence that is taken for silence fits any text, and would water the measure down. So does
        # a noise where one was suspected.
        telling = (chosen != SILENCE) | ((free != SILENCE) & ~self.suspect)
        return StatePath(nodes, owners, float(gaps[telling].mean()), is_noise)


def _noise_costs(cepstra: Floats, span: slice) -> Floats:
    """Return what each step costs as a noise, given the `span` that seems to be speech.

    A noise that nothing gives away is allowed at the start only. At the end, any cost that was
    low enough to be of use also let the weak release of a final stop pass for a noise.
    """
    costs, sounds = np.full(len(cepstra), _FAR_COST, np.float32), runs(sounding(cepstra[span]))
    first, last = (span.indices(len(cepstra))[0] + at for at in (sounds[0][0], sounds[-1][1]))
    lengths = [stop - start for start, stop in sounds]
    longest = min(_LONGEST_NOISE_STEPS, _MOST_NOISE_SHARE * sum(lengths))
    costs[max(0, first - _NEAR_STEPS) : last + _NEAR_STEPS] = _NEAR_COST
    costs[span] = np.inf
    costs[span.start : first + int(longest)] = _OPENING_COST
    # A short sound at either end may be a word, but also a cough or a jingle that is voiced.
    within, margin = costs[span], _MARGIN_STEPS
    if lengths[0] <= min(_LONGEST_NOISE_STEPS, _MOST_FIRST_SOUND_SHARE * sum(lengths)):
        within[max(0, sounds[0][0] - margin) : sounds[0][1] + margin] = _NEAR_COST
    if lengths[-1] <= longest:
        closure = sounds[-1][0] - sounds[-2][1]
        if lengths[-1] > _LONGEST_RELEASE_STEPS or closure > _LONGEST_CLOSURE_STEPS:
            within[sounds[-1][0] - margin : sounds[-1][1] + margin] = _NEAR_COST
    return costs
