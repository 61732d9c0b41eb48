"""From an excitation to speech, through the predicted source and tract (section 2.2)."""

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.fir import convolve_rows
from pulsewright.dsp.formants import enhanced
from pulsewright.dsp.lattice import all_pole_filter, noise_gains
from pulsewright.dsp.lsf import in_order, to_polynomials
from pulsewright.dsp.units import per_sample
from pulsewright.excitation.interface import Excitation, Parameters
from pulsewright.features.iaif import high_passed
from pulsewright.features.names import ENERGY, EPOCHS, HARMONICS, HNR, SOURCE, TRACT
from pulsewright.features.source import energy_db

NEEDS = (EPOCHS, ENERGY, HNR, HARMONICS, SOURCE, TRACT)


@dataclass(frozen=True)
class TractSettings(Excitation.Settings):
    valley_gain: Annotated[float, Ge(0.05), Le(1)] = 0.3
    """Formant enhancement scales the power away from the peaks by this."""


def coloured(excitation: Signal, parameters: Parameters) -> Signal:
    """A flat excitation, given the source's spectrum."""
    return all_pole_filter(excitation, parameters.streams[SOURCE], parameters.sample_rate)


def through_tract(source: Signal, parameters: Parameters, valley_gain: float) -> Signal:
    streams, rate = parameters.streams, parameters.sample_rate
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
