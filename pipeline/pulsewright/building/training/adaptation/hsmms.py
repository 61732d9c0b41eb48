"""A base's tied HSMMs are adapted, to align a new speaker's sentences by them.

The means take one linear transform (MLLR; Leggetter and Woodland 1995). What that leaves is added
by structural MAP (Shinoda and Lee 2001), in which each node of a tree is its children's prior.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.training import statistics
from pulsewright.building.training.adaptation.base import Guide
from pulsewright.building.training.adaptation.normalising import best_guess
from pulsewright.building.training.em import Model
from pulsewright.building.training.statistics import DURATIONS, Space, Tying, Utterance
from pulsewright.speaking.model.gaussians import Gaussians

# The priors count for so many frames. Durations are counted in phones, of which there are fewer.
_TRANSFORM_PRIOR, _NODE_PRIOR, _PHONES_PER_FRAME = 500, 100, 0.1
_TINY = 1e-9


@dataclass(frozen=True)
class Adapter:
    guides: Mapping[str, Guide]
    floor_share: float

    def model(self, corpus: Iterable[Utterance], tying: Tying, *, by_state: bool) -> Model:
        """Unless `by_state`, all states move alike, and so keep the meaning that they had."""
        gaussians, spaces = {}, {}
        for name, seen in statistics.tally(corpus, tying).items():
            guide, unit = self.guides[name], _PHONES_PER_FRAME if name == DURATIONS else 1
            rows = np.pad(seen, ((0, guide.stream.trees.leaf_count - len(seen)), (0, 0)))
            spaces[name] = Space.of(name, rows, self.floor_share)
            gaussians[name] = _adapted(guide, rows, spaces[name], unit, by_state=by_state)
        return Model(gaussians, spaces, [])


def _adapted(guide: Guide, rows: Floats, space: Space, unit: float, *, by_state: bool) -> Gaussians:
    stream, guesses = guide
    occupancy, counts, sums, squares = statistics.row_parts(rows, len(space.means))
    heard = sums[:, 0] / (counts[:, :1] + _TINY)
    matrix = guesses[best_guess(guesses, stream.leaves.means[:, 0], heard, counts[:, 0])]
    means, variances = stream.leaves.means @ matrix, stream.leaves.variances @ matrix**2
    # The base may have fewer cepstra than the speaker.
    variances = np.where(matrix.any(axis=0), variances, space.variances)
    for w, frames in enumerate(counts.T):
        own = means[:, w]
        # A pause's length says nothing of a phone's, so each leaf counts by its precision.
        trust = 1 / np.exp(np.log(variances[:, w]).mean(axis=1))
        trust *= (frames.sum() + _TINY) / (frames @ trust + _TINY)
        own[:] = _transformed(own, frames * trust, sums[:, w] * trust[:, None], unit)
        if by_state:
            left = sums[:, w] - frames[:, None] * own
            own += stream.trees.borrowed_means(left, frames, unit * _NODE_PRIOR)
        scatter = squares[:, w] - 2 * own * sums[:, w] + frames[:, None] * own**2
        variances[:, w] *= ((scatter / variances[:, w]).sum(axis=0) + 1) / (frames.sum() + 1)
    chances = stream.leaves.msd_weights.astype(np.float64)
    if space.multi_space:
        left = counts - occupancy[:, None] * chances
        shifts = stream.trees.borrowed_means(left, occupancy, _NODE_PRIOR)
        chances = (chances + shifts).clip(0.02, 0.98)
    return Gaussians(means, np.maximum(variances, space.floor), chances)


def _transformed(means: Floats, counts: Floats, sums: Floats, unit: float) -> Floats:
    """Fit them by least squares, with a ridge that draws the transform towards a mere shift."""
    total = counts.sum() + _TINY
    centred = means - counts @ means / total
    standard = centred / np.sqrt(counts @ centred**2 / total + _TINY)
    gram = (standard.T * counts) @ standard + unit * _TRANSFORM_PRIOR * np.eye(means.shape[1])
    change = np.linalg.solve(gram, standard.T @ (sums - counts[:, None] * centred))
    return centred + standard @ change + sums.sum(axis=0) / total
