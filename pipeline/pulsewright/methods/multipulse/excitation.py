"""`multipulse`: in voiced speech, the noise comes from each cluster's own sparse sequence."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, offsets
from pulsewright.base.bounds import Between
from pulsewright.base.kernel import within
from pulsewright.dsp.fir import convolve_rows, high_pass
from pulsewright.dsp.grains import cut, place
from pulsewright.dsp.grains_kernels import spread
from pulsewright.dsp.psola import grain_windows, joined
from pulsewright.dsp.pulses import voicing
from pulsewright.dsp.units import even_samples
from pulsewright.methods.state_filter.filtered import Filtered
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters

# Enough empty periods between two voiced stretches for the first to ring out.
_PERIODS_BETWEEN = 4
# The energy that a Hann window of two periods keeps, in periods.
_HANN_POWER = 0.75


class Multipulse(Filtered):
    needs = ("epochs", "residual")
    builds_on = "state-filter"
    first_used_in = MappingProxyType(
        {"pulses": "fit", "parent_periods": "fit", "restore": "render"}
    )

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        pulses: Annotated[int, Between(1, 400)] = 41
        """Z at 16 kHz; it scales with the sample rate."""
        length_ms: Annotated[float, Between(2, 50)] | None = None
        """T; twice the corpus's mean period unless given."""
        cutoff_hz: Annotated[float, Between(100, 3900)] = 2000.0
        weighting_ms: Annotated[float, Between(0.25, 8)] = 2.0
        """Order 32 at 16 kHz."""
        parent_periods: Annotated[float, Between(0, 1e6)] = 20.0
        restore: Annotated[float, Between(0, 1)] = 0.7
        """The share of the energy lost to averaging that is given back."""

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        [period], positions = learned["normal_period"], learned["positions"]
        amplitudes, kept = learned["amplitudes"], learned["energy_kept"]
        return (
            super().is_sound(learned, cluster_count, dimensions)
            and [each.dtype.kind for each in (period, positions, amplitudes, kept)] == [*"iiff"]
            and period.ndim == 0
            and 0 < period < self.sample_rate
            and positions.ndim == 2
            and positions.shape == amplitudes.shape
            and positions.shape[:1] == kept.shape == (cluster_count,)
            and within(positions, -period, period + 1)
            and within(kept, 1e-7, 1 + 1e-6)
        )

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """The sequences where the speech is voiced, and filtered white noise where it is not."""
        count, filters = parameters.sample_count, Filters.of(learned)
        unvoiced = 1 - voicing(parameters.f0_hz, count, parameters.sample_rate)
        hiss = filters.unvoiced_part(parameters, unvoiced * rng.standard_normal(count))
        marks, period = parameters.pitch_marks, int(learned["normal_period"][0])
        if len(marks) == 0:
            return hiss
        periods = parameters.periods_at(marks)
        used, rows = np.unique(parameters.clusters_at(marks), return_inverse=True)
        sequences = sequences_of(learned, used)
        shapes = np.ascontiguousarray(convolve_rows(sequences, filters.responses(used)))
        grains = _grains(shapes, rows, marks, periods, period)

        # What averaging took away is what differs from one period to the next, so it comes back
        # with a random sign; and only in the weighted band, outside which a sequence is arbitrary.
        lost = (1 / learned["energy_kept"][used] - 1)[rows] * periods / (_HANN_POWER * period)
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


def _grains(shapes: Floats, rows: Ints, marks: Floats, periods: Floats, period: int) -> Floats:
    """Section 2.3: filtered sequences at a constant `period`, cut up for PSOLA to the marks."""
    onsets = period * (1 + offsets(np.where(joined(marks, periods), 1, _PERIODS_BETWEEN)))
    steady = np.zeros(onsets[-1] + period + 1)
    spread(steady, shapes, rows, onsets - period, np.ones(len(marks)))
    return cut(steady, onsets, period) * grain_windows(marks, periods, period)
