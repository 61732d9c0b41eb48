"""Making a model smaller: its trees are pruned, and its ensembles' leaves transform-coded.

One number, the coarseness, sets both what a leaf must be worth and how finely it is stored.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.building.training.data import DURATIONS
from pulsewright.building.training.pruning import Pruner
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.ensemble import (
    LARGEST_STEP,
    LEAF_STEP,
    SLOPE_STEP,
    Ensemble,
    in_steps,
)
from pulsewright.speaking.model.gaussians import Gaussians
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees

Streams = dict[str, TiedStream]
"""Some of a model's streams by name, among which its durations may be."""

# At this coarseness, hardly a branch is worth keeping even among 50,000 labels.
_COARSEST = 15.0
_BISECTIONS = 9
# In labels, for a leaf that none of the known ones reaches.
_PRIOR_COUNT = 0.3
_MOST_COMPARED = 3000
# At coarseness c a step is 2 ** (c / 2) of an ensemble's own, and a leaf costs this times 2 ** c.
_LEAF_COST = 3.0
_COARSEST_STEP = 4.0
_VARIANCE_LEAF_COST = 100.0
# A stream of few outputs matters about as much as one of many, and its leaves take less room.
_USUAL_OUTPUTS, _OUTPUTS_EXPONENT = 120, 0.6
_VARIANCE_BITS, _MEAN_BITS, _SPARE_BITS = 3, 11, 7


class TooSmallError(Exception):
    def __init__(self, coarsest: Streams, least_bytes: int) -> None:
        self.coarsest, self.least_bytes = coarsest, least_bytes


def compressed(
    streams: Streams,
    answers: Bools,
    bytes_of: Callable[[Streams], int],
    most_bytes: float,
    *,
    keep_clusters: bool,
) -> Streams:
    """Return the finest streams whose `bytes_of` are few enough, given typical labels' `answers`.

    Raises `TooSmallError` if even the coarsest take more.
    """
    # The durations' single tree keeps strange phones apart from pauses.
    kept = (DURATIONS, SPECTRUM) if keep_clusters else (DURATIONS,)
    coders = {n: _StreamCoder(each, answers, keep_tree=n in kept) for n, each in streams.items()}

    def at(coarseness: float) -> Streams:
        return {name: coder.at(coarseness) for name, coder in coders.items()}

    fine, coarse, best = -1.0, _COARSEST, at(_COARSEST)
    if (least := bytes_of(best)) > most_bytes:
        raise TooSmallError(best, least)
    for _ in range(_BISECTIONS):
        if bytes_of(tried := at(middle := (fine + coarse) / 2)) <= most_bytes:
            coarse, best = middle, tried
        else:
            fine = middle
    return best


class _StreamCoder:
    def __init__(self, stream: TiedStream, answers: Bools, *, keep_tree: bool) -> None:
        self._stream, self._keep_tree, leaves = stream, keep_tree, stream.leaves
        every = np.ones((len(answers), len(stream.trees.roots)))
        # A state's means count as far as it is voiced.
        voiced = leaves.msd_weights[stream.trees.leaves(answers), 0].clip(0.01)
        self._means = stream.ensemble and _EnsembleCoder(stream.ensemble, answers, voiced)
        self._voicing = stream.voicing and _EnsembleCoder(stream.voicing, answers, every)
        # Beside an ensemble, the single tree gives only the variances.
        standard = leaves.means / np.sqrt(leaves.variances.mean(axis=0))
        values = (np.log(leaves.variances) if stream.ensemble else standard).reshape(
            len(standard), -1
        )
        if not stream.voicing:
            values = np.hstack([values, 4 * leaves.msd_weights])
        self._tree = Pruner(stream.trees, _counts(stream.trees, answers, voiced), values)
        self._cost = (_VARIANCE_LEAF_COST if stream.ensemble else _LEAF_COST) * _share(values)
        self._merged = [self._tree.means(each) for each in vars(leaves).values()]

    def at(self, coarseness: float) -> TiedStream:
        stream = self._stream
        trees, leaves = stream.trees, stream.leaves
        if not self._keep_tree:
            trees, links = self._tree.pruned(self._cost * 2**coarseness)
            leaves = Gaussians(*(each[links] for each in self._merged))
        bits = (_SPARE_BITS if stream.ensemble else _MEAN_BITS, _VARIANCE_BITS, _MEAN_BITS)
        leaves = Gaussians(*map(_rounded, vars(leaves).values(), bits))
        ensemble, voicing = (e.at(coarseness) if e else None for e in (self._means, self._voicing))
        spread = stream.global_variance
        if spread and spread.shortfall is not None and self._means and ensemble:
            lost = self._means.narrowing(ensemble)[: len(spread.shortfall)]
            spread = replace(spread, shortfall=spread.shortfall * lost)
        return TiedStream(trees, leaves, spread, ensemble, voicing)


