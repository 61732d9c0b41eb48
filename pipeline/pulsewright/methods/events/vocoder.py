"""`events` rebuilds a recording from singular, periodic and noise events (Galas and Rodet 1990).

It changes the rate as a speaker does (section 2): steady vowels and pauses change most, and voice
onset times, bursts and transitions change less.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.optimize import brentq

from pulsewright.base.arrays import Floats, Signal, runs
from pulsewright.building.analysis.closures import own_marks
from pulsewright.building.analysis.spectrum import frame_spectra
from pulsewright.building.resynth.change import Timing
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.spectra import SHORT_FRAME_MS, erb_crossfades, fft_size
from pulsewright.dsp.units import frame_centres, frames_in, rounded, samples_per_frame
from pulsewright.methods.events.excitation import Source, Voicing, speak
from pulsewright.methods.events.training.trainer import describe, find_bursts
from pulsewright.speaking.labels import events as labels
from pulsewright.speaking.labels.events import Event

_NOISE_SECONDS = 0.01  # Section 3.1 labels noise at this pace.
_PERIOD_SECONDS = (0.0005, 0.034)  # No voice has a shorter or a longer period.
_LEAST_ELASTICITY = 0.15  # Even onsets and transitions take some part in a change of rate.
# Movement is measured in broad bands and over a few frames, so that harmonics do not count.
_BANDS, _SMOOTHING_FRAMES = 12, 2
_MOVEMENT_DB = (0.35, 1.2)  # Steady speech moves this much in a frame, and a transition that much.
_RANGE_DB = 45  # Further below the loudest band, movement is only that of the background.
_LONGEST_ONSET_SECONDS = 0.15  # Voicing that starts later does not belong to the burst.
_ANCHORS_APART_SECONDS = 0.1  # Nearer together, two anchors would have nothing elastic between.
_MOST_LOG_STRETCH = 30  # This brackets any rate, even where the elasticity is least.


class Events(Vocoder):
    takes = Vocoder.takes | {"breath", "events", "write_events"}

    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        voicing: Voicing = "by-frequency"
        timing: Literal["spoken", "even"] = "spoken"

    def events(self, samples: Signal, target: Target) -> list[Event]:
        return as_events(*_labelled(samples, target), target.sample_rate)

    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        rate = target.sample_rate
        marks, bursts = _labelled(samples, target)
        lsf, spectra, singular = describe(samples, marks, bursts, rate, self.settings.voicing)
        # A duration tier is the user's own rhythm, and is left as it is.
        is_even = self.settings.timing == "even" or target.change.duration_tier
        if target.change.rate != 1 and not is_even:
            target = as_spoken(target, _elasticities(samples, marks, bursts, rate), bursts)
        # A burst keeps its pace and its place in its frame, so that it meets its own filter.
        rigid = target.timing.rigid_around(bursts, singular.shape[1] / 2, samples_per_frame(rate))
        target = target._replace(timing=rigid)
        new, places = target.marks(marks)
        source = Source(new, spectra, rounded(places), singular, rigid.to_output(bursts))
        lsf = target.frames(marks.by_frame(lsf, int(marks.times[-1]), rate))
        return speak(source, lsf, target.length, target.change, rate, rng)


def _labelled(samples: Signal, target: Target) -> tuple[Marks, Floats]:
    """Return the marks and the bursts. Found events take the same path as corrected ones."""
    rate, events = target.sample_rate, target.events
    if events is None:
        marks, _ = own_marks(samples, rate)
        events = as_events(marks, find_bursts(samples, marks, rate), rate)
    return from_events(events, len(samples), rate)


def as_events(marks: Marks, bursts: Floats, sample_rate: int) -> list[Event]:
    seconds = marks.times / sample_rate
    events = [Event(time / sample_rate, labels.SINGULAR) for time in bursts]
    for each in marks.stretches:
        events += _continuum(seconds[each], labels.PULSES)
    for start, stop in runs(~marks.voiced):
        first, last = max(0, seconds[start]), seconds[stop - 1]
        # The shortest noise has one mark, and starts and ends just beside it.
        first, last = (first, last) if first < last else (max(0, last - 1e-4), last + 1e-4)
        count = 1 + max(1, round((last - first) / _NOISE_SECONDS))
        if last > 0:
            events += _continuum(np.linspace(first, last, count), labels.NOISES)
    return sorted(events)


def _continuum(seconds: Floats, kinds: tuple[str, str, str]) -> list[Event]:
    names = [kinds[0], *[kinds[1]] * (len(seconds) - 2), kinds[2]]
    return [Event(float(time), name) for time, name in zip(seconds, names, strict=True)]


def from_events(events: Sequence[Event], sample_count: int, rate: int) -> tuple[Marks, Floats]:
    """Noise or a long gap also ends a stretch of pulses. A pulse that is left alone is singular."""
    stretches: list[list[float]] = [[]]
    for seconds, kind in events:
        gap = seconds - stretches[-1][-1] if stretches[-1] else _PERIOD_SECONDS[0]
        is_late = kind in labels.PULSES and gap > _PERIOD_SECONDS[1]
        if is_late or kind in (*labels.NOISES, labels.FIRST_PULSE):
            stretches.append([])
        if kind in labels.PULSES and gap >= _PERIOD_SECONDS[0]:
            stretches[-1].append(seconds)
        if kind == labels.LAST_PULSE:
            stretches.append([])
    lone = [stretch[0] for stretch in stretches if len(stretch) == 1]
    singular = np.unique([*lone, *(time for time, kind in events if kind == labels.SINGULAR)])
    pulses = (np.array(stretch) * rate for stretch in stretches)
    return Marks.around(pulses, sample_count, rate), singular * rate


def onset_intervals(marks: Marks, bursts: Floats, longest_samples: float) -> Floats:
    """Pair each burst in unvoiced speech with the first glottal pulse after it."""
    onsets = np.append(marks.times[[each.start for each in marks.stretches]], np.inf)
    following = onsets[np.searchsorted(onsets, bursts)]
    is_unvoiced = np.interp(bursts, marks.times, marks.voiced) == 0
    is_near = following - bursts < longest_samples
    return np.column_stack([bursts, following])[is_unvoiced & is_near]


def _elasticities(samples: Signal, marks: Marks, bursts: Floats, rate: int) -> Floats:
    """Return each frame's part in a change of rate: it is stretched by a factor to this power."""
    frames = np.arange(frames_in(len(samples), rate))
    bands = erb_crossfades(np.fft.rfftfreq(fft_size(rate), 1 / rate), _BANDS, rate).T
    powers = np.vstack([p @ bands for _, p in frame_spectra(samples, rate, frames, SHORT_FRAME_MS)])
    levels_db = 10 * np.log10(powers + powers.max() * 10 ** (-_RANGE_DB / 10))
    slopes = gaussian_filter1d(levels_db, _SMOOTHING_FRAMES, axis=0, order=1, mode="nearest")
    own = np.interp(np.sqrt((slopes**2).mean(axis=1)), _MOVEMENT_DB, [1, _LEAST_ELASTICITY])
    centres = frame_centres(len(frames), rate)
    for burst, onset in onset_intervals(marks, bursts, _LONGEST_ONSET_SECONDS * rate):
        own[(burst <= centres) & (centres <= onset)] = _LEAST_ELASTICITY
    return own


