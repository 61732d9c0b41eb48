"""Units are selected by a Viterbi search, with the voice's predictions as the targets."""

from functools import cache, partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.dsp.distances import squared_distances
from pulsewright.methods.units.inventory import COARSE, LOG_F0, STEPS, VOICING, Inventory, States
from pulsewright.speaking.model.states import STATES

GENERATED = -1  # This stands in place of a state of the inventory.
_BEAM = 100  # Keeping only so many candidates bounds the time, however large the inventory is.
# These weigh squared differences in log F0, voicing and gain against those of other mel-cepstra.
_SOUND_WEIGHTS = np.array([0, 2, 2, *[1] * (COARSE - 3)], dtype=np.float32)
_EDGE_SCALES = np.sqrt(_SOUND_WEIGHTS + 5 * (np.arange(COARSE) == LOG_F0), dtype=np.float32)
_PITCH_WEIGHT, _DURATION_WEIGHT, _NEIGHBOUR_COST = 10, 0.5, 1
# Further off, all are equally wrong, so that an unusual rate or pitch chooses no unusual units.
_MOST_PITCH_ERROR, _MOST_DURATION_ERROR = 0.3, 1.5
# A state counts in proportion to its frames, up to a limit.
_USUAL_FRAMES, _MOST_FRAMES = 3, 10
_LEAST_JOIN = 1 / 3  # Even a join between edges that look alike may be heard.


class Candidates(NamedTuple):
    """These are the units of the inventory that have the same phones."""

    firsts: Ints  # These are their first states, in rising order.
    means: Floats  # Each unit has its states' features in one row, with their squares.
    log_f0: Floats  # This is (states, candidates).
    log_frames: Floats
    neighbours: Ints  # These are (2, candidates): the phones before and after.
    edges: Floats  # These are (2, candidates, columns), and already weighted.


class Column(NamedTuple):
    """These candidates are kept for one unit of the target. The last is generated speech."""

    firsts: Ints
    costs: Floats  # The best path that ends in each candidate costs this much.
    before: Ints  # That path comes from this candidate of the column before.
    length: int
    ends: Floats


class Search:
    """`generated_cost` is for each state, where a real one costs its squared error."""

    def __init__(self, inventory: Inventory, join_weight: float, generated_cost: float) -> None:
        self.inventory, self._join_weight = inventory, join_weight
        self._generated_cost, self._candidates = generated_cost, cache(partial(_find, inventory))

    def best_states(self, target: States, bounds: Ints, generated: Bools) -> Ints:
        """Return a state of the inventory, or `GENERATED`, for each state of the target.

        Units lie between `bounds`, and those that are `generated` have no other candidate.
        """
        columns: list[Column] = []
        for (first, stop), is_barred in zip(pairwise(bounds.tolist()), generated, strict=True):
            phones = target.phones[[first, stop - 1]].tolist()
            units = None if is_barred else self._candidates(*phones, first % STATES, stop - first)
            last = columns[-1] if columns else None
            columns.append(self._column(units, target, first, stop, last))
        at, chosen = int(columns[-1].costs.argmin()), []
        for column in reversed(columns):
            first = column.firsts[at]
            chosen.append(np.where(first == GENERATED, first, first + np.arange(column.length)))
            at = column.before[at]
        return np.concatenate(chosen[::-1])

    def _column(
        self, units: Candidates | None, target: States, first: int, stop: int, last: Column | None
    ) -> Column:
        length = stop - first
        edges = (target.edges[[first, stop - 1], [0, 1], None] * _EDGE_SCALES).astype(np.float32)
        # If every path must go through generated speech, what that costs makes no difference.
        firsts, costs = np.array([GENERATED]), np.zeros(1)
        if units is not None and len(units.firsts):
            weights = np.minimum(target.frames[first:stop], _MOST_FRAMES) / _USUAL_FRAMES
            prosody = _prosody_costs(units, target, first, weights)
            costs = _sound_costs(units, target, first, weights) + prosody
            is_kept = _are_best(costs)
            if last is not None:
                # What follows a good unit in its recording may fit less well, but needs no join.
                onwards = last.firsts[_are_best(last.costs)] + last.length
                places = np.searchsorted(units.firsts, onwards)
                is_kept[places[np.append(units.firsts, GENERATED)[places] == onwards]] = True
            # Prosody is imposed on real units too, so only their sound can make them the worse.
            own = self._generated_cost * weights.sum() + prosody[costs.argmin()]
            kept = np.flatnonzero(is_kept)
            firsts, costs = np.append(units.firsts[kept], GENERATED), np.append(costs[kept], own)
            edges = np.concatenate([units.edges[:, kept], edges], axis=1, dtype=np.float32)
        starts, ends = edges
        if last is None:
            return Column(firsts, costs, np.zeros(len(firsts), dtype=np.int64), length, ends)
        joins = squared_distances(starts, last.ends) + np.float32(_LEAST_JOIN)
        wanted = np.where(self.inventory.states["follows"][firsts[:-1]], firsts[:-1], GENERATED)
        places = np.searchsorted(last.firsts[:-1], wanted - last.length)
        follow = np.flatnonzero(last.firsts[places] == wanted - last.length)
        joins[follow, places[follow]] = joins[-1, -1] = 0
        paths = self._join_weight * joins + (last.costs - last.costs.min()).astype(np.float32)
        before = paths.argmin(axis=1)
        return Column(firsts, costs + paths[np.arange(len(firsts)), before], before, length, ends)


