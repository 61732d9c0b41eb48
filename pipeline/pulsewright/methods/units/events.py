"""`units-events`: real diphones, stored as sequences of events (Galas and Rodet 1990)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.base.bounds import Between
from pulsewright.base.kernel import within
from pulsewright.dsp.units import within_rows
from pulsewright.methods.events import speech as events
from pulsewright.methods.events.spectra import EventSpectra, singular_window, size_at
from pulsewright.methods.units.excitation import UnitSelection, UnitSettings
from pulsewright.methods.units.features import Unit
from pulsewright.methods.units.inventory import Inventory, counts_of
from pulsewright.methods.units.splicing import Splice
from pulsewright.speaking.excitation.parameters import Parameters

LSF_STEP = np.pi / 2048
PHASE_STEP = np.pi / 128
# A byte holds a natural log of a magnitude from -18 to 2.
LOG_STEP, LOG_MIDDLE = 0.08, -8
NOISE_BIN_STEP = 16
"""Noise is stored for every 250 Hz."""
_MOST_PASSED = 30


class EventUnits(UnitSelection):
    @dataclass(frozen=True)
    class Settings(UnitSettings):
        unit: Unit = "diphone"
        voicing: events.Voicing = "by-frequency"
        join_ms: Annotated[float, Between(0, 100)] = 15.0
        """On either side of a voiced join, filters and spectra are interpolated for so long."""

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        inventory, rate = Inventory.of(learned), self.sample_rate
        noise = (np.int8, (size_at(rate) // 2 // NOISE_BIN_STEP + 1,))
        epochs = {"lsf": (np.int16, (events.order_at(rate),)), "noise": noise}
        values = {
            "partials": (np.int8, (2,)),
            "singular": (np.float16, singular_window(rate).shape),
            "lags": (np.int16, ()),
        }
        return (
            inventory.is_sound(epochs, values)
            and within(inventory.epochs[counts_of("partials")], 1, size_at(rate))
            and np.array_equal(
                inventory.epochs[counts_of("singular")], inventory.epochs[counts_of("lags")]
            )
        )

    def speak(
        self,
        inventory: Inventory,
        splice: Splice,
        learned: Arrays,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> Signal:
        marks, length, rate = splice.marks, parameters.sample_count, self.sample_rate
        own = _spectra(inventory, splice.nearest, size_at(rate) // 4 + 1)
        lsf, log_magnitudes, turns = (
            splice.without_steps(rows, self.settings.join_ms, rate)
            for rows in (
                inventory.epochs["lsf"][splice.nearest] * LSF_STEP,
                own.log_magnitudes,
                np.exp(1j * own.phases),
            )
        )
        gains = splice.log_gains(own.noise.shape[1], rate)
        spectra = EventSpectra(
            log_magnitudes + gains, np.unwrap(np.angle(turns)), own.noise * np.exp(gains)
        )
        source = events.Source(marks, spectra, np.arange(len(marks)), *_singular(inventory, splice))
        return events.speak(
            source, marks.by_frame(lsf, length, rate), length, parameters.options, rate, rng
        )


def _spectra(inventory: Inventory, epochs: Ints, bins: int) -> EventSpectra:
    """Section 3.6: straight between the partials, and by the least turn of phase."""
    counts = inventory.epochs[counts_of("partials")][epochs, None].astype(np.int64)
    own = inventory.first_values["partials"][epochs, None] + np.minimum(
        range(counts.max()), counts - 1
    )
    partials = inventory.values["partials"][own]
    harmonics = np.outer(inventory.gaps(epochs).mean(axis=0), np.linspace(0, 0.5, bins))
    noise, rows = inventory.epochs["noise"][epochs], np.arange(len(epochs))[:, None]
    bands = np.linspace(0, noise.shape[1] - 1, bins)
    return EventSpectra(
        within_rows(partials[:, :, 0] * LOG_STEP + LOG_MIDDLE, rows, harmonics - 1),
        within_rows(np.unwrap(partials[:, :, 1] * PHASE_STEP), rows, harmonics - 1),
        np.exp(within_rows(noise * LOG_STEP + LOG_MIDDLE, rows, bands)),
    )


def _singular(inventory: Inventory, splice: Splice) -> tuple[Floats, Floats]:
    """Each singular event's waveform and time. None is repeated or left out (section 6)."""
    firsts, rows, times = inventory.first_values["singular"], [], []
    epochs = splice.nearest
    # The epochs that are passed on the way to each mark. After a join or a gap, only its own.
    passed = np.diff(epochs, prepend=epochs[0] - 1)
    passed[splice.joins] = 1
    passed[(passed < 0) | (passed > _MOST_PASSED)] = 1
    for at in np.flatnonzero(firsts[epochs + 1] > firsts[epochs + 1 - passed]):
        for row in range(firsts[epochs[at] + 1 - passed[at]], firsts[epochs[at] + 1]):
            rows.append(row)
            times.append(splice.marks.times[at] + inventory.values["lags"][row])
    return inventory.values["singular"][rows].astype(np.float64), np.array(times)
