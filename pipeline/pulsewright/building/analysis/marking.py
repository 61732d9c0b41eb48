"""Pitch and pitch marks of one recording, about whose speaker nothing is known."""

from itertools import pairwise

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.creak import speech_f0
from pulsewright.building.analysis.epochs import find_epochs, polarity
from pulsewright.building.analysis.gci import steadied
from pulsewright.building.analysis.pitch import ANY_SPEAKER, ANY_VOICE, Pitches, PitchRange
from pulsewright.dsp.contour import periods_at
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.psola import joined

# One speaker has fewer than this share of frames beyond either limit, even with creak.
_STRAY_PERCENT = 10
_MARGIN = 1.4


def own_range(samples: Signal, sample_rate: int) -> PitchRange:
    """Return the main speaker's range, widened for any second speaker or far higher note."""
    pitches = Pitches.of([samples], sample_rate)
    floor_hz, ceiling_hz = pitches.usual_range() or ANY_SPEAKER
    if len(pitches.corrected) and floor_hz >= ANY_SPEAKER.floor_hz:
        low, high = np.percentile(pitches.corrected, [_STRAY_PERCENT, 100 - _STRAY_PERCENT])
        # A singer's range is wider than its quartiles suggest.
        if low < floor_hz or ceiling_hz > ANY_SPEAKER.ceiling_hz:
            floor_hz = max(min(floor_hz, float(low) / _MARGIN), ANY_SPEAKER.floor_hz)
        if high > ceiling_hz:
            ceiling_hz = min(float(high) * _MARGIN, ANY_VOICE.ceiling_hz)
    return PitchRange(floor_hz, ceiling_hz)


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
