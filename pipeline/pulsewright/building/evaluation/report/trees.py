"""Summarise what a model's trees have learned to ask."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.model.acoustic import AcousticModel, TiedStream
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM

_LABELS = 5000  # A sample of this size keeps the report of a large corpus quick.
_QUESTIONS = 5  # So many fit on a stream's card.
_PHONES = 4  # A plot has two rows of two panels.


def summarise_trees(
    model: AcousticModel, contexts: Sequence[str]
) -> Iterator[tuple[str, TiedStream, list[tuple[str, float]]]]:
    """Yield each stream's name, the stream, and the questions that explain most, with shares."""
    answers = model.matcher.answers(_some_spoken(contexts))
    for name, stream in {**model.streams, "durations": model.durations}.items():
        shares = question_shares(stream, answers)
        best = [q for q in np.argsort(-shares, kind="stable")[:_QUESTIONS] if shares[q] > 0]
        yield name, stream, [(model.questions[q].name, float(shares[q])) for q in best]


def question_shares(stream: TiedStream, answers: Bools) -> Floats:
    """Return each question's share of the variance among these labels' static means.

    That variance is exactly the sum, over the nodes, of the variance between their two sides.
    """
    trees, nodes = stream.trees, len(stream.trees.questions)
    reached = np.bincount(trees.leaves(answers).ravel(), minlength=trees.leaf_count)
    counts = reached * stream.leaves.msd_weights[:, 0]
    means = stream.leaves.means[:, 0] / np.sqrt(stream.leaves.variances[:, 0].mean(axis=0))
    totals = trees.totals(np.column_stack([counts, counts[:, None] * means]))
    weights = totals[trees.branches, 0]
    sides = totals[trees.branches, 1:] / np.maximum(weights, 1e-9)[:, :, None]
    apart = ((sides[:, 0] - sides[:, 1]) ** 2).sum(axis=1)
    gains = apart * weights.prod(axis=1) / np.maximum(totals[:nodes, 0], 1e-9)
    return np.bincount(trees.questions, gains, answers.shape[1]) / max(gains.sum(), 1e-30)


def typical_clusters(model: AcousticModel, contexts: Sequence[str]) -> dict[str, int]:
    """Return the usual cluster of the middle state of each of the commonest voiced phones."""
    spoken = _some_spoken(contexts)
    answers, phones = model.matcher.answers(spoken), np.array([*map(phone_of, spoken)])
    spectrum, pitch = (
        model.streams[name].trees.leaves(answers)[:, STATES // 2] for name in (SPECTRUM, PITCH)
    )
    voicing = model.streams[PITCH].leaves.msd_weights[pitch, 0]
    voiced = Counter({str(phone): voicing[phones == phone].sum() for phone in np.unique(phones)})
    return {
        phone: int(np.bincount(spectrum[phones == phone]).argmax())
        for phone, _ in voiced.most_common(_PHONES)
    }


def _some_spoken(contexts: Sequence[str]) -> list[str]:
    spoken = [context for context in contexts if not is_silence(phone_of(context))]
    return spoken[:: 1 + len(spoken) // _LABELS]