def _find(inventory: Inventory, phone: int, last_phone: int, place: int, length: int) -> Candidates:
    states, phones, epochs = inventory.states, inventory.states["phones"], inventory.first_epochs
    firsts = np.flatnonzero(phones[: max(0, len(phones) - length + 1)] == phone)
    firsts = firsts[states["places"][firsts] == place]
    lasts = firsts + length - 1
    is_whole = inventory.stretches[firsts] == inventory.stretches[lasts]
    firsts = firsts[is_whole & (epochs[lasts + 1] > epochs[firsts]) & (phones[lasts] == last_phone)]
    own = firsts[:, None] + np.arange(length)
    means = states["means"][own, :COARSE] * STEPS[:COARSE]
    edges = np.array([states["edges"][firsts, 0], states["edges"][own[:, -1], 1]])
    return Candidates(
        firsts,
        np.hstack([means, means**2]).reshape(len(firsts), 2 * length * COARSE),
        np.ascontiguousarray(means[:, :, LOG_F0].T),
        np.log(states["frames"][own].sum(axis=1)),
        phones.take(np.array([firsts - 1, firsts + length]), mode="clip"),
        edges * (STEPS[:COARSE] * _EDGE_SCALES),
    )


def _sound_costs(units: Candidates, target: States, first: int, weights: Floats) -> Floats:
    stop, each = first + len(weights), np.outer(weights, _SOUND_WEIGHTS).ravel()
    wanted = target.means[first:stop, :COARSE].ravel()
    costs = units.means @ np.append(-2 * each * wanted, each).astype(np.float32) + each @ wanted**2
    for side, (edge, beyond) in enumerate([(first, first - 1), (stop, stop)]):
        if edge % STATES == 0 and 0 <= beyond < len(target.phones):
            costs += _NEIGHBOUR_COST * (units.neighbours[side] != target.phones[beyond])
    return costs


def _prosody_costs(units: Candidates, target: States, first: int, weights: Floats) -> Floats:
    own = slice(first, first + len(weights))
    shifts = np.minimum((units.log_f0 - target.means[own, [LOG_F0]]) ** 2, _MOST_PITCH_ERROR**2)
    stretches = (units.log_frames - np.log(max(1, target.frames[own].sum()))) ** 2
    durations = _DURATION_WEIGHT * len(weights) * np.minimum(stretches, _MOST_DURATION_ERROR**2)
    return _PITCH_WEIGHT * weights * target.means[own, VOICING] @ shifts + durations


def _are_best(costs: Floats) -> Bools:
    return costs <= (np.partition(costs, _BEAM)[_BEAM] if len(costs) > _BEAM else np.inf)
