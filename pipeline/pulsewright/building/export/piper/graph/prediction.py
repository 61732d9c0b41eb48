"""The labels answer the voice's own questions, and its trees and ensembles predict each state."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from string import Formatter
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import offsets as table_offsets
from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.contexts import Names
from pulsewright.building.export.piper.graph.sequences import indices, offsets
from pulsewright.building.export.piper.graph.tensors import Tensor, stored, tensor
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import THRESHOLDS
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.ensemble import LEAF_STEP, SLOPE_STEP, Ensemble
from pulsewright.speaking.model.trees import Trees

_LARGEST_COUNT = THRESHOLDS[-1] + 1  # No question tells this count from a larger one.
_NO_VALUE = "\0" * 8  # No question asks about this.
# Each leaf has a link, and about one node with a link. Each link takes two bytes.
_BYTES_FOR_A_LEAF = 4
_USUAL_DEPTH = 14  # Most walks have ended by then, though the deepest take twice as many steps.


class Predicted(NamedTuple):
    """Each has a row for every state of every label. The durations have one for every label."""

    means: Tensor
    leaf_means: Tensor | None  # The durations also have the means of their single tree.
    variances: Tensor
    present: Tensor


def answer(fields: Mapping[str, Tensor], template: str, names: Names, matcher: Matcher) -> Tensor:
    """Return 1 or 0 for each question and label, as (questions, labels).

    The patterns are tried here, on labels that have one field each. The graph looks the results up.
    """
    used = [name for _, name, _, _ in Formatter().parse(template) if name]
    blank = dict.fromkeys(used, _NO_VALUE)
    [always] = matcher.answers([template.format_map(blank)])
    table = np.tile(always[:, None], (len(used), 1, len(names.every) + _LARGEST_COUNT + 1))
    for own, field in zip(table, used, strict=True):
        known = names.in_field(field)
        counts = range(1 + _LARGEST_COUNT * (len(known) == 1))
        labels = [template.format_map(blank | {field: each}) for each in (*known, *counts)]
        columns = len(names.every) + np.array([*map(names.code, known), *counts])
        own[:, columns] = matcher.answers(labels).T
    # A question is true if any of its fields makes it so, and nearly all ask about just one.
    is_asked = (table != always[:, None]).any(axis=2)
    asked = np.argsort(~is_asked, axis=0, kind="stable")[: max(1, is_asked.sum(axis=0).max())]
    tests = table[asked, np.arange(len(always))].reshape(asked.size, -1)
    distinct, rows = np.unique(tests, axis=0, return_inverse=True)
    values = tx.stack([fields[name] for name in used]).at_most(_LARGEST_COUNT) + len(names.every)
    said = tensor(distinct).floats()[rows.ravel()].take(values[asked.ravel()], axis=1)
    return said.reshape(*asked.shape, -1).max(axis=0)


def predict(
    streams: Mapping[str, TiedStream], answers: Tensor, single: str
) -> dict[str, Predicted]:
    """Do as `TiedStream.predict` for each stream. The one named `single` also gives leaf means."""
    forests = [part for stream in streams.values() for part in _forests(stream)]
    leaves = iter(_descend(forests, answers))
    predicted = {}
    for name, stream in streams.items():
        found, order = next(leaves).reshape(-1), _breadth_first(stream.trees)[1]
        own = stream.leaves[order]
        means = tensor(own.means)[found]
        variances = tx.exp(stored(np.log(own.variances).astype(np.float16)))[found]
        present = tensor(own.msd_weights[:, 0] > 0.5)[found]
        leaf_means = means if name == single else None
        if stream.ensemble:
            means = _ensemble(stream.ensemble, next(leaves), answers)
            means = means.reshape(-1, *own.means.shape[1:])
        if stream.voicing:
            present = _ensemble(stream.voicing, next(leaves), answers).reshape(-1) > 0.5
        predicted[name] = Predicted(means, leaf_means, variances, present)
    return predicted


def stored_bytes(stream: TiedStream, is_single: bool) -> int:
    """Return the room that `predict` takes for a stream in the file, which is not compressed."""
    size = sum(_BYTES_FOR_A_LEAF * trees.leaf_count for trees in _forests(stream))
    has_means = is_single or not stream.ensemble
    size += stream.leaves.means.size * (2 + 4 * has_means) + stream.trees.leaf_count
    for each in filter(None, (stream.ensemble, stream.voicing)):
        size += each.values.size + each.slopes.size + 2 * len(each.questions)
        size += 0 if each.basis is None else 4 * each.basis.size
    return size


def _forests(stream: TiedStream) -> list[Trees]:
    return [stream.trees, *(each.trees for each in (stream.ensemble, stream.voicing) if each)]


def _breadth_first(trees: Trees) -> tuple[Trees, np.ndarray]:
    """Number trees breadth first. Also return the old number of each leaf."""
    renumbered, links = trees.cut(np.ones(len(trees.questions), bool))
    return renumbered, ~links


def _descend(forests: Sequence[Trees], answers: Tensor) -> list[Tensor]:
    """Return each forest's leaves (labels, trees), numbered breadth first.

    All trees go down together. The file has only the question at each link, or -1 at a leaf,
    since the children of a forest's nodes follow its roots in pairs.
    """
    questions, children, numbers = [], [], []
    starts = table_offsets([len(each.roots) + each.branches.size for each in forests])
    for start, (trees, _) in zip(starts.tolist(), map(_breadth_first, forests), strict=False):
        links = np.concatenate([trees.roots, trees.branches.ravel()])
        asked = tensor(np.append(trees.questions, -1)[links.clip(-1)].astype(np.int64))
        nodes = offsets(asked >= 0)[:-1]
        questions.append(asked)
        children.append(start + tx.where(asked >= 0, len(trees.roots) + 2 * nodes, indices(asked)))
        numbers.append(indices(asked) - nodes)
    # A leaf is its own child, and asks an added question to which every answer is no.
    said = tx.pad(answers.transpose().ints(), (0, 0), (1, 0))
    question, child = tx.concat(questions) + 1, tx.concat(children)
    count, every = said.length(), said.reshape(-1)

    def walked(links: Tensor, rows: Tensor, steps: int) -> Tensor:
        def step(_: Tensor, links: Tensor) -> tuple[bool, Tensor]:
            return True, child.take(links) + every.take(rows + question.take(links))

        return tx.loop(step, links, most=steps)

    roots = [at + np.arange(len(each.roots)) for at, each in zip(starts, forests, strict=False)]
    tops = (tx.full(count, 0)[:, None] + np.concatenate(roots)).reshape(-1)
    rows = indices(tops) // sum(map(len, roots)) * said.length(1)
    middles, depth = walked(tops, rows, _USUAL_DEPTH), max(len(each.levels()) for each in forests)
    # The first walk goes on in any case, so that the runtime never sees an empty tensor.
    going = ((question.take(middles) > 0) | indices(tops).equals(0)).nonzero()
    deeper = walked(middles.take(going), rows.take(going), max(1, depth - _USUAL_DEPTH))
    bottoms = tx.add_at(middles, going, deeper - middles.take(going))
    found = tx.concat(numbers).take(bottoms).reshape(count, -1)
    edges = table_offsets([*map(len, roots)]).tolist()
    return [found[:, first:stop] for first, stop in pairwise(edges)]


def _ensemble(ensemble: Ensemble, leaves: Tensor, answers: Tensor) -> Tensor:
    """Return the means as (labels, states, outputs)."""
    states, axes = len(ensemble.centres), ensemble.values.shape[1]
    size = len(ensemble.trees.roots) // states
    values = stored(ensemble.values[_breadth_first(ensemble.trees)[1]])
    by_tree = values[leaves.reshape(-1, size).transpose()].floats()
    steps = by_tree.sum(axis=0).reshape(-1, states, axes) * (LEAF_STEP / size)
    if len(ensemble.questions):
        slopes = stored(ensemble.slopes.reshape(-1, states * axes)).floats() * SLOPE_STEP
        added = answers[ensemble.questions].transpose() @ slopes
        steps = steps + added.reshape(-1, states, axes)
    if ensemble.basis is not None:
        steps = steps @ ensemble.basis
    return ensemble.centres + ensemble.scales * steps
