"""Means, intervals and tests.

One listener's answers hang together, so each listener is first reduced to one mean, and only
listeners are taken to be independent.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from statistics import fmean

import numpy as np
from scipy.stats import wilcoxon

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.store import Listener
from pulsewright.building.reporting.estimates import Estimate

LEVEL = 0.05
Pair = tuple[str, str]


@dataclass(frozen=True)
class Comparison:
    first: str
    second: str
    lead: Estimate
    """Of the first over the second; in a preference test, in percentage points."""
    shares: tuple[Estimate, ...]
    """In a preference test, the per cent for the first, for the second, and for neither."""
    p: float
    corrected_p: float = 1.0

    @property
    def winner(self) -> str | None:
        if self.corrected_p >= LEVEL or self.lead.mean == 0:
            return None
        return self.first if self.lead.mean > 0 else self.second


@dataclass(frozen=True)
class Findings:
    scores: dict[str, Estimate]
    """The best first. Preference tests have none."""
    comparisons: list[Comparison]
    null_share: Estimate | None
    """The per cent of identical pairs that were heard as equal."""


def infer(design: Design, listeners: Sequence[Listener]) -> Findings:
    kind = design.kind
    least, most = min(kind.values), max(kind.values)
    is_preference = kind.shape == "pair" and most == 1
    scores: dict[str, list[float]] = defaultdict(list)
    leads: dict[Pair, list[float]] = defaultdict(list)
    shares: dict[Pair, list[list[float]]] = defaultdict(list)
    for listener in listeners:
        if kind.shape == "pair":
            rated = _pair_ratings(design, listener)
            own_leads = {pair: fmean(values) for pair, values in rated.items()}
            means = {} if is_preference else _mean_leads(own_leads)
            for pair, values in rated.items() if is_preference else ():
                shares[pair].append([100 * values.count(v) / len(values) for v in (1, -1, 0)])
        else:
            means = _mean_ratings(listener)
            pairs = combinations([name for name in design.compared if name in means], 2)
            own_leads = {(a, b): means[a] - means[b] for a, b in pairs}
        for name, mean in means.items():
            scores[name].append(mean)
        for pair, lead in own_leads.items():
            leads[pair].append(lead * (100 if is_preference else 1))

    widest = 100 if is_preference else most - max(least, 0)
    comparisons = [
        Comparison(
            *pair,
            Estimate.of(leads[pair], -widest, widest),
            tuple(Estimate.of(each, 0, 100) for each in zip(*shares[pair], strict=True)),
            signed_rank_p(leads[pair]),
        )
        for pair in combinations(design.compared, 2)
        if pair in leads
    ]
    corrected = holm([each.p for each in comparisons])
    estimates = {name: Estimate.of(values, least, most) for name, values in scores.items()}
    return Findings(
        dict(sorted(estimates.items(), key=lambda item: (-item[1].mean, item[0]))),
        [replace(each, corrected_p=p) for each, p in zip(comparisons, corrected, strict=True)],
        _null_share(listeners),
    )


def signed_rank_p(leads: Sequence[float]) -> float:
    """Wilcoxon's two-sided test. Rounded first, so that equal means are ties."""
    rounded = np.round(leads, 9)
    return float(wilcoxon(rounded).pvalue) if np.count_nonzero(rounded) > 1 else 1.0


def holm(p_values: Sequence[float]) -> list[float]:
    """Corrected so that the chance of any false finding among them is at most their level."""
    order = np.argsort(p_values, kind="stable")
    stepped = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(order), 0, -1))
    return np.minimum(1.0, stepped)[np.argsort(order)].tolist()


def _pair_ratings(design: Design, listener: Listener) -> dict[Pair, list[int]]:
    """Above 0 favours the system that the design names first, whichever side it was on."""
    rated = defaultdict(list)
    for turn in listener.turns:
        if turn.trial.role == "test" and turn.answer:
            first, second = sorted(turn.trial.systems, key=design.systems.index)
            sign = 1 if turn.trial.systems[1] == first else -1
            rated[first, second].append(sign * turn.answer[0])
    return rated


def _mean_leads(leads: dict[Pair, float]) -> dict[str, float]:
    over_others = defaultdict(list)
    for (first, second), lead in leads.items():
        over_others[first].append(lead)
        over_others[second].append(-lead)
    return {name: fmean(values) for name, values in over_others.items()}


def _mean_ratings(listener: Listener) -> dict[str, float]:
    rated = defaultdict(list)
    for turn in listener.turns:
        if turn.trial.role == "test" and turn.answer:
            for name, value in zip(turn.trial.systems, turn.answer, strict=True):
                rated[name].append(value)
    return {name: fmean(values) for name, values in rated.items()}


def _null_share(listeners: Sequence[Listener]) -> Estimate | None:
    equal = [
        [100.0 * (t.answer == [0]) for t in each.turns if t.trial.role == "null" and t.answer]
        for each in listeners
    ]
    return Estimate.of([fmean(each) for each in equal if each], 0, 100) if any(equal) else None
