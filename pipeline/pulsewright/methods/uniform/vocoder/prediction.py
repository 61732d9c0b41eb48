"""The linear-prediction filter that `uniform` and its baseline share (Cabral 2013)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.resynth.interface import Target
from pulsewright.building.resynth.retiming import frame_origins, retimed_lsf
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.lattice import all_pole_filter, all_zero_filter
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.spectra import energy_db
from pulsewright.dsp.units import between_frames, frame_centres
from pulsewright.methods.glottal.tract import at_level
from pulsewright.methods.uniform.training.analysis import predictors


class Prediction(NamedTuple):
    """Frame by frame."""

    lsf: Floats
    colours: Floats
    """The LSFs of the residual."""
    energy_db: Floats

    @classmethod
    def of(cls, samples: Signal, lsf: Floats, sample_rate: int) -> "Prediction":
        centres = np.rint(frame_centres(len(lsf), sample_rate)).astype(np.int64)
        colours = predictors(all_zero_filter(samples, lsf, sample_rate), centres, sample_rate)
        energy = energy_db(high_passed(samples, sample_rate), sample_rate, len(lsf))
        return cls(lsf, from_polynomials(colours), energy[:, 0])

    def speech(self, excitation: Signal, target: Target, sample_rate: int) -> Signal:
        """From a flat excitation of unit power."""
        lsf, colours = (retimed_lsf(each, target, sample_rate) for each in (self.lsf, self.colours))
        wanted_db = between_frames(self.energy_db, frame_origins(target, sample_rate))
        source = all_pole_filter(excitation, colours, sample_rate)
        return at_level(source, colours, lsf, wanted_db, sample_rate)
