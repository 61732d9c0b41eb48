"""Changing the rate as a speaker does (Galas and Rodet 1990, section 2).

Steady vowels and pauses change most. Voice onset times, bursts and transitions change less.
"""

from itertools import pairwise

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.optimize import brentq

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.stft import frame_spectra
from pulsewright.building.resynth.change import Timing
from pulsewright.building.resynth.interface import Target
from pulsewright.dsp.bands import erb_crossfades
from pulsewright.dsp.spectra import fft_size
from pulsewright.dsp.units import frame_centres, frames_in
from pulsewright.methods.events.training.labelling import Labelled

_LEAST_ELASTICITY = 0.15
_BANDS, _FRAME_MS, _SMOOTHING_FRAMES = 12, 25, 2
# In dB for each frame: from steady speech to a transition.
_MOVEMENT_DB = (0.35, 1.2)
_RANGE_DB = 45
_LONGEST_ONSET_SECONDS = 0.15
# Nearer together, two anchors would leave nothing elastic between them.
_ANCHORS_APART_SECONDS = 0.1
_MOST_LOG_STRETCH = 30


def onset_intervals(labelled: Labelled, sample_rate: int, longest_seconds: float) -> Floats:
    """(intervals, 2): from each burst in unvoiced speech to the first glottal pulse after it."""
    marks, bursts = labelled
    onsets = np.append(marks.times[[each.start for each in marks.stretches]], np.inf)
    following = onsets[np.searchsorted(onsets, bursts)]
    is_unvoiced = np.interp(bursts, marks.times, marks.voiced) == 0
    is_near = following - bursts < longest_seconds * sample_rate
    return np.column_stack([bursts, following])[is_unvoiced & is_near]


def elasticities(samples: Signal, labelled: Labelled, sample_rate: int) -> Floats:
    """For each frame, its part in a change of rate: it is stretched by a factor to this power."""
    frames = np.arange(frames_in(len(samples), sample_rate))
    bands = erb_crossfades(
        np.fft.rfftfreq(fft_size(sample_rate), 1 / sample_rate), _BANDS, sample_rate
    )
    powers = np.vstack(
        [p @ bands.T for _, p in frame_spectra(samples, sample_rate, frames, _FRAME_MS)]
    )
    levels_db = 10 * np.log10(powers + powers.max() * 10 ** (-_RANGE_DB / 10))
    slopes = gaussian_filter1d(levels_db, _SMOOTHING_FRAMES, axis=0, order=1, mode="nearest")
    own = np.interp(np.sqrt((slopes**2).mean(axis=1)), _MOVEMENT_DB, [1, _LEAST_ELASTICITY])
    centres = frame_centres(len(frames), sample_rate)
    for burst, onset in onset_intervals(labelled, sample_rate, _LONGEST_ONSET_SECONDS):
        own[(burst <= centres) & (centres <= onset)] = _LEAST_ELASTICITY
    return own


def as_spoken(target: Target, elasticity: Floats, bursts: Floats, sample_rate: int) -> Target:
    """The same length, shared out by elasticity.

    Most bursts stay where an even change puts them, so nothing strays far from its place. A
    duration tier is the user's own rhythm, and is left as it is.
    """
    if target.change.rate == 1 or target.change.duration_tier:
        return target
    sources, evenly = target.timing
    anchors = [0.0, float(target.timing.to_source(np.array(target.length))), *target.anchors]
    latest = -np.inf
    for burst in bursts[bursts < anchors[1]]:
        if burst - latest > _ANCHORS_APART_SECONDS * sample_rate:
            anchors.append(latest := burst)
    knots = np.union1d(sources, anchors)
    lengths, outputs = np.diff(knots), np.interp(knots, sources, evenly)
    own = np.interp(
        knots[:-1] + lengths / 2, frame_centres(len(elasticity), sample_rate), elasticity
    )
    edges = np.searchsorted(knots, np.unique(anchors))
    for first, last in pairwise(edges):
        new = _shared_out(outputs[last] - outputs[first], lengths[first:last], own[first:last])
        outputs[first + 1 : last] = outputs[first] + np.cumsum(new[:-1])
    return target._replace(timing=Timing(knots, outputs))


def _shared_out(total: float, lengths: Floats, elasticity: Floats) -> Floats:
    def excess(log_stretch: float) -> float:
        return float(lengths @ np.exp(elasticity * log_stretch) - total)

    return lengths * np.exp(elasticity * brentq(excess, -_MOST_LOG_STRETCH, _MOST_LOG_STRETCH))
