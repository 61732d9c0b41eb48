"""These are the parts of rendering that any method's graph may use, as in `dsp/`."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.sequences import Groups, indices, previous, windows
from pulsewright.building.export.piper.graph.tensors import Tensor
from pulsewright.dsp.limiter import CEILING, REACH_SECONDS
from pulsewright.dsp.marks import USUAL_SECONDS
from pulsewright.dsp.units import FRAMES_PER_SECOND

# Phase is counted in whole steps, so many to a cycle, since a sum of floats would drift.
_CYCLE = 2**16
_BLOCKS_IN_A_RESPONSE = 8  # More blocks waste fewer products on zeros, and copy more samples.


class Marks(NamedTuple):
    starts: Tensor  # Each mark lies in this whole sample,
    delays: Tensor  # and so much of a sample later.
    places: Tensor  # These are the same times in fractional frames.
    periods: Tensor  # These are in samples.
    voiced: Tensor


def all_marks(f0_hz: Tensor, voiced: Tensor, sample_rate: int) -> Marks:
    """Start each voiced stretch with a mark, and fill each gap after one with whole periods."""
    cycles = tx.where(voiced, f0_hz, 1 / USUAL_SECONDS) * (_CYCLE / FRAMES_PER_SECOND)
    steps = tx.rint(cycles).ints()
    spans = Groups.starting_at((voiced & ~previous(voiced, False)) | indices(voiced).equals(0))
    sung, gap_frames = spans.sums(steps * voiced), spans.sums(~voiced)
    counts = ((spans.sums(steps) + _CYCLE // 2) // _CYCLE).at_least(_ceiling(sung + 1, _CYCLE))
    gap_steps = _ceiling(counts * _CYCLE - sung, gap_frames.at_least(1))
    steps = tx.where(voiced, steps, gap_steps[spans.of])
    phases = spans.before(steps)
    first, stop = (_ceiling(p, _CYCLE).at_most(counts[spans.of]) for p in (phases, phases + steps))
    frames = Groups.of_sizes(stop - first)
    frame = frames.of
    within = ((first[frame] + frames.position) * _CYCLE - phases[frame]) / steps[frame] - 0.5
    # A time in samples is too large for single precision to keep its fraction.
    centres, hop = frame * sample_rate, sample_rate / FRAMES_PER_SECOND
    rest = centres % FRAMES_PER_SECOND / FRAMES_PER_SECOND + within * hop
    starts = centres // FRAMES_PER_SECOND + tx.floor(rest).ints()
    periods = hop * _CYCLE / steps[frame]
    return Marks(starts, rest - tx.floor(rest), frame + within, periods, voiced[frame])


def _ceiling(count: Tensor, divisor: Tensor | int) -> Tensor:
    return (count + divisor - 1) // divisor


def fourier_basis(rows: int, columns: int, size: int) -> tuple[Tensor, Tensor]:
    """Return the cosines and sines of a transform of `size` points, which take no room in a file.

    The runtime's DFT operator is many times slower than a product with these.
    """
    radians = tx.arange(rows)[:, None] * tx.arange(columns) % size * (2 * np.pi / size)
    return tx.cos(radians), tx.sin(radians)


def convolved(signal: Tensor, response: Signal) -> Tensor:
    """Filter a signal and keep its length, as one product of its blocks with a Toeplitz matrix."""
    size, count = -(-len(response) // _BLOCKS_IN_A_RESPONSE), signal.length()
    history = _BLOCKS_IN_A_RESPONSE * size
    blocks = tx.pad(signal, (history, size - count % size)).reshape(-1, size)
    places = tx.arange(count // size + 1)[:, None] + np.arange(_BLOCKS_IN_A_RESPONSE + 1)
    lags = history + tx.arange(size) - tx.arange(history + size)[:, None]
    matrix = tx.tensor(np.pad(response, 1))[(lags + 1).clip(0, len(response) + 1)]
    return (blocks[places].reshape(-1, history + size) @ matrix).reshape(-1)[:count]


def limit(signal: Tensor, sample_rate: int) -> Tensor:
    """Turn peaks down smoothly. The gain at each edge of a block suits the blocks on both sides."""
    size, count = round(REACH_SECONDS * sample_rate), signal.length()
    blocks = tx.pad(signal, (0, size - count % size)).reshape(-1, size)
    peaks = windows(tx.absolute(blocks).max(axis=1).at_least(CEILING), 1)
    opening, closing = (CEILING / peaks[1].at_least(peaks[side])[:, None] for side in (0, 2))
    gains = opening + (closing - opening) * (np.arange(size) / size)
    return (blocks * gains).reshape(-1)[:count]
