"""The searches for pulses and for units both cost a join by a squared distance."""

from pulsewright.base.arrays import Floats


def squared_distances(one: Floats, other: Floats) -> Floats:
    return (one**2).sum(axis=1)[:, None] + (other**2).sum(axis=1) - 2 * one @ other.T
