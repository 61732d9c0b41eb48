"""The chosen units are laid along the predicted durations and pitch, epoch by epoch."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Bools, Floats, Ints, offsets
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.filters import low_passed
from pulsewright.dsp.marks import TIME_STEPS, Marks
from pulsewright.dsp.melcepstrum import log_amplitude, mel_warping
from pulsewright.dsp.units import between_frames, rounded, samples_in, samples_per_frame
from pulsewright.methods.units.inventory import GAIN, STEPS, Inventory, States
from pulsewright.methods.units.selection import GENERATED
from pulsewright.speaking.excitation.parameters import Parameters

SOURCES = "sources"  # This planned stream has the columns below.
_FROM, _TO, _PIECE, _MISFIT = range(4)
CORRECTION = "correction"  # This planned stream has what the units lack of the predicted `mcep`.
_MOST_DETOUR = 0.058  # This is a semitone, within which the melody is still the predicted one.
_CORRECTION_FRAMES = 3  # The correction changes slowly, so a unit keeps its detail and attacks.
_GLIDE_FRAMES = 8  # A step in pitch at a join becomes a glide with this time constant.


def sources_of(inventory: Inventory, target: States, chosen: Ints, bounds: Ints) -> Floats:
    """Return the epochs at each frame's start and end, its piece, and its join's misfit.

    A piece is as many units as follow each other in one recording, and is numbered by its first
    state. Generated speech holds the nearest real epoch, so that the two can be cross-faded.
    """
    frames, epochs = offsets(target.frames), inventory.first_epochs
    sources = np.full((frames[-1], 4), float(GENERATED))
    edges, piece, misfit = inventory.states["edges"][:, :, GAIN:], 0, 0.0
    for first, stop in pairwise(bounds.tolist()):
        if (row := chosen[first]) == GENERATED:
            continue
        before = chosen[first - 1] if first else GENERATED
        if not (before == row - 1 and inventory.states["follows"][row]):
            step = (edges[row, 0].astype(float) - edges[before, 1]) * STEPS[GAIN:][: edges.shape[2]]
            piece, misfit = first, float(np.linalg.norm(step))
        own = sources[frames[first] : frames[stop]]
        places = np.linspace(epochs[row], epochs[row + stop - first], len(own) + 1) - 0.5
        # A window needs an epoch of the same recording on either side.
        stretch = inventory.stretches[row]
        least, most = epochs[np.searchsorted(inventory.stretches, [stretch, stretch + 1])]
        places = places.clip(min(least + 1, most - 1), most - 1)
        own[:, _FROM], own[:, _TO], own[:, _PIECE:] = places[:-1], places[1:], (piece, misfit)
    if len(real := np.flatnonzero(is_real(sources))):
        nearest = real[rounded(np.interp(range(len(sources)), real, range(len(real))))]
        held = np.flatnonzero(~is_real(sources))
        sides = np.where(nearest[held] < held, _TO, _FROM)
        sources[held, :_PIECE] = sources[nearest[held], sides][:, None]
    return sources


def is_real(sources: Floats) -> Bools:
    return sources[:, _PIECE] != GENERATED


def lacking(inventory: Inventory, target: States, chosen: Ints) -> Floats:
    """Return, for each frame, what the chosen states lack of the predicted mel-cepstra."""
    real, errors = chosen != GENERATED, np.zeros(target.means.shape)
    errors[real] = target.means[real] - inventory.states["means"][chosen[real]] * STEPS
    rows = np.repeat(np.column_stack([real, errors[:, GAIN:]]), target.frames, axis=0)
    means = low_passed(rows, np.exp([-1 / _CORRECTION_FRAMES]))
    return means[:, 1:] / (means[:, :1] + 1e-6)


def melody(inventory: Inventory, parameters: Parameters, sources: Floats, share: float) -> Floats:
    """Return each frame's period: the predicted one, moved by a `share` towards the unit's own.

    The less a period is changed, the less it is harmed. The median stays as it was predicted.
    """
    predicted = parameters.sample_rate / bridge_unvoiced(parameters.f0_hz)
    if not is_real(sources).any():
        return predicted
    epochs = rounded(sources[:, :_PIECE].mean(axis=1))
    if not (voiced := is_real(sources) & inventory.is_voiced(epochs)).any():
        return predicted
    ratios = np.log(inventory.gaps(epochs).mean(axis=0) / predicted)
    ratios = (ratios - np.median(ratios[voiced])).clip(-_MOST_DETOUR, _MOST_DETOUR) * voiced
    # Generated speech has the predicted pitch, so there may be a step at its edges too.
    is_pitched = np.where(is_real(sources), voiced, parameters.f0_hz > 0)
    is_join = (np.diff(sources[:, _PIECE]) != 0) & is_pitched[1:] & is_pitched[:-1]
    lags = np.arange(-4 * _GLIDE_FRAMES, 4 * _GLIDE_FRAMES) + 0.5
    glide = -np.sign(lags) / 2 * np.exp(-abs(lags) / _GLIDE_FRAMES)
    glides = np.convolve(np.append(0, np.diff(ratios) * is_join), glide)[len(lags) // 2 :]
    return predicted * np.exp(share * (ratios + glides[: len(ratios)]))


def epoch_times(inventory: Inventory, sources: Floats, frame_periods: Floats, rate: int) -> Floats:
    """Place epochs a period apart where the unit is voiced, and as recorded where it is not."""
    hop, periods = samples_per_frame(rate), frame_periods.tolist()
    gaps, voiced, rows = inventory.epochs["gaps"], inventory.epochs["voiced"], sources.tolist()
    time, last = 0.0, len(rows) - 1
    times: list[float] = []

    def period_at(sample: float) -> float:
        frame, share = divmod(min(sample / hop, last), 1)
        return float(periods[int(frame)] * (1 - share) + periods[min(int(frame) + 1, last)] * share)

    while time < samples_in(len(rows), rate) or len(times) < 2:
        times.append(time)
        frame, share = divmod(time / hop + 0.5, 1)
        start, end, piece, _ = rows[min(int(frame), last)]
        epoch = round(start + share * (end - start))
        if piece == GENERATED or voiced[epoch]:
            time += period_at(time + period_at(time) / 2)
        else:
            time += int(gaps[epoch]) / TIME_STEPS
    return np.array(times)


@dataclass(frozen=True)
class Splice:
    """These are the epochs of new speech, and those of the inventory that they are made from."""

    inventory: Inventory
    parameters: Parameters
    marks: Marks
    places: Floats  # A mark lies between two of the inventory's epochs only if they are alike.
    joins: Ints  # These marks are the first after a join.
    misfits: Floats  # The mel-cepstra on either side of each join are this far apart.
    corrections: Floats  # Each mark's spectrum is corrected by this mel-cepstrum.

    @classmethod
    def of(cls, inventory: Inventory, parameters: Parameters) -> "Splice":
        times = parameters.pitch_marks
        frames = parameters.frames_at(times)
        own = parameters.streams[SOURCES][frames]
        shares = (times / samples_per_frame(parameters.sample_rate) + 0.5 - frames).clip(0, 1)
        places = own[:, _FROM] + shares * (own[:, _TO] - own[:, _FROM])
        left, right = (inventory.is_voiced(f(places).astype(np.int64)) for f in (np.floor, np.ceil))
        places = np.where(left == right, places, np.rint(places))
        marks = Marks(times, inventory.is_voiced(rounded(places)))
        corrections = between_frames(parameters.streams[CORRECTION], frames + shares - 0.5)
        real = is_real(own)
        joins = 1 + np.flatnonzero((np.diff(own[:, _PIECE]) != 0) & real[1:] & real[:-1])
        return cls(inventory, parameters, marks, places, joins, own[joins, _MISFIT], corrections)

    @property
    def nearest(self) -> Ints:
        return rounded(self.places)

    def log_gains(self, bins: int) -> Floats:
        """Return the correction (marks, bins) of each mark's spectrum."""
        warping = mel_warping(self.parameters.sample_rate)
        return log_amplitude(self.corrections, np.linspace(0, np.pi, bins), warping)

    def ms_from(self, join: int) -> Floats:
        lags = self.marks.times - self.marks.times[join - 1 : join + 1].mean()
        return 1000 * (abs(lags) / self.parameters.sample_rate)

    def without_steps(self, rows: NDArray[Any], reach_ms: float) -> NDArray[Any]:
        """Spread the step between the marks' rows at each voiced join over those within reach."""
        spread, voiced = rows.copy(), self.marks.voiced
        for join in self.joins[voiced[self.joins] & voiced[self.joins - 1]]:
            apart_ms = self.ms_from(join)
            near = np.flatnonzero((apart_ms < reach_ms) & voiced)
            shares = np.where(near < join, 0.5, -0.5) * (1 - apart_ms[near] / reach_ms)
            spread[near] += np.outer(shares, rows[join] - rows[join - 1])
        return spread
