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
from pulsewright.speaking.excitation.departures import VoiceFacts, those_that_hold
from pulsewright.speaking.excitation.interface import Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB

_PERIODS_BETWEEN = 4  # One voiced stretch rings out in so many empty periods before the next.


class Sequenced(Filtered):
    """Both excitations speak from the sequences that `multipulse` learns."""

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        period = int(learned["normal_period"].item())
        forms = {
            "normal_period": Form(np.integer, (1,), (1, self.sample_rate)),
            "positions": Form(np.integer, (cluster_count, None), (-period, period + 1)),
            "amplitudes": Form(np.floating, learned["positions"].shape),
            "energy_kept": Form(np.floating, (cluster_count,), (1e-7, 1 + 1e-6)),
            "onsets": Form(np.integer, (cluster_count,), (0, np.inf)),
        }
        return super().is_sound(learned, cluster_count, dimensions) and have_forms(learned, forms)

    def noise(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """Return the sequences in voiced speech, and filtered white noise elsewhere."""
        count = parameters.sample_count
        white = (1 - parameters.voiced_share()) * rng.standard_normal(count)
        hiss = Filters.of(learned).unvoiced_part(parameters, white)
        if len(marks := parameters.pitch_marks) == 0:
            return hiss
        return hiss + place(self.grains(parameters, learned, rng), marks, count)

    def grains(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Floats:
        """Return the noise around each pitch mark."""
        used, rows = np.unique(parameters.clusters_at(parameters.pitch_marks), return_inverse=True)
        shapes, period = _filtered(learned, used)[rows], int(learned["normal_period"][0])
        return _grains(shapes, parameters.pitch_marks, parameters.periods, period)


class PapersMultipulse(Sequenced):
    """`multipulse-paper` speaks the sequences alone, as section 2.3 does."""

    builds_on = "multipulse"
    learns = False
    preference = -1  # It is there to be compared with, so any other is the better default.
    breath_range_db = (0, MAX_DB)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        """The sequences are too faint to be turned up, so breath is noise of its own."""
        plain = Filters.of(learned).voiced_part(parameters) + self.noise(parameters, learned, rng)
        return parameters.filter(parameters.with_aspiration(plain, rng))


class Multipulse(Sequenced):
    """`multipulse` adds our own noise, in place of what averaging takes from the sequences."""

    needs = ("epochs", "residual")
    builds_on = "state-filter"
    first_used_in: ClassVar = {"pulses": "fit", "parent_periods": "fit", "restore": "render"}
    companions = ("multipulse-paper",)
    compared_with = ("pulse-library", *companions)

    @dataclass(frozen=True)
    class Settings(Filtered.Settings):
        pulses: Annotated[int, Between(1, 400)] = 41  # This is the paper's Z at 16 kHz.
        length_ms: Annotated[float, Between(2, 50)] | None = None  # This is the paper's T.
        cutoff_hz: Annotated[float, Between(100, 3900)] = 2000.0
        weighting_ms: Annotated[float, Between(0.25, 8)] = 2.0  # The paper has order 32 at 16 kHz.
        parent_periods: Annotated[float, Between(0, 1e6)] = 20.0
        restore: Annotated[float, Between(0, 1)] = 0.7
        """This share of the energy that was lost to averaging is given back."""

    def learning_departures(self) -> list[str]:
        own = self.settings
        weighting = f"The error's high-pass has {own.weighting_ms:g} ms at {own.cutoff_hz:g} Hz"
        return those_that_hold(
            {
                f"A sequence has {own.pulses} pulses, not 41.": own.pulses != 41,
                f"A sequence lasts {own.length_ms or 0:g} ms, not two mean periods.": own.length_ms,
                f"{weighting}, not 2 at 2000.": (own.weighting_ms, own.cutoff_hz) != (2, 2000),
                "A state's sequence leans towards its parent's.": own.parent_periods,
            }
        )

    def departures(self) -> list[str]:
        share = self.settings.restore
        added = (
            f"A copy with random signs restores {100 * share:g} % of the energy lost to averaging."
        )
        return those_that_hold({added: share}) + self.learning_departures()

    def departures_in(self, voice: VoiceFacts) -> list[str]:
        ours = self.added_share(voice.learned)
        added = f"{100 * ours:.1f} % of the noise in voiced speech is ours, and not the paper's."
        return those_that_hold({added: ours}) + super().departures_in(voice)

    def added_share(self, learned: Arrays) -> float:
        """Return the share of the weighted noise's energy that is in the copy with random signs."""
        kept = kept_share(learned)
        added = self.settings.restore * (1 - kept)
        return float(added / (added + kept))

    def grains(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Floats:
        """Add what averaging took away, which is what differs from one period to the next.

        So it has a random sign. It is kept to the weighted band, outside which the fit leaves a
        sequence arbitrary.
        """
        grains, period = super().grains(parameters, learned, rng), int(learned["normal_period"][0])
        used, rows = np.unique(parameters.clusters_at(parameters.pitch_marks), return_inverse=True)
        lost = (1 / learned["energy_kept"][used] - 1)[rows] * parameters.periods
        powers = self.settings.restore * lost / (HANN_POWER * period)
        gains = rng.choice([-1, 1], len(rows)) * np.sqrt(powers)
        bands = convolve_rows(_filtered(learned, used), self.weighting)[
            :, len(self.weighting) // 2 :
        ]
        return grains + gains[:, None] * bands[rows, : grains.shape[1]]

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


def kept_share(learned: Arrays) -> float:
    """Return the share of the weighted noise's energy that the sequences keep, over all periods."""
    return float(np.average(learned["energy_kept"], weights=learned["onsets"] + 1e-9))


def _filtered(learned: Arrays, clusters: Ints) -> Floats:
    """Return these clusters' sequences, each through its unvoiced filter (eq. 1)."""
    return convolve_rows(sequences_of(learned, clusters), Filters.of(learned).responses(clusters))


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
