"""`single-pulse`: one natural pulse, stretched to every period (Raitio et al. 2011, ref. 10)."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.psola import stretches
from pulsewright.methods.baselines.mixed import with_noise
from pulsewright.methods.glottal.overlap_add import size_for, unit_power_gains
from pulsewright.methods.glottal.pulses import Pulses
from pulsewright.methods.glottal.tract import (
    Glottal,
    TractSettings,
    coloured,
    through_tract,
)
from pulsewright.speaking.excitation.parameters import Parameters, impulses
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import HNR

_OVERSAMPLING = 64


class SinglePulse(Glottal):
    uses_clusters = False
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 4
    first_used_in = MappingProxyType({"valley_gain": "render", "hnr_offset_db": "render"})

    @dataclass(frozen=True)
    class Settings(TractSettings):
        hnr_offset_db: Annotated[float, Between(-40, 40)] = 5.0

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        return Pulses.of(learned).is_sound(dimensions) and len(Pulses.of(learned)) <= 1

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        hnr_db = parameters.streams[HNR] + self.settings.hnr_offset_db - parameters.options.breath
        flat = with_noise(_train(Pulses.of(learned), parameters), hnr_db, parameters, rng)
        return through_tract(coloured(flat, parameters), parameters, self.settings.valley_gain)


def _train(pulse: Pulses, parameters: Parameters) -> Signal:
    """The pulse, made flat and interpolated to each period."""
    if len(pulse) == 0:
        return impulses(parameters)
    length = int(pulse.lengths[0])
    spectrum = np.multiply(*pulse.spectra(_OVERSAMPLING * size_for(length)))[0]
    # Read on past the Nyquist frequency, so that a longer period leaves no band empty.
    circle = np.concatenate([spectrum, spectrum[-2:0:-1].conj()])
    train, marks = np.zeros(parameters.sample_count), parameters.pitch_marks
    periods = parameters.periods_at(marks)
    for span in stretches(marks, periods):
        cycles = np.fft.rfftfreq(size_for(2 * periods[span].max()))
        bins = np.outer(2 * periods[span] / length, cycles * len(circle))
        spectra = circle[np.rint(bins).astype(np.int64) % len(circle)]
        add_spectra(train, spectra * unit_power_gains(spectra, periods[span]), marks[span])
    return train
