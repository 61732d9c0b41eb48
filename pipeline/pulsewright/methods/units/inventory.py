"""The unit inventory: stretches of recordings, as states that hold epochs that hold values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, nest, offsets, unnest
from pulsewright.base.kernel import within
from pulsewright.methods.frequency_mixed.vq import TIME_STEPS
from pulsewright.methods.units.features import COARSE, STEPS
from pulsewright.speaking.model.states import STATES

Forms = Mapping[str, tuple[type, tuple[int, ...]]]
"""The type of each array, and the shape of one of its rows."""

_STATE_FORMS: Forms = {
    "phones": (np.int32, ()),
    "places": (np.int8, ()),
    "follows": (np.int8, ()),
    "frames": (np.int32, ()),
    "epochs": (np.int32, ()),
    "means": (np.int8, (len(STEPS),)),
    "edges": (np.int8, (2, COARSE)),
}
_EPOCH_FORMS: Forms = {"gaps": (np.int16, ()), "voiced": (np.int8, ())}
_SHORTEST_GAP = 2 * TIME_STEPS


def counts_of(name: str) -> str:
    return f"{name}-counts"


@dataclass(frozen=True)
class Inventory:
    states: Arrays
    """Each one's phone, its place in the phone, whether it follows the row before in a recording,
    how many frames and epochs it has, and its features."""
    epochs: Arrays
    """Each one's gap to the next and its voicing, and a renderer's own rows."""
    values: Arrays
    """A renderer's own, of which each epoch has as many as its `counts_of` says."""

    @classmethod
    def of(cls, arrays: Arrays) -> "Inventory":
        return cls(*(unnest(name, arrays) for name in ("states", "epochs", "values")))

    def to_arrays(self) -> Arrays:
        return {
            key: a
            for name in ("states", "epochs", "values")
            for key, a in nest(name, getattr(self, name)).items()
        }

    @classmethod
    def joined(cls, parts: Sequence["Inventory"]) -> "Inventory":
        """A shard whose recordings were all left out has no arrays."""
        present = [part.to_arrays() for part in parts if part.states]
        names = present[0] if present else ()
        return cls.of({name: np.concatenate([part[name] for part in present]) for name in names})

    def __len__(self) -> int:
        return len(self.states.get("phones", ()))

    def take(self, states: Bools) -> "Inventory":
        own = self.states | {"follows": self.states["follows"] * np.roll(states, 1)}
        epochs = np.repeat(states, own["epochs"])
        return Inventory(
            {name: rows[states] for name, rows in own.items()},
            {name: rows[epochs] for name, rows in self.epochs.items()},
            {n: v[np.repeat(epochs, self.epochs[counts_of(n)])] for n, v in self.values.items()},
        )

    @cached_property
    def stretches(self) -> Ints:
        """For each state, the number of the unbroken stretch of a recording that it is in."""
        return np.cumsum(self.states["follows"] == 0) - 1

    @cached_property
    def first_epochs(self) -> Ints:
        """Of each state, and the end of the last."""
        return offsets(self.states["epochs"])

    @cached_property
    def first_values(self) -> dict[str, Ints]:
        """Of each epoch, and the end of the last."""
        return {name: offsets(self.epochs[counts_of(name)]) for name in self.values}

    def gaps(self, epochs: Ints) -> Floats:
        """(2, epochs): to the epoch before and to the one after, in samples."""
        return self.epochs["gaps"][np.array([np.maximum(epochs - 1, 0), epochs])] / TIME_STEPS

    def is_voiced(self, epochs: Ints) -> Bools:
        return self.epochs["voiced"][epochs] != 0

    def is_sound(self, own_epochs: Forms, own_values: Forms) -> bool:
        counts: Forms = {counts_of(name): (np.int16, ()) for name in own_values}
        states, epochs, count = self.states, self.epochs, len(self.epochs["gaps"])
        return (
            _have_forms(states, _STATE_FORMS)
            and _have_forms(epochs, {**_EPOCH_FORMS, **own_epochs, **counts})
            and _have_forms(self.values, own_values)
            and all(len(rows) == len(self) for rows in states.values())
            and all(len(rows) == count for rows in epochs.values())
            and within(states["places"], 0, STATES)
            and within(states["frames"], 1)
            and not states["follows"][:1].any()
            and within(epochs["gaps"], _SHORTEST_GAP)
            and _add_up(states["epochs"], count)
            and all(_add_up(epochs[counts_of(n)], len(v)) for n, v in self.values.items())
        )


def stored_gaps(times: Floats) -> Ints:
    """For epochs at whole steps of time. The last has the gap of the one before it."""
    steps = np.rint(np.pad(np.diff(times), (0, 1), mode="edge") * TIME_STEPS)
    return steps.clip(_SHORTEST_GAP, np.iinfo(np.int16).max).astype(np.int16)


def in_bytes(values: Floats) -> Ints:
    return np.rint(values).clip(-128, 127).astype(np.int8)


def _have_forms(arrays: Arrays, forms: Forms) -> bool:
    return {name: (each.dtype.type, each.shape[1:]) for name, each in arrays.items()} == forms


def _add_up(counts: Ints, total: int) -> bool:
    return within(counts, 0) and int(counts.sum(dtype=np.int64)) == total
