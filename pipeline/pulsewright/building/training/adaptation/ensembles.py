"""A base's ensemble is adapted after CSMAPLR and MAP (Yamagishi et al. 2009).

One linear transform takes the base's predictions to the new speaker, for all states and windows.
Structural MAP then shifts the leaves of the base's own trees. Last, the result is mixed with a
forest that has heard only the new speaker, in the share that best predicts held-out sentences.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.training import forest
from pulsewright.building.training.adaptation.additive import Additive, as_ensemble
from pulsewright.building.training.adaptation.normalising import fitted_warping
from pulsewright.building.training.forest import Targets
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.speaking.model.acoustic import GlobalVariance, TiedStream
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.trees import Trees

# The frames of one state are far from independent, and those of a long pause most of all.
_WEIGHT_POWER, _MOST_OF_USUAL_WEIGHT = 0.8, 4
_LEAST_COUNT = 0.3  # A label with less of a frame in a state has not been heard there.
_RIDGES = 2.0 ** np.arange(2, 18)  # These go from a nearly free transform to hardly any.
# The prior of the speaker's own forest is this share, with the weight of this many held-out states.
_USUAL_SHARE, _PRIOR_STATES = 0.3, 300
# The mean of two spectra has blurred formants, which costs more than least squares can tell. So
# the own forest counts for much only where the base has little to add.
_SPECTRUM_POWER = 4
# The base tells how a spectrum moves more surely than where it is, so MLPG trusts the deltas more.
_WINDOW_FACTORS = np.array([1, 0.4, 0.4])[:, None]
# The spectrum's shape varies about 1.08 times as much in the few sentences that were learned from
# as in new ones. This gives held-out sentences a spread of 1.05 to 1.1.
_OVERFIT = 1.07
# Empirical Bayes tries these ratios of the variance from root to leaf to that of an average label.
_VARIANCES = 2.0 ** np.arange(-7, 3)
_SIZE_POWER = 0.3  # Speakers differ most near the root, where a link has many leaves below it.
_TINY, _TINY_VARIANCE = 1e-9, 1e-12


class _Observed:
    """This holds the labels that have frames in one state, with their weights and means."""

    def __init__(self, targets: Targets) -> None:
        self.labels = labels = np.flatnonzero(targets.counts.min(axis=1) > _LEAST_COUNT)
        self.means = targets.sums[labels] / targets.counts[labels]
        self.weights = counts = targets.counts[labels, 0]
        if len(labels):
            counts = counts.clip(0, _MOST_OF_USUAL_WEIGHT * np.median(counts)) ** _WEIGHT_POWER
            self.weights = counts / counts.mean()

    def mean(self, values: Floats) -> Floats:
        return self.weights @ values / (self.weights.sum() + _TINY)


@dataclass(frozen=True)
class Adaptation:
    priors: Sequence[Additive]  # This is what the base predicts for each state.
    matrix: Floats  # A free transform starts from this.
    rates: tuple[int, int] | None  # A spectrum is only warped, or its formants would be blurred.
    answers: SparseAnswers
    size: int  # The own forest has so many trees for a state.

    def own_share(self, learned: Sequence[Targets], held_out: Sequence[Targets]) -> float:
        """Fit the own forest's share by least squares, given the targets of every state."""
        along = across = count = 0.0
        for (adapted, own, scale), targets in zip(self._predictors(learned), held_out, strict=True):
            heard = _Observed(targets)
            answers = self.answers.dense[heard.labels]
            start = adapted.predict(answers)
            error, step = (heard.means - start) / scale, (own.predict(answers) - start) / scale
            along += (heard.weights @ (error * step)).sum()
            across += (heard.weights @ step**2).sum()
            count += len(heard.labels)
        best = np.clip(along / (across + _TINY), 0, 1)
        share = float((count * best + _PRIOR_STATES * _USUAL_SHARE) / (count + _PRIOR_STATES))
        return share**_SPECTRUM_POWER if self.rates else share

    def ensemble(self, targets: Sequence[Targets], own_share: float) -> Ensemble:
        found = self._predictors(targets)
        mixed = [adapted.mixed(own, own_share) for adapted, own, _ in found]
        return as_ensemble(mixed, (scale for _, _, scale in found))

    def _predictors(self, targets: Sequence[Targets]) -> list[tuple[Additive, Additive, Floats]]:
        """Return each state's adapted base, own forest, and scatter of each output."""
        dense, heard = self.answers.dense, [*map(_Observed, targets)]
        said = [prior.predict(dense[h.labels]) for prior, h in zip(self.priors, heard, strict=True)]
        matrix, found = self._transform(said, heard), []
        for state, (prior, h, start) in enumerate(zip(self.priors, heard, said, strict=True)):
            rng = np.random.default_rng(state)
            fitted = forest.fit_forest(self.answers, targets[state], self.size, rng)
            adapted = own = Additive.of_ensemble(forest.join_forests([fitted]), dense.shape[1])
            scale, answers = fitted.scales[0], dense[h.labels]
            if len(answers):
                moved, trees = prior.mapped(matrix, h.mean(h.means - start @ matrix)), prior.trees
                left, leaves = (h.means - moved.predict(answers)) / scale, trees.leaves(answers)
                shifts = leaf_shifts(trees, moved.values / scale, leaves, h.weights, left)
                unit = (scale / len(trees.roots)).astype(np.float32)
                adapted = replace(moved, values=moved.values + shifts * unit)
            found.append((adapted, own, scale))
        return found

    def _transform(self, said: Sequence[Floats], heard: Sequence[_Observed]) -> Floats:
        """Fit one matrix for all outputs, with the same block for each window."""
        size, new_size = self.matrix.shape
        windows = said[0].shape[1] // size
        inputs = np.vstack([x - h.mean(x) for x, h in zip(said, heard, strict=True)])
        outputs = np.vstack([h.means - h.mean(h.means) for h in heard])
        weights = np.concatenate([h.weights for h in heard])
        spreads = (weights @ outputs**2).reshape(windows, -1).mean(axis=1, keepdims=True) + _TINY
        weights = (weights[:, None] * spreads[0] / spreads.T).ravel()
        inputs, outputs = inputs.reshape(-1, size), outputs.reshape(-1, new_size)
        if self.rates:
            matrix = fitted_warping(self.rates, inputs, outputs, weights)
        else:
            matrix = self.matrix + _ridge(inputs, outputs - inputs @ self.matrix, weights)
        return np.kron(np.eye(windows), matrix)


