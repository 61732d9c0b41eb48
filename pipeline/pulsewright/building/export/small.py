"""A voice is shrunk to a size by pruning its trees, and transform-coding its ensembles' leaves.

One number, the coarseness, sets both what a leaf must be worth and how finely it is stored.
docs/benchmarks.md has the quality that these constants give at each size.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from pulsewright.base.archive import archive_size
from pulsewright.base.arrays import Arrays, Bools, Floats, Ints
from pulsewright.base.errors import InputError
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.speaking.excitation import registry
from pulsewright.speaking.model import streams as names
from pulsewright.speaking.model.acoustic import AcousticModel, Gaussians, GlobalVariance, TiedStream
from pulsewright.speaking.model.ensemble import (
    LARGEST_STEP,
    LEAF_STEP,
    SLOPE_STEP,
    Ensemble,
    in_steps,
)
from pulsewright.speaking.model.trees import Trees
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import voice_size

Streams = dict[str, TiedStream]  # The durations may be among these.
_MOST_LEARNED_SHARE = 0.5  # What an excitation has learned may take this share of the size.
# Each part's share of `model_megabytes` is about the share that it takes of SLT's whole model.
_SHARES: dict[tuple[str, ...], float] = {
    (DURATIONS, names.SPECTRUM, names.PITCH): 0.46,
    (names.TRACT,): 0.33,
    (names.HARMONICS,): 0.06,
    (names.HNR,): 0.05,
    (names.SOURCE,): 0.05,
    (names.ENERGY,): 0.05,
}
# At this coarseness, hardly a branch is worth keeping even among 50,000 labels.
_COARSEST, _BISECTIONS = 15.0, 9
_PRIOR_COUNT = 0.3  # A leaf that no typical label reaches counts as if so many did.
_MOST_COMPARED = 3000  # So many labels are enough to compare two ensembles on.
# At coarseness c a step is 2 ** (c / 2) of an ensemble's own, and a leaf costs this times 2 ** c.
_LEAF_COST, _VARIANCE_LEAF_COST, _COARSEST_STEP = 3.0, 100.0, 4.0
# A stream of few outputs matters about as much as one of many, and its leaves take less room.
_USUAL_OUTPUTS, _OUTPUTS_EXPONENT = 120, 0.6
# Variances need few significant bits, and so do means that an ensemble stands in for.
_VARIANCE_BITS, _MEAN_BITS, _SPARE_BITS = 3, 11, 7


def small_voice(voice: VoiceData, labels: Sequence[str], megabytes: float) -> VoiceData:
    """Shrink a voice to at most this size. Typical `labels` show which of its leaves matter."""
    if voice_size(voice) <= (most_bytes := megabytes * 1e6):
        return voice
    small = shrunk(_with_best_that_fits(voice, most_bytes), labels, voice_size, most_bytes)
    least = megabytes
    # More room may bring a better excitation, which needs more again.
    while (size := voice_size(small)) > least * 1e6:
        least = (size // 10_000 + 1) / 100
        small = shrunk(_with_best_that_fits(voice, least * 1e6), labels, voice_size, 0)
    if least > megabytes:
        raise InputError(f"does not fit in {megabytes:g} MB. Allow at least {least:g}.")
    return small


def shrunk(
    voice: VoiceData, labels: Sequence[str], size: Callable[[VoiceData], int], most_bytes: float
) -> VoiceData:
    """Return the finest voice whose `size` is at most `most_bytes`, or else the coarsest."""
    # The durations' single tree keeps strange phones apart from pauses.
    model, kept = voice.model, {DURATIONS}
    if any(registry.find_excitation(name).uses_clusters for name in voice.excitations):
        kept.add(names.SPECTRUM)

    def with_streams(streams: Streams) -> VoiceData:
        return replace(voice, model=_with_streams(model, streams))

    streams, answers = {DURATIONS: model.durations, **model.streams}, _answers(model, labels)
    small = compressed(streams, answers, lambda it: size(with_streams(it)), most_bytes, kept)
    return with_streams(small)


def within_limit(
    model: AcousticModel, labels: Callable[[], Sequence[str]], megabytes: float
) -> AcousticModel:
    """Shrink each part of a build's model to its share of the size, or as near as it can come.

    All streams and clusters stay. No part depends on which others there are, so adding an
    excitation leaves the speech of the others as it was. `labels` is called only if needed.
    """
    streams, kept = {DURATIONS: model.durations, **model.streams}, {DURATIONS, names.SPECTRUM}
    answers = cache(lambda: _answers(model, labels()))
    for members, share in _SHARES.items():
        part = {name: streams[name] for name in members if name in streams}
        if part and _bytes_of(part) > (most_bytes := share * megabytes * 1e6):
            streams |= compressed(part, answers(), _bytes_of, most_bytes, kept)
    return _with_streams(model, streams)


def _answers(model: AcousticModel, labels: Sequence[str]) -> Bools:
    """Answer at random where no label says yes, as with fields that only another front end writes.

    Otherwise every branch behind such a question would be pruned as if it were never taken.
    """
    answers = model.matcher.answers(labels)
    chance = np.random.default_rng(0).integers(3, size=answers.shape, dtype=np.int8) == 0
    return answers | (chance & ~answers.any(axis=0))


def _with_streams(model: AcousticModel, streams: Streams) -> AcousticModel:
    others = {name: streams[name] for name in model.streams}
    return replace(model, durations=streams[DURATIONS], streams=others).without_unasked_questions()


def _bytes_of(streams: Streams) -> int:
    return sum(archive_size(stream.to_arrays()) for stream in streams.values())


def _with_best_that_fits(voice: VoiceData, most_bytes: float) -> VoiceData:
    """Keep the best excitation that fits, and those others that take no room of their own."""
    ranked = dict.fromkeys([voice.default_excitation, *registry.by_preference(voice.excitations)])
    allowed = _MOST_LEARNED_SHARE * most_bytes
    learned = {name: _fitting(name, voice.learned.get(name, {}), allowed) for name in ranked}
    voice = replace(voice, learned={**voice.learned, **learned})
    chosen = min(ranked, key=lambda name: max(archive_size(voice.arrays_for(name)), allowed))
    needs = {names.SPECTRUM, names.PITCH, *registry.find_excitation(chosen).needs}
    learners = registry.learners_of(chosen)
    free = {
        name
        for name, kind in registry.installed(voice.excitations).items()
        if needs.issuperset(kind.needs) and {*registry.learners_of(name)} <= {*learners}
    }
    streams = {name: each for name, each in voice.model.streams.items() if name in needs}
    return replace(
        voice,
        model=replace(voice.model, streams=streams),
        excitations={n: each for n, each in voice.excitations.items() if n in free},
        learned={name: voice.learned.get(name, {}) for name in learners},
        default_excitation=chosen,
    )


def _fitting(name: str, arrays: Arrays, most_bytes: float) -> Arrays:
    """Leave out an excitation's optional arrays, if it is too large with them."""
    optional = registry.find_excitation(name).optional_arrays
    if not optional or archive_size(arrays) <= most_bytes:
        return arrays
    return {key: each for key, each in arrays.items() if not key.startswith(optional)}


