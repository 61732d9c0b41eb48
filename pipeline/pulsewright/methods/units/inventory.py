"""The inventory holds stretches of recordings, as states that hold epochs that hold values."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, nest, offsets, unnest
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.marks import TIME_STEPS
from pulsewright.speaking.excitation.interface import Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PHONES, SPECTRUM

Unit = Literal["state", "half-phone", "diphone"]
# A unit of each kind starts at these states of a phone.
FIRST_STATES = {"state": range(STATES), "half-phone": (0, 2), "diphone": (2,)}
SHORTEST_GAP = 2 * TIME_STEPS  # A window needs two samples on either side of its epoch.
_ORDER, _COARSE_ORDER = 24, 12  # Units are corrected by so many mel-cepstra, and chosen by fewer.
_MIDDLE_HZ = 150  # Log F0 is counted from here, so that every voice's fits in a byte.

LOG_F0, VOICING, GAIN = 0, 1, 2
"""These are the first columns of a row of features. The mel-cepstrum starts with the last."""
COARSE = GAIN + 1 + _COARSE_ORDER  # Costs are counted on so many columns.
STEPS = np.array([0.025, 0.25, 0.125, *[0.06] * _ORDER], dtype=np.float32)
"""Each column is stored in these steps, which fit its range into a byte."""


class States(NamedTuple):
    """These describe an utterance state by state, in the terms in which units are chosen."""

    phones: Ints  # These are the codes of the states' phones.
    frames: Ints  # In fast speech, a state may have none.
    means: Floats  # These are (states, columns).
    edges: Floats  # These are (states, 2, coarse columns), at each state's start and at its end.

    @classmethod
    def of(cls, parameters: Parameters) -> "States":
        codes, numbers = parameters.streams[PHONES].astype(np.int64).T
        _, firsts, phone = np.unique(numbers // STATES, return_index=True, return_inverse=True)
        frames = np.bincount(phone * STATES + numbers % STATES, minlength=STATES * len(firsts))
        f0_hz, mcep = parameters.f0_hz, parameters.streams[SPECTRUM][:, : _ORDER + 1]
        rows = np.column_stack([np.log(bridge_unvoiced(f0_hz) / _MIDDLE_HZ), f0_hz > 0, mcep])
        rows = np.pad(rows, ((0, 0), (0, len(STEPS) - rows.shape[1])))
        bounds = offsets(frames)
        starts = np.minimum(bounds[:-1], len(rows) - 1)
        means = np.add.reduceat(rows, starts) / frames.clip(1)[:, None]
        edges = rows[(bounds + np.array([[-1], [0]])).clip(0, len(rows) - 1), :COARSE].mean(axis=0)
        both = np.stack([edges[:-1], edges[1:]], axis=1)
        return cls(np.repeat(codes[firsts], STATES), frames, means, both)


def unit_bounds(state_count: int, unit: Unit) -> Ints:
    """Return the first state of each unit of an utterance, and the end of the last."""
    inner = np.arange(1, state_count)
    return np.array([0, *inner[np.isin(inner % STATES, FIRST_STATES[unit])], state_count])


def counts_of(name: str) -> str:
    return f"{name}-counts"


@dataclass(frozen=True)
class Inventory:
    states: Arrays
    """Each state has its phone, its place in the phone, whether it follows the row before in a
    recording, how many frames and epochs it has, and its features."""
    epochs: Arrays
    """Each epoch has its gap to the next, its voicing, and a renderer's own rows."""
    values: Arrays
    """These are a renderer's own. Each epoch has as many as its `counts_of` says."""

    @classmethod
    def of(cls, arrays: Arrays) -> "Inventory":
        return cls(*(unnest(name, arrays) for name in ("states", "epochs", "values")))

    def to_arrays(self) -> Arrays:
        states, epochs = nest("states", self.states), nest("epochs", self.epochs)
        return states | epochs | nest("values", self.values)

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
        """Each state is in the unbroken stretch of a recording that has this number."""
        return np.cumsum(self.states["follows"] == 0) - 1

    @cached_property
    def first_epochs(self) -> Ints:
        """Each state starts at this epoch. A further number is the end of the last."""
        return offsets(self.states["epochs"])

    @cached_property
    def first_values(self) -> dict[str, Ints]:
        """Each epoch's values start at this row. A further number is the end of the last."""
        return {name: offsets(self.epochs[counts_of(name)]) for name in self.values}

    def gaps(self, epochs: Ints) -> Floats:
        """Return (2, epochs): the gaps before and after each epoch, in samples."""
        return self.epochs["gaps"][np.array([np.maximum(epochs - 1, 0), epochs])] / TIME_STEPS

    def is_voiced(self, epochs: Ints) -> Bools:
        return self.epochs["voiced"][epochs] != 0

    def is_consistent(self, own_epochs: Mapping[str, Form], own_values: Mapping[str, Form]) -> bool:
        """Check the arrays. The forms are those of one row of each of the renderer's own."""
        states = {
            "phones": Form(np.int32, ()),
            "places": Form(np.int8, (), (0, STATES)),
            "follows": Form(np.int8, ()),
            "frames": Form(np.int32, (), (1, np.inf)),
            "epochs": Form(np.int32, (), (0, np.inf)),
            "means": Form(np.int8, STEPS.shape),
            "edges": Form(np.int8, (2, COARSE)),
        }
        epochs = {"gaps": Form(np.int16, (), (SHORTEST_GAP, np.inf)), "voiced": Form(np.int8, ())}
        epochs |= {counts_of(name): Form(np.int16, (), (0, np.inf)) for name in own_values}
        return (
            _have_rows(self.states, len(self), states)
            and not self.states["follows"][:1].any()
            and _have_rows(self.epochs, self.first_epochs[-1], {**epochs, **own_epochs})
            and self.values.keys() == own_values.keys()
            and all(
                _have_rows({name: self.values[name]}, self.first_values[name][-1], {name: form})
                for name, form in own_values.items()
            )
        )


def _have_rows(arrays: Arrays, count: int, rows: Mapping[str, Form]) -> bool:
    forms = {name: form._replace(shape=(count, *form.shape)) for name, form in rows.items()}
    return arrays.keys() == forms.keys() and have_forms(arrays, forms)
