"""An inventory keeps the most typical examples, or the most variety that fits its size."""

import heapq
import zlib

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints
from pulsewright.methods.units import inventory
from pulsewright.methods.units.inventory import COARSE, STEPS, Inventory, Unit, counts_of

_SAMPLED_BYTES = 1_000_000  # This much of an array shows how well all of it is compressed.
_HEADER_BYTES = 400  # This allows for the headers of an array and of its member of the ZIP file.
_SHRINKING = 0.98  # Each new estimate aims a little low, so that few attempts are needed.


def pruned(whole: Inventory, unit: Unit, examples: int | None, room_bytes: float) -> Inventory:
    whole = most_typical(whole, unit, examples) if examples else whole
    estimate = room_bytes
    while len(kept := most_varied(whole, estimate)):
        if (size := stored_bytes(kept.to_arrays())) <= room_bytes:
            break
        estimate *= _SHRINKING * room_bytes / size
    return kept


def stored_bytes(arrays: Arrays) -> int:
    """Return the room that the arrays take in a voice's file."""
    return sum(len(zlib.compress(each.tobytes())) + _HEADER_BYTES for each in arrays.values())


def most_typical(whole: Inventory, unit: Unit, examples: int) -> Inventory:
    """Keep those of each kind of unit whose sound and length are nearest to that kind's mean."""
    states = whole.states
    firsts = np.flatnonzero(
        np.isin(states["places"], inventory.FIRST_STATES[unit]) | (states["follows"] == 0)
    )
    lengths = np.diff(firsts, append=len(whole))
    phones = states["phones"][np.array([firsts, firsts + lengths - 1])]
    kinds = _numbered(*phones, states["places"][firsts], lengths)
    rows = np.column_stack([states["means"][:, :COARSE] * STEPS[:COARSE], np.log(states["frames"])])
    groups = _numbered(np.repeat(kinds, lengths), states["places"])
    sums = np.column_stack([np.bincount(groups, column) for column in rows.T])
    errors = ((rows - (sums / np.bincount(groups)[:, None])[groups]) ** 2).sum(axis=1)
    order = np.lexsort([np.add.reduceat(errors, firsts), kinds])
    ranks = np.empty(len(order), dtype=np.int64)
    ranks[order] = np.arange(len(order)) - np.searchsorted(kinds[order], kinds[order])
    return whole.take(np.repeat(ranks < examples, lengths))


def most_varied(whole: Inventory, room_bytes: float) -> Inventory:
    """Keep whole stretches, of which each adds the rarest pairs of phones for its size."""
    sizes = np.bincount(whole.stretches, _estimated_bytes(whole))
    if sizes.sum() <= room_bytes:
        return whole
    phones = whole.states["phones"]
    opens = (whole.states["places"] == 0) | (whole.states["follows"] == 0)
    pairs = _numbered(phones, np.roll(phones, 1) * whole.states["follows"])[opens]
    own = np.split(pairs, np.searchsorted(whole.stretches[opens], np.arange(1, len(sizes))))
    counts, is_kept = np.zeros(pairs.max() + 1), np.zeros(len(sizes), dtype=bool)

    def entry(stretch: int) -> tuple[float, int]:
        return -float((1 / (1 + counts[own[stretch]])).sum() / sizes[stretch]), stretch

    # A stretch's worth only ever falls, so it is worked out again only when it comes to the top.
    queue = sorted(map(entry, range(len(sizes))))
    while queue:
        worth, stretch = entry(heapq.heappop(queue)[1])
        if queue and worth > queue[0][0]:
            heapq.heappush(queue, (worth, stretch))
        elif sizes[stretch] <= room_bytes:
            is_kept[stretch], room_bytes = True, room_bytes - sizes[stretch]
            np.add.at(counts, own[stretch], 1)
    return whole.take(is_kept[whole.stretches])


def _estimated_bytes(whole: Inventory) -> Floats:
    """Estimate each state's size, by how well the start of each array is compressed."""

    def for_each_row(*arrays: Floats | Ints) -> float:
        heads = [each[: 1 + _SAMPLED_BYTES // max(1, each[:1].nbytes)] for each in arrays]
        return sum(len(zlib.compress(head.tobytes())) / max(1, len(head)) for head in heads)

    epochs = np.full(len(whole.epochs["gaps"]), for_each_row(*whole.epochs.values()))
    for name, values in whole.values.items():
        epochs += whole.epochs[counts_of(name)] * for_each_row(values)
    sums = np.append(0, np.cumsum(epochs))[whole.first_epochs]
    return np.diff(sums) + for_each_row(*whole.states.values())


def _numbered(*columns: Ints) -> Ints:
    """Number the rows of these columns, giving equal rows the same number."""
    return np.unique(np.column_stack(columns), axis=0, return_inverse=True)[1].ravel()