def compressed(
    streams: Streams, answers: Bools, size: Callable[[Streams], int], most: float, kept: set[str]
) -> Streams:
    """Return the finest streams whose `size` is at `most`, or else the coarsest.

    The single trees of the streams in `kept` are not pruned.
    """
    coders = {n: _StreamCoder(each, answers, keep_tree=n in kept) for n, each in streams.items()}

    def at(coarseness: float) -> Streams:
        return {name: coder.at(coarseness) for name, coder in coders.items()}

    fine, fitting = -1.0, [_COARSEST]
    for _ in range(_BISECTIONS if size(at(_COARSEST)) <= most else 0):
        if size(at(middle := (fine + fitting[-1]) / 2)) <= most:
            fitting.append(middle)
        else:
            fine = middle
    # Calibrating takes longer than all the rest, and changes the size by a few bytes at most.
    for coarseness in reversed(fitting):
        best = {name: coders[name].calibrated(each) for name, each in at(coarseness).items()}
        if size(best) <= most:
            break
    return best


class Pruner:
    """It prunes trees by cost-complexity (Breiman et al. 1984), to change `values` least.

    Arrays have the nodes first and the leaves backwards, so that a link is an index.
    """

    def __init__(self, trees: Trees, counts: Floats, values: Floats) -> None:
        self._trees, self._counts = trees, counts
        self._levels = [links[links >= 0] for links in trees.levels()]
        self.counts = trees.totals(counts[:, None])[:, 0]
        no, yes = self.means(values)[trees.branches.T]
        one, other = self.counts[trees.branches.T]
        self._gains = one * other / (one + other) * ((no - yes) ** 2).sum(axis=1)

    def means(self, values: Floats) -> Floats:
        """Return the mean of the leaves' `values` below each link."""
        rows = values.reshape(len(values), -1) * self._counts[:, None].astype(np.float32)
        means = self._trees.totals(rows) * (1 / self.counts[:, None]).astype(np.float32)
        return means.reshape(-1, *values.shape[1:])

    def pruned(self, leaf_cost: float) -> tuple[Trees, Ints]:
        """Cut the branches that save too little squared error. Also return each leaf's link."""
        trees, profits = self._trees, np.zeros(len(self.counts))
        for nodes in reversed(self._levels):
            below = profits[trees.branches[nodes]].sum(axis=1)
            profits[nodes] = np.maximum(0, self._gains[nodes] - leaf_cost + below)
        return trees.cut(profits > 0)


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
        values = np.log(leaves.variances) if stream.ensemble else standard
        values = values.reshape(len(values), -1)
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
        return TiedStream(trees, leaves, stream.global_variance, ensemble, voicing)

    def calibrated(self, small: TiedStream) -> TiedStream:
        """Give a stream from `at` the mean and the variance that the whole one predicts."""
        if self._voicing and small.voicing:
            small = replace(small, voicing=self._voicing.centred(small.voicing))
        if self._means and small.ensemble:
            small = replace(small, ensemble=(ensemble := self._means.centred(small.ensemble)))
            if (spread := small.global_variance) and (ratio := spread.variance_ratio) is not None:
                ratio = ratio * self._means.narrowing(ensemble)[: len(ratio)]
                spread = GlobalVariance(spread.mean, spread.variance, ratio)
                small = replace(small, global_variance=spread)
        return small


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
        squares = ((SLOPE_STEP * slopes) ** 2).sum(axis=2)
        self._slope_gains = (len(answers) * yes * (1 - yes))[:, None] * squares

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
        coded = in_steps(values / steps), ensemble.questions[asked], in_steps(slopes[asked] / steps)
        return Ensemble(trees, *coded, ensemble.centres, ensemble.scales, basis)

    def centred(self, small: Ensemble) -> Ensemble:
        bias = self._mean(self._taught - small.predict(self._answers))
        return replace(small, centres=(small.centres + bias).astype(np.float32))

    def narrowing(self, small: Ensemble) -> Floats:
        """Tell for each output how many times as widely the whole ensemble's predictions vary."""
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
    """Keep so many significant bits. The zeros after them take little room once compressed."""
    fractions, exponents = np.frexp(values)
    return np.ldexp(np.rint(fractions * 2**bits), exponents - bits).astype(np.float32)