def _ridge(inputs: Floats, outputs: Floats, weights: Floats) -> Floats:
    """Fit a ridge regression, with the penalty that makes each output's values likeliest."""
    inputs = inputs.astype(np.float64)
    deviations = np.sqrt(weights @ inputs**2 / max(len(weights), 1)) + _TINY
    weighted = (inputs / deviations).T * weights
    powers, axes = np.linalg.eigh(weighted @ (inputs / deviations))
    powers, along, total = powers.clip(0), axes.T @ (weighted @ outputs), weights @ outputs**2
    misfits = [
        len(weights) * np.log(np.maximum(total - 1 / (powers + ridge) @ along**2, _TINY))
        + np.log1p(powers / ridge).sum()
        for ridge in _RIDGES
    ]
    chosen = _RIDGES[np.argmin(misfits, axis=0)]
    return axes @ (along / (powers[:, None] + chosen)) / deviations[:, None]


def leaf_shifts(
    trees: Trees, values: Floats, leaves: Ints, weights: Floats, residuals: Floats
) -> Floats:
    """Estimate the labels' `residuals` in each tree by structural MAP (Shinoda and Lee 2001).

    `leaves` (labels, trees) are where the labels lead, and `values` what the leaves hold so far.
    Each node's shift is its parent's plus a random step, so what is heard in one leaf also moves
    those near it. Empirical Bayes finds the size of the steps for each output, and one pass up the
    trees and one down give the posterior means (leaves, outputs).
    """
    members = forest.membership(leaves, trees.leaf_count).T
    weighted = (weights[:, None] * residuals).astype(np.float32)
    counts, sums = (members @ weights).astype(np.float32)[:, None], members @ weighted
    reached = trees.totals(counts)[:, 0]
    steps = _step_variances(trees, values)
    steps *= len(trees.roots) * weights.sum() / (reached @ steps + _TINY_VARIANCE)
    squares, best = (weighted * residuals).sum(axis=0) * len(trees.roots), []
    levels = [each[reached[each] > 0] for each in trees.levels(reached > 0)]
    seen = np.concatenate(levels)
    for variance in _VARIANCES:
        shrinkage, residual_sums = _upwards(trees, levels, variance * steps[:, None], counts, sums)
        explained = (variance * steps[seen] * shrinkage[seen, 0]) @ residual_sums[seen] ** 2
        misfit = leaves.size * np.log(np.maximum(squares - explained, _TINY_VARIANCE))
        best.append(misfit - np.log(shrinkage[seen]).sum())
    variances = (steps[:, None] * _VARIANCES[np.argmin(best, axis=0)]).astype(np.float32)
    shrinkage, residual_sums = _upwards(trees, levels, variances, counts, sums)
    shifts = np.zeros_like(residual_sums)
    for links in trees.levels():
        shifts[links] = (shifts[links] + variances[links] * residual_sums[links]) * shrinkage[links]
        nodes = links[links >= 0]
        shifts[trees.branches[nodes]] = shifts[nodes, None]
    return shifts[::-1][: trees.leaf_count]


