"""An utterance state by state, in the terms in which units are chosen."""

from typing import Literal, NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, offsets
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PHONES, SPECTRUM

Unit = Literal["state", "half-phone", "diphone"]
# The states of a phone with which a unit starts.
_FIRST_STATES = {"state": range(STATES), "half-phone": (0, 2), "diphone": (2,)}
_ORDER, _COARSE_ORDER = 24, 12
_MIDDLE_HZ = 150

LOG_F0, VOICING, GAIN = 0, 1, 2
"""The first columns of a row of features. The mel-cepstrum starts with the last of them."""
COARSE = GAIN + 1 + _COARSE_ORDER
"""Costs are counted on so many columns."""
STEPS = np.array([0.025, 0.25, 0.125, *[0.06] * _ORDER], dtype=np.float32)
"""In which each column is stored, as a byte."""


class States(NamedTuple):
    phones: Ints
    """The code of each state's phone."""
    frames: Ints
    """In fast speech, a state may have none."""
    means: Floats
    """(states, columns)"""
    edges: Floats
    """(states, 2, coarse columns): at its start and at its end."""

    @classmethod
    def of(cls, parameters: Parameters) -> "States":
        codes, numbers = parameters.streams[PHONES].astype(np.int64).T
        _, firsts, phone = np.unique(numbers // STATES, return_index=True, return_inverse=True)
        frames = np.bincount(phone * STATES + numbers % STATES, minlength=STATES * len(firsts))
        rows, bounds = _frame_features(parameters), offsets(frames)
        starts = np.minimum(bounds[:-1], len(rows) - 1)
        means = np.add.reduceat(rows, starts) / frames.clip(1)[:, None]
        edges = rows[(bounds + np.array([[-1], [0]])).clip(0, len(rows) - 1), :COARSE].mean(axis=0)
        both = np.stack([edges[:-1], edges[1:]], axis=1)
        return cls(np.repeat(codes[firsts], STATES), frames, means, both)


def starts_unit(places: Ints, unit: Unit) -> Bools:
    """For states at these places in their phones."""
    return np.isin(places, _FIRST_STATES[unit])


def unit_bounds(state_count: int, unit: Unit) -> Ints:
    """The first state of each unit of an utterance, and the end of the last."""
    inner = np.arange(1, state_count)
    return np.array([0, *inner[starts_unit(inner % STATES, unit)], state_count])


def _frame_features(parameters: Parameters) -> Floats:
    f0_hz, mcep = parameters.f0_hz, parameters.streams[SPECTRUM][:, : _ORDER + 1]
    rows = np.column_stack([np.log(bridge_unvoiced(f0_hz) / _MIDDLE_HZ), f0_hz > 0, mcep])
    return np.pad(rows, ((0, 0), (0, len(STEPS) - rows.shape[1])))
