"""From labelled speech to the parameters of its events (Galas and Rodet 1990, figure 2)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lattice import all_zero_filter
from pulsewright.methods.events.spectra import EventSpectra, taken_out
from pulsewright.methods.events.speech import Voicing, emphasis
from pulsewright.methods.events.training.analysis import analyse
from pulsewright.methods.events.training.envelope import event_lsf
from pulsewright.methods.events.training.labelling import Labelled


class Description(NamedTuple):
    labelled: Labelled
    lsf: Floats
    """For each mark, as are the spectra."""
    spectra: EventSpectra
    singular: Floats
    """The waveform of each singular event."""


def describe(samples: Signal, labelled: Labelled, rate: int, voicing: Voicing) -> Description:
    marks, emphasised = labelled.marks, np.convolve(samples, emphasis(rate))[:-1]
    lsf = event_lsf(emphasised, marks, rate)
    residual = all_zero_filter(emphasised, marks.by_frame(lsf, len(samples), rate), rate)
    singular, rest = taken_out(residual, labelled.singular, rate)
    return Description(
        labelled, lsf, analyse(rest, marks, rate, voicing == "by-frequency"), singular
    )