def _step_variances(trees: Trees, values: Floats) -> Floats:
    """Give each link a variance, which is largest where the base itself changes most."""
    totals = trees.totals(np.column_stack([np.ones(len(values), np.float32), values]))
    means, steps = totals[:, 1:] / totals[:, :1], np.zeros(len(totals), np.float32)
    nodes = np.arange(len(trees.questions))[:, None]
    steps[trees.branches] = ((means[trees.branches] - means[nodes]) ** 2).mean(axis=2)
    return (steps + _TINY_VARIANCE) * totals[:, 0] ** _SIZE_POWER


def _upwards(
    trees: Trees, levels: list[Ints], variances: Floats, counts: Floats, sums: Floats
) -> tuple[Floats, Floats]:
    """Pass up the trees. Return each link's shrinkage, and the weighted residuals below it."""
    nodes = ((len(trees.questions), 0), (0, 0))
    precisions = np.pad(counts[::-1], nodes) * np.ones(variances.shape[1], np.float32)
    residual_sums, shrinkage = np.pad(sums[::-1], nodes), np.ones_like(precisions)
    for links in reversed(levels):
        inner = links[links >= 0]
        below = trees.branches[inner]
        precisions[inner] = (precisions[below] * shrinkage[below]).sum(axis=1)
        residual_sums[inner] = (residual_sums[below] * shrinkage[below]).sum(axis=1)
        shrinkage[links] = 1 / (1 + variances[links] * precisions[links])
    return shrinkage, residual_sums


def with_steadier_variances(stream: TiedStream) -> TiedStream:
    """Move each variance halfway to its state's mean, since noisy ones make a trajectory jump."""
    logs, states = np.log(stream.leaves.variances), stream.trees.leaf_trees()
    usual = np.array([logs[states == state].mean(axis=0) for state in np.unique(states)])
    variances = _WINDOW_FACTORS * np.exp((logs + usual[states]) / 2)
    return replace(stream, leaves=replace(stream.leaves, variances=variances))


def widened_for_new_sentences(stream: TiedStream) -> TiedStream:
    spread = stream.global_variance
    if spread is None or spread.variance_ratio is None:
        return stream
    ratio = np.append(spread.variance_ratio[0], _OVERFIT * spread.variance_ratio[1:])
    return replace(stream, global_variance=GlobalVariance(spread.mean, spread.variance, ratio))
