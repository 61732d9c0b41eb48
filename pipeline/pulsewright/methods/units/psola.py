"""`units-psola`: real units as they were recorded, overlap-added (Acero 1998, section 2)."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Signal, Spectra
from pulsewright.base.bounds import Between
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.grains import add_spectra, cut_spectra
from pulsewright.dsp.psola import every_other_repeat, widening
from pulsewright.dsp.smoothing import smoothed
from pulsewright.dsp.units import FULL_SCALE_16_BIT, even_samples
from pulsewright.methods.frequency_mixed.vq import TIME_STEPS
from pulsewright.methods.units.excitation import (
    Megabytes,
    UnitSelection,
    UnitSettings,
    Voiceless,
)
from pulsewright.methods.units.inventory import Inventory, counts_of
from pulsewright.methods.units.splicing import Splice
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import Timbre

_RINGING_MS = 3
_LEVEL_HZ = 100
_MOST_GAIN = 2


class PsolaUnits(UnitSelection):
    preference = 5

    @dataclass(frozen=True)
    class Settings(UnitSettings):
        megabytes: Megabytes = 100.0
        voiceless: Voiceless = "generated"
        join_ms: Annotated[float, Between(0, 100)] = 15.0
        """On either side of a voiced join, periods are blended for so long."""

    def refusal(self, timbre: Timbre) -> str | None:
        for name in {"formant", "warp", "breath"}.intersection(timbre.asked):
            return f"cannot take --{name}: it does not tell the source from the filter"
        return None

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        inventory = Inventory.of(learned)
        return inventory.is_sound(
            {"fractions": (np.int8, ())}, {"samples": (np.int16, ())}
        ) and bool(inventory.epochs[counts_of("samples")].all())

    def speak(
        self,
        inventory: Inventory,
        splice: Splice,
        learned: Arrays,
        parameters: Parameters,
        rng: np.random.Generator,
    ) -> Signal:
        marks, grains = splice.marks, _grains(inventory, splice, self.sample_rate)
        backwards = every_other_repeat(splice.nearest) & ~marks.voiced
        # With a random sign too, so that a long stretch does not repeat itself either.
        signs = rng.choice([-1, 1], np.count_nonzero(backwards))
        grains[backwards] = signs[:, None] * grains[backwards].conj()
        blended = splice.without_steps(grains, self.settings.join_ms, self.sample_rate)
        if len(near := np.flatnonzero((blended != grains).any(axis=1))):
            grains[near] = self._as_strong(blended[near], grains[near])
        grains *= np.exp(splice.log_gains(grains.shape[1], self.sample_rate))
        speech = np.zeros(parameters.sample_count)
        add_spectra(speech, grains * np.sqrt(marks.periods)[:, None], marks.times)
        return speech

    def _as_strong(self, blended: Spectra, own: Spectra) -> Spectra:
        """Two units differ in phase higher up, where a blend of them would have a dip."""
        bins = _LEVEL_HZ * 2 * (own.shape[1] - 1) / self.sample_rate
        had, left = (smoothed(abs(each.T) ** 2, bins, "reflect").T for each in (own, blended))
        return blended * np.minimum(np.sqrt(had / (left + 1e-30)), _MOST_GAIN)


def _grains(inventory: Inventory, splice: Splice, sample_rate: int) -> Spectra:
    """Each of about two periods, and for each root sample of one."""
    epochs, marks = splice.nearest, splice.marks
    gaps = inventory.gaps(epochs)
    wider = np.where(marks.voiced, widening(marks.periods, gaps.mean(axis=0)), 1)
    reaches = wider * gaps.min(axis=0)
    half = fast_length(int(reaches.max()) + even_samples(_RINGING_MS, sample_rate))
    places = inventory.first_values["samples"][epochs, None] + np.arange(-half, half)
    samples = inventory.values["samples"].take(places, mode="clip").ravel() / FULL_SCALE_16_BIT
    middles = half * (1 + 2 * np.arange(len(epochs)))
    lags = inventory.epochs["fractions"][epochs] / TIME_STEPS
    grains = cut_spectra(samples, middles + lags, reaches, 2 * half)
    return grains / np.sqrt(wider * gaps.mean(axis=0))[:, None]