def as_spoken(target: Target, elasticity: Floats, bursts: Floats) -> Target:
    """Share the length out by elasticity. Most bursts stay in place, so nothing strays far."""
    sources, evenly = target.timing
    anchors = [0.0, float(target.timing.to_source(np.array(target.length))), *target.anchors]
    latest = -np.inf
    for burst in bursts[bursts < anchors[1]]:
        if burst - latest > _ANCHORS_APART_SECONDS * target.sample_rate:
            anchors.append(latest := burst)
    knots = np.union1d(sources, anchors)
    lengths, outputs = np.diff(knots), np.interp(knots, sources, evenly)
    centres = frame_centres(len(elasticity), target.sample_rate)
    own = np.interp(knots[:-1] + lengths / 2, centres, elasticity)
    for first, last in pairwise(np.searchsorted(knots, np.unique(anchors))):
        new = _shared_out(outputs[last] - outputs[first], lengths[first:last], own[first:last])
        outputs[first + 1 : last] = outputs[first] + np.cumsum(new[:-1])
    return target._replace(timing=Timing(knots, outputs))


def _shared_out(total: float, lengths: Floats, elasticity: Floats) -> Floats:
    def excess(log_stretch: float) -> float:
        return float(lengths @ np.exp(elasticity * log_stretch) - total)

    return lengths * np.exp(elasticity * brentq(excess, -_MOST_LOG_STRETCH, _MOST_LOG_STRETCH))
