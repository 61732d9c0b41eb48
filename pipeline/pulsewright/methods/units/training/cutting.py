"""From aligned recordings to an inventory of all their units."""

from collections.abc import Callable, Iterable

import numpy as np

from pulsewright.base.arrays import Arrays, Signal, offsets
from pulsewright.building.training.cluster_sums import marks_of
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import samples_per_frame
from pulsewright.methods.frequency_mixed.vq import TIME_STEPS
from pulsewright.methods.units.features import COARSE, STEPS, States, Unit, unit_bounds
from pulsewright.methods.units.inventory import Inventory, in_bytes, stored_gaps
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.states import STATES

Encoder = Callable[[Signal, Marks], tuple[Arrays, Arrays]]
_LEAST_EPOCHS = 3


def cut_up(recordings: Iterable[Recording], unit: Unit, encode: Encoder) -> Inventory:
    parts = []
    for recording in recordings:
        parameters, found = recording.parameters, marks_of(recording)
        times = np.rint(found.times * TIME_STEPS) / TIME_STEPS
        inside = (
            (times >= 0)
            & (times < parameters.sample_count)
            & (np.diff(times, prepend=-np.inf) >= 1)
        )
        if len(marks := Marks(times[inside], found.voiced[inside])) < _LEAST_EPOCHS:
            continue
        epochs, values = encode(high_passed(recording.samples, parameters.sample_rate), marks)
        epochs |= {"gaps": stored_gaps(marks.times), "voiced": marks.voiced.astype(np.int8)}
        states = _rows(States.of(parameters), marks, unit, parameters.sample_rate)
        parts.append(Inventory(states, epochs, values))
    return Inventory.joined(parts)


def _rows(states: States, marks: Marks, unit: Unit, sample_rate: int) -> Arrays:
    numbers, bounds = np.arange(len(states.frames)), unit_bounds(len(states.frames), unit)
    starts = (offsets(states.frames)[:-1] - 0.5) * samples_per_frame(sample_rate)
    # Edges inside a unit are never joined, and as zeros they take no room in the file.
    is_outer = np.column_stack([np.isin(numbers, bounds), np.isin(numbers + 1, bounds)])
    return {
        "phones": states.phones.astype(np.int32),
        "places": (numbers % STATES).astype(np.int8),
        "follows": (numbers > 0).astype(np.int8),
        "frames": states.frames.astype(np.int32),
        "epochs": np.diff(np.searchsorted(marks.times, starts), append=len(marks)).astype(np.int32),
        "means": in_bytes(states.means / STEPS),
        "edges": in_bytes(states.edges * is_outer[:, :, None] / STEPS[:COARSE]),
    }
