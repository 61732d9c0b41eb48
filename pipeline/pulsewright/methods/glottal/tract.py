"""Source-filter synthesis through the predicted LSFs (Raitio et al. 2011, section 2.2)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.bounds import Between
from pulsewright.dsp.fir import convolve_rows, high_passed
from pulsewright.dsp.formants import enhanced, reshaped
from pulsewright.dsp.lattice import all_pole_filter, noise_gains
from pulsewright.dsp.lsf import in_order
from pulsewright.dsp.lsf_kernels import to_polynomials
from pulsewright.dsp.spectra import energy_db
from pulsewright.dsp.units import per_sample
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.streams import (
    ENERGY,
    EPOCHS,
    HARMONICS,
    HNR,
    SHARPENING,
    SOURCE,
    TRACT,
)


@dataclass(frozen=True)
class TractSettings(Excitation.Settings):
    valley_gain: Annotated[float, Between(0.05, 1)] = 0.3
    """Formant enhancement scales the power away from the peaks by this."""


class Glottal(Excitation):
    """These speak through their own all-pole filters, and not through the mel-cepstra."""

    needs = (EPOCHS, ENERGY, HNR, HARMONICS, SOURCE, TRACT)
    uses_mcep = False
    can_stream = True


def coloured(excitation: Signal, parameters: Parameters) -> Signal:
    """A flat excitation, given the source's spectrum."""
    return all_pole_filter(excitation, parameters.streams[SOURCE], parameters.sample_rate)


def through_tract(source: Signal, parameters: Parameters, valley_gain: float) -> Signal:
    streams, rate = parameters.streams, parameters.sample_rate
    if SHARPENING in streams:
        tract = reshaped(streams[TRACT], streams[SHARPENING], rate)
    else:
        tract = enhanced(streams[TRACT], valley_gain, rate)
    return at_level(source, streams[SOURCE], tract, streams[ENERGY][:, 0], rate)


def at_level(
    source: Signal, colours: Floats, tract: Floats, wanted_db: Floats, rate: int
) -> Signal:
    """Speech of this energy, from a source that is as strong as unit noise with its `colours`.

    The gain is first worked out from the filters, and then matched in a pass over the output.
    """

    def gains(level_db: Floats) -> Signal:
        return np.exp(per_sample((wanted_db - level_db) * np.log(10) / 20, len(source), rate))

    speech = high_passed(
        all_pole_filter(source * gains(_gain_db(colours, tract)), tract, rate), rate
    )
    return speech * gains(energy_db(speech, rate, len(wanted_db))[:, 0])


def _gain_db(source: Floats, tract: Floats) -> Floats:
    """What the two filters together do to the power of white noise."""
    both = convolve_rows(*(to_polynomials(in_order(lsf)) for lsf in (source, tract)))
    return 10 * np.log10(noise_gains(both))
