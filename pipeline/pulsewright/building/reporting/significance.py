"""Test paired differences, and correct the tests for their number."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev

import numpy as np

LEVEL = 0.05  # This is the customary level of significance.


def paired_t_p(differences: Sequence[float]) -> float:
    """Apply Student's two-sided test to two or more differences. If all are 0, p is 1."""
    from scipy.special import stdtr  # Planning a build would otherwise wait for scipy.

    mean, count = fmean(differences), len(differences)
    if not (error := stdev(differences) / math.sqrt(count)):
        return 0.0 if mean else 1.0
    return float(2 * stdtr(count - 1, -abs(mean) / error))


def signed_rank_p(leads: Sequence[float]) -> float:
    """Apply Wilcoxon's two-sided test. The leads are rounded, so that equal means are ties."""
    from scipy.stats import wilcoxon

    rounded = np.round(leads, 9)
    return float(wilcoxon(rounded).pvalue) if np.count_nonzero(rounded) > 1 else 1.0


def holm(p_values: Sequence[float]) -> list[float]:
    """Correct p-values so that the chance of any false finding is at most their level."""
    order = np.argsort(p_values, kind="stable")
    stepped = np.maximum.accumulate(np.take(p_values, order) * np.arange(len(order), 0, -1))
    return np.minimum(1.0, stepped)[np.argsort(order)].tolist()


def holm_levels(p_values: Sequence[float]) -> list[float]:
    """Return the level at which Holm's procedure decides each test.

    It stops at the first test that fails, whose level then holds for all that are left. So an
    interval at this level leaves out 0 exactly when the corrected test is significant.
    """
    ranks = np.argsort(np.argsort(p_values, kind="stable"))
    significant_count = sum(p < LEVEL for p in holm(p_values))
    return (LEVEL / (len(ranks) - np.minimum(ranks, significant_count))).tolist()


def shown_p(p: float) -> str:
    return "< 0.001" if p < 0.001 else f"{p:.3f}"
