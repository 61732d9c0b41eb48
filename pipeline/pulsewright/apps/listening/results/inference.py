"""Decide whose answers count, and find their means, intervals and significance.

One listener's answers hang together, so each listener is first reduced to one mean, and only
listeners are taken to be independent.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.kinds import DEGRADED, NATURAL
from pulsewright.apps.listening.store import Listener
from pulsewright.building.reporting.estimates import Estimate
from pulsewright.building.reporting.significance import LEVEL, holm, signed_rank_p

# ITU-R BS.1534 excludes whoever rates the hidden reference below 90 in over 15 % of the trials.
_LEAST_FOR_REFERENCE, _ALLOWED_SHARE = 90, 0.15
_MOST_FOR_DEGRADED = 2  # This is "mostly unnatural".
Condition = tuple[str, ...]  # A condition is one system, or a pair of them.


class Screening(NamedTuple):
    """The `status` is "passed", "failed" or "unfinished"."""

    listener: Listener
    status: str
    failures: int
    checks: int


class Comparison(NamedTuple):
    """The `lead` is that of the first system over the second.

    In a preference test it is in percentage points, and `shares` holds the per cent of answers
    for the first, for the second and for neither.
    """

    first: str
    second: str
    lead: Estimate
    shares: list[Estimate]
    p: float
    corrected_p: float
    winner: str | None


class Findings(NamedTuple):
    """The best score comes first. `null_share` is the per cent of null pairs heard as equal."""

    scores: dict[str, Estimate]
    comparisons: list[Comparison]
    null_share: Estimate | None


def screen(design: Design, listener: Listener) -> Screening:
    """Judge a listener by the attention checks, or in MUSHRA by the hidden reference."""
    allowed: float = design.recipe.allowed_failures
    if design.kind.shape == "all":
        ratings = _ratings(design, listener)[NATURAL,]
        passes = [rating >= _LEAST_FOR_REFERENCE for rating in ratings]
        allowed = max(allowed, _ALLOWED_SHARE * len(passes))
    elif design.kind.shape == "single":
        passes = [answer[0] <= _MOST_FOR_DEGRADED for _, answer in _answers(listener, "check")]
    else:
        checks = _answers(listener, "check")
        passes = [value > 0 if a == DEGRADED else value < 0 for (a, _), (value,) in checks]
    status = "failed" if passes.count(False) > allowed else "passed"
    return Screening(
        listener, "unfinished" if listener.current else status, passes.count(False), len(passes)
    )


def infer(design: Design, listeners: Sequence[Listener]) -> Findings:
    least, most = min(design.kind.values), max(design.kind.values)
    is_preference = design.kind.shape == "pair" and most == 1
    pairs = list(combinations(design.compared, 2))
    # Each of these lists gets one value from each listener.
    means: dict[Condition, list[float]] = defaultdict(list)
    shares: dict[Condition, list[list[float]]] = defaultdict(list)
    null_shares = []
    for listener in listeners:
        ratings = _ratings(design, listener)
        own = {condition: fmean(values) for condition, values in ratings.items()}
        if is_preference:
            for pair, values in ratings.items():
                own[pair] *= 100
                shares[pair].append([100 * values.count(v) / len(values) for v in (1, -1, 0)])
        elif design.kind.shape == "pair":
            own |= _mean_leads(own)
        else:
            own |= {(a, b): own[a,] - own[b,] for a, b in pairs if (a,) in own and (b,) in own}
        for condition, mean in own.items():
            means[condition].append(mean)
        if nulls := [100 * (answer == [0]) for _, answer in _answers(listener, "null")]:
            null_shares.append(fmean(nulls))

    widest = 100 if is_preference else most - max(least, 0)
    p_values = {pair: signed_rank_p(means[pair]) for pair in pairs if pair in means}
    comparisons = []
    for (pair, p), corrected in zip(p_values.items(), holm([*p_values.values()]), strict=True):
        lead = Estimate.of(means[pair], -widest, widest)
        parts = [Estimate.of(each, 0, 100) for each in zip(*shares[pair], strict=True)]
        winner = pair[lead.mean < 0] if corrected < LEVEL and lead.mean else None
        comparisons.append(Comparison(*pair, lead, parts, p, corrected, winner))
    scores = {key[0]: Estimate.of(means[key], least, most) for key in means if len(key) == 1}
    ranked = dict(sorted(scores.items(), key=lambda item: (-item[1].mean, item[0])))
    return Findings(ranked, comparisons, Estimate.of(null_shares, 0, 100) if null_shares else None)


def _answers(listener: Listener, role: str) -> Iterator[tuple[Condition, list[int]]]:
    return (
        (t.trial.systems, t.answer) for t in listener.turns if t.trial.role == role and t.answer
    )


def _ratings(design: Design, listener: Listener) -> dict[Condition, list[int]]:
    """Group a listener's ratings. In a pair, above 0 favours the design's earlier system."""
    ratings = defaultdict(list)
    for systems, answer in _answers(listener, "test"):
        if design.kind.shape == "pair":
            pair = tuple(sorted(systems, key=design.systems.index))
            ratings[pair].append(-answer[0] if pair == systems else answer[0])
        else:
            for system, value in zip(systems, answer, strict=True):
                ratings[system,].append(value)
    return ratings


def _mean_leads(leads: Mapping[Condition, float]) -> dict[Condition, float]:
    """Return each system's mean lead over the others."""
    over_others = defaultdict(list)
    for (first, second), lead in leads.items():
        over_others[first].append(lead)
        over_others[second].append(-lead)
    return {(name,): fmean(values) for name, values in over_others.items()}
