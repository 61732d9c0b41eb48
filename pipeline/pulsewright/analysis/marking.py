"""Pitch and pitch marks of one recording, about whose speaker nothing is known."""

from itertools import pairwise

import numpy as np

from pulsewright.analysis.creak import speech_f0
from pulsewright.analysis.epochs import find_epochs, polarity
from pulsewright.analysis.gci import steadied
from pulsewright.analysis.pitch import ANY_SPEAKER, PitchRange, speaker_range
from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.contour import periods_at
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.psola import joined


def own_range(samples: Signal, sample_rate: int) -> PitchRange:
    return speaker_range([samples], sample_rate) or ANY_SPEAKER


def own_f0(samples: Signal, sample_rate: int) -> Floats:
    return speech_f0(samples, sample_rate, own_range(samples, sample_rate), "rapt")


def own_marks(samples: Signal, sample_rate: int) -> tuple[Marks, int]:
    """The marks, and the polarity."""
    f0_hz = own_f0(samples, sample_rate)
    sign = polarity(samples, sample_rate, f0_hz)
    epochs = find_epochs(sign * samples, sample_rate, f0_hz)
    return marks_at(samples, sample_rate, f0_hz, epochs), sign


def marks_at(samples: Signal, sample_rate: int, f0_hz: Floats, epochs: Ints) -> Marks:
    periods = periods_at(f0_hz, epochs, sample_rate)
    times = steadied(samples, epochs, periods)
    apart = np.diff(times, prepend=-np.inf) > periods / 4
    breaks = 1 + np.flatnonzero(~joined(times[apart], periods[apart]))
    stretches = (times[apart][a:b] for a, b in pairwise([0, *breaks, len(times)]))
    return Marks.around(stretches, len(samples), sample_rate)
