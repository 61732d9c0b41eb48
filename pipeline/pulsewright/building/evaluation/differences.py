"""Compare systems in pairs, sentence by sentence, as docs/comparing.md describes.

Sentences differ far more than systems do. So two systems' own intervals may overlap widely
although one is closer to the recording in every sentence, and only their differences show it.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

from pulsewright.building.evaluation.facts import SystemFacts, is_controlled, split_of
from pulsewright.building.evaluation.scores import SCORES, BySentence
from pulsewright.building.reporting.estimates import Estimate
from pulsewright.building.reporting.significance import LEVEL, holm, holm_levels, paired_t_p

FEWEST_SENTENCES = 2  # One difference has no spread to be tested against.
_DECIMALS = 9  # Smaller differences come from rounding.
Pair = tuple[str, str]


class Difference(NamedTuple):
    """This is the first system's score less the second's, in the sentences that have both.

    `plain` has the 95 % interval, and `corrected` the one that agrees with `corrected_p`.
    """

    score: str
    first: str
    second: str
    first_mean: float
    second_mean: float
    plain: Estimate
    p: float
    corrected: Estimate
    corrected_p: float

    @property
    def is_significant(self) -> bool:
        return self.corrected_p < LEVEL

    @property
    def shown(self) -> str:
        """Write it with its corrected interval. Differences need one decimal more than scores."""
        return self.corrected.shown(SCORES[self.score].decimals + 1)

    @property
    def closer(self) -> str | None:
        """Name the system that is shown to be closer to the recordings, if either is."""
        (low, lower), (high, higher) = sorted(
            [(self.first_mean, self.first), (self.second_mean, self.second)]
        )
        ideal = SCORES[self.score].ideal
        if not self.is_significant or low < ideal < high:
            return None
        return lower if ideal <= low else higher


class Comparison(NamedTuple):
    """`measured` goes by system and then by sentence. The `remarks` say how to read it all."""

    systems: Mapping[str, SystemFacts | None]
    measured: Mapping[str, BySentence]
    differences: list[Difference]
    remarks: list[str]

    @property
    def sentences(self) -> list[str]:
        return [*next(iter(self.measured.values()))]

    @property
    def is_controlled(self) -> bool:
        return is_controlled(*self.systems.values())

    @property
    def split(self) -> str | None:
        return split_of(self.systems)


def pairs_of(systems: Mapping[str, SystemFacts | None], baseline: str | None = None) -> list[Pair]:
    """Return each system with the baseline, or else all pairs that tell something.

    One excitation's copy synthesis and another's speech from text differ in two ways at once.
    """
    if baseline:
        return [(name, baseline) for name in systems if name != baseline]

    def differ_twice(one: SystemFacts | None, other: SystemFacts | None) -> bool:
        if not one or not other:
            return False
        return one.copy_synthesis != other.copy_synthesis and one.excitation != other.excitation

    pairs = [*combinations(systems, 2)]
    return [(a, b) for a, b in pairs if not differ_twice(systems[a], systems[b])] or pairs


def paired_differences(
    measured: Mapping[str, BySentence], pairs: Sequence[Pair]
) -> list[Difference]:
    """Test every score of every pair, and correct all those tests together."""
    paired: dict[tuple[str, str, str], list[tuple[float, float]]] = {}
    for score in SCORES:
        for first, second in pairs:
            values = [
                (own[score], other[score])
                for sentence, own in measured[first].items()
                if score in own and score in (other := measured[second].get(sentence, {}))
            ]
            if len(values) >= FEWEST_SENTENCES:
                paired[score, first, second] = values
    gaps = {key: [round(a - b, _DECIMALS) for a, b in values] for key, values in paired.items()}
    # A score that is equal in all systems, as the duration error of one voice is, tests nothing.
    varying = {score for (score, _, _), values in gaps.items() if any(values)}
    tested = [key for key in gaps if key[0] in varying or not varying]
    p_values = [paired_t_p(gaps[key]) for key in tested]
    corrections = zip(p_values, holm(p_values), holm_levels(p_values), strict=True)
    differences = []
    for key, (p, corrected_p, level) in zip(tested, corrections, strict=True):
        first_mean, second_mean = map(fmean, zip(*paired[key], strict=True))
        plain, corrected = Estimate.of(gaps[key]), Estimate.of(gaps[key], level=level)
        differences.append(
            Difference(*key, first_mean, second_mean, plain, p, corrected, corrected_p)
        )
    return differences