class _EnsembleCoder:
    """Leaves and slopes are stored in steps along the principal axes of the leaves."""

    def __init__(self, ensemble: Ensemble, answers: Bools, weights: Floats) -> None:
        """`weights` (labels, states) say how much each prediction matters."""
        self._ensemble, some = ensemble, slice(None, None, 1 + len(answers) // _MOST_COMPARED)
        self._answers, self._weights = answers[some], weights[some, :, None]
        self._taught = ensemble.predict(self._answers)
        values, slopes = (ensemble.decoded(each) for each in (ensemble.values, ensemble.slopes))
        counts = _counts(ensemble.trees, answers, weights)
        powers, axes = np.linalg.eigh((values.T * counts) @ values / counts.sum())
        self._powers, self._axes = powers[::-1], axes[:, ::-1].astype(np.float32)
        self._pruner = Pruner(ensemble.trees, counts, LEAF_STEP * values)
        self._values, self._slopes = self._pruner.means(values @ self._axes), slopes @ self._axes
        yes = answers[:, ensemble.questions].mean(axis=0)
        self._slope_gains = (len(answers) * yes * (1 - yes))[:, None] * (
            (SLOPE_STEP * slopes) ** 2
        ).sum(axis=2)

    def at(self, coarseness: float) -> Ensemble:
        ensemble, share = self._ensemble, _share(self._values)
        cost = _LEAF_COST * share * 2**coarseness
        step = min(2 ** (coarseness / 2) * share**0.25, _COARSEST_STEP)
        # An axis along which the leaves vary less than rounding would move them is not stored.
        rank = max(1, int((self._powers > step**2 / 12).sum()))
        trees, links = self._pruner.pruned(cost)
        values = self._values[links, :rank]
        slopes = self._slopes[:, :, :rank] * (self._slope_gains > cost)[:, :, None]
        asked = slopes.any(axis=(1, 2))
        steps = np.maximum(step, abs(values).max(axis=0) / LARGEST_STEP)
        basis = (self._axes[:, :rank] * steps).T.astype(np.float16).astype(np.float32)
        coded = (
            in_steps(values / steps),
            ensemble.questions[asked],
            in_steps(slopes[asked] / steps),
        )
        small = Ensemble(trees, *coded, ensemble.centres, ensemble.scales, basis)
        bias = self._mean(self._taught - small.predict(self._answers))
        return replace(small, centres=(small.centres + bias).astype(np.float32))

    def narrowing(self, small: Ensemble) -> Floats:
        """For each output, how many times as widely the whole ensemble's predictions vary."""
        whole, left = (
            self._mean((each - self._mean(each).mean(axis=0)) ** 2).mean(axis=0)
            for each in (self._taught, small.predict(self._answers))
        )
        return np.sqrt((whole + 1e-12) / (left + 1e-12)).clip(0.5, 1.5)

    def _mean(self, predictions: Floats) -> Floats:
        return (self._weights * predictions).sum(axis=0) / self._weights.sum(axis=0)


def _share(values: Floats) -> float:
    return float((values.shape[1] / _USUAL_OUTPUTS) ** _OUTPUTS_EXPONENT)


def _counts(trees: Trees, answers: Bools, weights: Floats) -> Floats:
    each = np.repeat(weights, len(trees.roots) // weights.shape[1], axis=1)
    return _PRIOR_COUNT + np.bincount(trees.leaves(answers).ravel(), each.ravel(), trees.leaf_count)


def _rounded(values: Floats, bits: int) -> Floats:
    """To so many significant bits. The zeros after them take little room in a compressed file."""
    fractions, exponents = np.frexp(values)
    return np.ldexp(np.rint(fractions * 2**bits), exponents - bits).astype(np.float32)
