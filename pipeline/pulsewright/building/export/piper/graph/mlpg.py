"""MLPG's banded equations are solved by block cyclic reduction (Heller 1976).

The engine's solver goes frame by frame, and a graph's runtime pays for every step of a loop. Cyclic
reduction takes all frames at once, and halves their number in each of a few rounds.
"""

import numpy as np

from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.tensors import Tensor

# The frames that are then left lie 1.3 s apart, and no longer bear on each other.
_ROUNDS = 7
_IDENTITY = np.eye(2)[:, :, None, None]
_LOWER, _UPPER, _RIGHT = slice(0, 2), slice(2, 4), slice(4, 5)


def most_likely(means: Tensor, precisions: Tensor, has_dynamics: Tensor) -> Tensor:
    """Return the trajectory (frames, dimensions) under Gaussians (3 windows, frames, dimensions).

    `has_dynamics` is 0 wherever a delta's window would reach over the end or over an absent frame.
    """
    static, slope, bend = precisions[0], precisions[1] * has_dynamics, precisions[2] * has_dynamics
    slopes, bends, slope = 0.5 * slope * means[1], bend * means[2], 0.25 * slope
    right = static * means[0] - 2 * bends + _later(bends - slopes) + _earlier(bends + slopes)
    diagonal = static + 4 * bend + _later(bend + slope) + _earlier(bend + slope)
    return solve_banded(diagonal, -2 * (bend + _later(bend)), _later(bend - slope), right)


def solve_banded(diagonal: Tensor, near: Tensor, far: Tensor, right: Tensor) -> Tensor:
    """Solve symmetric equations, given the diagonal and the two bands above it, in each column."""
    count, odd = right.length(), right.length() % 2
    bands = tx.pad(tx.stack([diagonal, near, far, right]), (0, 0), (0, odd), (0, 0))
    (d0, n0, f0, r0), (d1, n1, f1, r1) = ([bands[i, at::2] for i in range(4)] for at in (0, 1))
    # Two frames make a block, which depends on the blocks before and after it. An added frame is 0.
    d1, zero = d1 + d1.equals(0), 0 * d0
    first = [_earlier(f0), _earlier(n1), f0, zero, r0]
    second = [zero, _earlier(f1), n1, f1, r1]
    rows = tx.stack([tx.stack(first), tx.stack(second)])
    solved = _solve(_divided(rows, tx.stack([tx.stack([d0, n0]), tx.stack([n0, d1])])), _ROUNDS)
    return solved[:, 0].transpose(1, 0, 2).reshape(-1, right.length(1))[:count]


def _solve(rows: Tensor, rounds: int) -> Tensor:
    """Solve L x[i - 1] + x[i] + U x[i + 1] = r, where `rows` is [L U r] as (2, 5, blocks, ...)."""
    if not rounds:
        return rows[:, _RIGHT]
    count = rows.length(2)
    rows = _along_blocks(rows, 0, count % 2)
    even, odd = rows[:, :, 0::2], rows[:, :, 1::2]
    before = _product(even[:, _LOWER], _along_blocks(odd, 1, 0)[:, :, :-1])
    after = _product(even[:, _UPPER], odd)
    right = before[:, _RIGHT] + after[:, _RIGHT] - even[:, _RIGHT]
    reduced = tx.concat([before[:, _LOWER], after[:, _UPPER], right], axis=1)
    evens = _solve(_divided(reduced, before[:, _UPPER] + after[:, _LOWER] - _IDENTITY), rounds - 1)
    nexts = _along_blocks(evens, 0, 1)[:, :, 1:]
    odds = odd[:, _RIGHT] - _product(odd[:, _LOWER], evens) - _product(odd[:, _UPPER], nexts)
    joined = tx.concat([evens, odds], axis=3).reshape(2, 1, -1, rows.length(3))
    return joined[:, :, :count]


def _product(blocks: Tensor, rows: Tensor) -> Tensor:
    return blocks[:, :1] * rows[:1] + blocks[:, 1:] * rows[1:]


def _divided(rows: Tensor, blocks: Tensor) -> Tensor:
    """Multiply the rows by the inverse of each 2 by 2 block."""
    a, b, c, d = (blocks[i : i + 1, j : j + 1] for i in (0, 1) for j in (0, 1))
    top, bottom = rows[:1], rows[1:]
    return tx.concat([d * top - b * bottom, a * bottom - c * top]) / (a * d - b * c)


def _along_blocks(rows: Tensor, before: int, after: int | Tensor) -> Tensor:
    return tx.pad(rows, (0, 0), (0, 0), (before, after), (0, 0))


def _earlier(rows: Tensor) -> Tensor:
    return tx.pad(rows, (1, 0), (0, 0))[:-1]


def _later(rows: Tensor) -> Tensor:
    return tx.pad(rows, (0, 1), (0, 0))[1:]
