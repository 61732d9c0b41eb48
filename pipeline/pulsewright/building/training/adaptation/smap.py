"""Structural MAP (SMAP; Shinoda and Lee 2001) estimates a shift for each leaf of a forest.

Each node's shift is its parent's plus a random step, so what is heard in one leaf also moves those
near it, and a leaf that is never heard takes its ancestors' shift. One pass up the trees and one
down give the posterior means. How large the steps are is found for each output by empirical Bayes.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.training.forest import membership
from pulsewright.speaking.model.trees import Trees

# These are tried as the variance of a whole path's steps, over that of a label of the usual weight.
_VARIANCES = 2.0 ** np.arange(-7, 3)
_SIZE_POWER = 0.3  # Speakers differ most near the root, where a link has many leaves below it.
_TINY = 1e-12


def leaf_shifts(
    trees: Trees, values: Floats, leaves: Ints, weights: Floats, residuals: Floats
) -> Floats:
    """Return each tree's own estimate of the labels' `residuals`, as (leaves, outputs).

    `leaves` (labels, trees) are where the labels lead, and `values` what the leaves hold so far.
    """
    members = membership(leaves, trees.leaf_count).T
    weighted = (weights[:, None] * residuals).astype(np.float32)
    counts, sums = (members @ weights).astype(np.float32)[:, None], members @ weighted
    reached = trees.totals(counts)[:, 0]
    steps = _step_variances(trees, values)
    steps *= len(trees.roots) * weights.sum() / (reached @ steps + _TINY)
    squares, best = (weighted * residuals).sum(axis=0) * len(trees.roots), []
    levels = [each[reached[each] > 0] for each in trees.levels(reached > 0)]
    seen = np.concatenate(levels)
    for variance in _VARIANCES:
        shrinkage, pulls = _upwards(trees, levels, variance * steps[:, None], counts, sums)
        explained = (variance * steps[seen] * shrinkage[seen, 0]) @ pulls[seen] ** 2
        misfit = leaves.size * np.log(np.maximum(squares - explained, _TINY))
        best.append(misfit - np.log(shrinkage[seen]).sum())
    variances = (steps[:, None] * _VARIANCES[np.argmin(best, axis=0)]).astype(np.float32)
    shrinkage, pulls = _upwards(trees, levels, variances, counts, sums)
    shifts = np.zeros_like(pulls)
    for links in trees.levels():
        shifts[links] = (shifts[links] + variances[links] * pulls[links]) * shrinkage[links]
        nodes = links[links >= 0]
        shifts[trees.branches[nodes]] = shifts[nodes, None]
    return shifts[::-1][: trees.leaf_count]


def _step_variances(trees: Trees, values: Floats) -> Floats:
    """Give each link a variance, which is largest where the base itself changes most."""
    totals = trees.totals(np.column_stack([np.ones(len(values), np.float32), values]))
    means, steps = totals[:, 1:] / totals[:, :1], np.zeros(len(totals), np.float32)
    nodes = np.arange(len(trees.questions))[:, None]
    steps[trees.branches] = ((means[trees.branches] - means[nodes]) ** 2).mean(axis=2)
    return (steps + _TINY) * totals[:, 0] ** _SIZE_POWER


def _upwards(
    trees: Trees, levels: list[Ints], variances: Floats, counts: Floats, sums: Floats
) -> tuple[Floats, Floats]:
    """Return the share of each link's evidence that reaches its parent, and the sum in that."""
    nodes = ((len(trees.questions), 0), (0, 0))
    precisions = np.pad(counts[::-1], nodes) * np.ones(variances.shape[1], np.float32)
    pulls, shrinkage = np.pad(sums[::-1], nodes), np.ones_like(precisions)
    for links in reversed(levels):
        inner = links[links >= 0]
        below = trees.branches[inner]
        precisions[inner] = (precisions[below] * shrinkage[below]).sum(axis=1)
        pulls[inner] = (pulls[below] * shrinkage[below]).sum(axis=1)
        shrinkage[links] = 1 / (1 + variances[links] * precisions[links])
    return shrinkage, pulls
