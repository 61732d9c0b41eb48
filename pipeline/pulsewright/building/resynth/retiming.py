"""From a recording's marks and frames to those of its changed copy."""

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import Target
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.formants import warped_lsf
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import (
    FRAMES_PER_SECOND,
    between_frames,
    frame_centres,
    frames_in,
    samples_per_frame,
)


def retimed_marks(marks: Marks, target: Target, sample_rate: int) -> tuple[Marks, Floats]:
    """The new marks, and where each falls among the old ones that are voiced as it is."""
    stretches = (pulses_for(marks.times[each], target, sample_rate) for each in marks.stretches)
    new = Marks.around(stretches, target.length, sample_rate)
    sources, places = target.timing.to_source(new.times), np.zeros(len(new))
    for kind in (False, True):
        if len(alike := np.flatnonzero(marks.voiced == kind)):
            among = np.interp(sources[new.voiced == kind], marks.times[alike], range(len(alike)))
            nearest = alike[np.rint(among).astype(np.int64)]
            is_inside = np.diff(alike, append=0)[among.astype(np.int64)] == 1
            places[new.voiced == kind] = nearest + is_inside * (among - np.rint(among))
    return new, places


def pulses_for(times: Floats, target: Target, sample_rate: int) -> Floats:
    """The new marks of one voiced stretch. Unchanged, they are the old ones, jitter and all."""
    gaps, moved = np.diff(times), target.timing.to_output(times)
    f0_hz = target.change.f0_hz(sample_rate / gaps, (times[:-1] + gaps / 2) / sample_rate)
    cycles = np.concatenate([[0], np.cumsum(np.diff(moved) * f0_hz / sample_rate)])
    onwards = np.append(moved, moved[-1] + sample_rate / f0_hz[-1])
    return np.interp(np.arange(max(1, round(cycles[-1])) + 1), [*cycles, cycles[-1] + 1], onwards)


def frame_origins(target: Target, sample_rate: int) -> Floats:
    """For each frame of the result, where it is among the recording's frames."""
    centres = frame_centres(frames_in(target.length, sample_rate) + 1, sample_rate)
    return target.timing.to_source(centres) / samples_per_frame(sample_rate)


def retimed_lsf(lsf: Floats, target: Target, sample_rate: int) -> Floats:
    """With the formants moved, if that is asked."""
    moved, change = between_frames(lsf, frame_origins(target, sample_rate)), target.change
    return warped_lsf(moved, change.origins_hz, sample_rate) if change.moves_formants else moved


def retimed_f0(f0_hz: Floats, origins: Floats, change: Change) -> Floats:
    own_hz = between_frames(bridge_unvoiced(f0_hz), origins)
    voiced = between_frames(1.0 * (f0_hz > 0), origins) > 0.5
    return voiced * change.f0_hz(own_hz, origins / FRAMES_PER_SECOND)
