"""In `multipulse`, the noise of voiced speech comes from each cluster's own sparse sequence."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated, ClassVar

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, offsets
from pulsewright.base.bounds import Between
from pulsewright.dsp.filters import convolve_rows, high_pass
from pulsewright.dsp.grains import HANN_POWER, add_rows, cut, place
from pulsewright.dsp.marks import joined, neighbour_gaps
from pulsewright.dsp.units import even_samples
from pulsewright.methods.state_filter.excitation import Filtered, Filters
from pulsewright.speaking.excitation.interface import Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters

_PERIODS_BETWEEN = 4  # One voiced stretch rings out in so many empty periods before the next.


class Multipulse(Filtered):
    needs = ("epochs", "residual")
    builds_on = "state-filter"
    first_used_in: ClassVar = {"pulses": "fit", "parent_periods": "fit", "restore": "render"}

    @dataclass(frozen=True)
    class Settings(Filtered.Settings):
        pulses: Annotated[int, Between(1, 400)] = 41  # This is the paper's Z at 16 kHz.
        length_ms: Annotated[float, Between(2, 50)] | None = None  # This is the paper's T.
        cutoff_hz: Annotated[float, Between(100, 3900)] = 2000.0
        weighting_ms: Annotated[float, Between(0.25, 8)] = 2.0  # The paper has order 32 at 16 kHz.
        parent_periods: Annotated[float, Between(0, 1e6)] = 20.0
        restore: Annotated[float, Between(0, 1)] = 0.7
        """This share of the energy that was lost to averaging is given back."""

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        period = int(learned["normal_period"].item())
        forms = {
            "normal_period": Form(np.integer, (1,), (1, self.sample_rate)),
            "positions": Form(np.integer, (cluster_count, None), (-period, period + 1)),
            "amplitudes": Form(np.floating, learned["positions"].shape),
            "energy_kept": Form(np.floating, (cluster_count,), (1e-7, 1 + 1e-6)),
        }
        return super().is_sound(learned, cluster_count, dimensions) and have_forms(learned, forms)

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """Return the sequences in voiced speech, and filtered white noise elsewhere."""
        count, filters = parameters.sample_count, Filters.of(learned)
        white = (1 - parameters.voiced_share()) * rng.standard_normal(count)
        hiss = filters.unvoiced_part(parameters, white)
        marks, periods = parameters.pitch_marks, parameters.periods
        if len(marks) == 0:
            return hiss
        period = int(learned["normal_period"][0])
        used, rows = np.unique(parameters.clusters_at(marks), return_inverse=True)
        shapes = convolve_rows(sequences_of(learned, used), filters.responses(used))
        grains = _grains(shapes[rows], marks, periods, period)

        # What averaging took away is what differs from one period to the next, so it comes back
        # with a random sign; and only in the weighted band, outside which a sequence is arbitrary.
        lost = (1 / learned["energy_kept"][used] - 1)[rows] * periods / (HANN_POWER * period)
        gains = rng.choice([-1, 1], len(marks)) * np.sqrt(self.settings.restore * lost)
        bands = convolve_rows(shapes, self.weighting)[:, len(self.weighting) // 2 :]
        grains += gains[:, None] * bands[rows, : grains.shape[1]]
        return hiss + place(grains, marks, count)

    @property
    def weighting(self) -> Floats:
        order = even_samples(self.settings.weighting_ms, self.sample_rate)
        return high_pass(self.settings.cutoff_hz, order, self.sample_rate)


def sequences_of(learned: Arrays, clusters: Ints) -> Floats:
    period = int(learned["normal_period"][0])
    sequences = np.zeros((len(clusters), 2 * period + 1))
    where = (np.arange(len(clusters))[:, None], learned["positions"][clusters] + period)
    np.add.at(sequences, where, learned["amplitudes"][clusters])
    return sequences


def _grains(shapes: Floats, marks: Floats, periods: Floats, period: int) -> Floats:
    """Lay filtered sequences a `period` apart, and cut them up for PSOLA (section 2.3)."""
    onsets = period * (1 + offsets(np.where(joined(marks, periods), 1, _PERIODS_BETWEEN)))
    steady = np.zeros(onsets[-1] + period + 1)
    add_rows(steady, shapes, onsets - period)
    return cut(steady, onsets, period) * grain_windows(marks, periods, period)


def grain_windows(marks: Floats | Ints, periods: Floats, reach: int) -> Floats:
    """Return Hann windows (marks, 2 reach + 1) that end at the neighbours, or else at `reach`."""
    before, after = (np.minimum(gaps, reach)[:, None] for gaps in neighbour_gaps(marks, periods))
    lags = np.arange(-reach, reach + 1)
    return np.cos(np.pi / 2 * np.minimum(abs(lags) / np.where(lags < 0, before, after), 1)) ** 2
