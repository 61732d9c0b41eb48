"""The variances of a spectrum that was adapted to little speech."""

from dataclasses import replace

import numpy as np

from pulsewright.speaking.model.acoustic import TiedStream

# The base tells how a spectrum moves more surely than where it is, so MLPG trusts the deltas more.
_WINDOW_FACTORS = np.array([1, 0.4, 0.4])[:, None]
# The spectrum's shape varies about 1.08 times as much in the few sentences that were learned from
# as in new ones. Making up for all of that would cost likeness.
_OVERFIT = 1.03


def with_steadier_variances(stream: TiedStream) -> TiedStream:
    """Each lies halfway to its state's usual one. From few frames they make a trajectory jump."""
    logs, states = np.log(stream.leaves.variances), stream.trees.leaf_trees()
    usual = np.array([logs[states == state].mean(axis=0) for state in np.unique(states)])
    variances = _WINDOW_FACTORS * np.exp((logs + usual[states]) / 2)
    return replace(stream, leaves=replace(stream.leaves, variances=variances))


def widened_for_new_sentences(stream: TiedStream) -> TiedStream:
    spread = stream.global_variance
    if spread is None or spread.shortfall is None:
        return stream
    shortfall = np.append(spread.shortfall[0], _OVERFIT * spread.shortfall[1:])
    return replace(stream, global_variance=replace(spread, shortfall=shortfall))
