"""`events` speaks each cluster's typical periodic event, its noise, and its burst if it has one."""

from collections.abc import Mapping

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.smoothing import low_passed
from pulsewright.dsp.units import even_samples, samples_per_frame
from pulsewright.methods.events import synthesis
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB

BIN_STEP = 4  # A prototype is smooth, so a quarter of an event's bins will do.
_RUMBLE_BINS = 3  # Below 150 Hz a residual holds the room's rumble, which mel-cepstra leave out.
_PHASE_MEMORY = 0.65  # Phases glide from one cluster's to the next's, or the change would click.
_LEAST_CHANCE = 0.4  # A phone gets a burst if it had one in over this share of its recordings.
APART_MS = 40  # Two bursts that are nearer together than this are the same one.
# This planned stream has the cluster of a frame's burst, or -1, and its lag from the centre.
_BURSTS = "bursts"


class Events(Excitation):
    needs = ("epochs", "residual")
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 2

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        bins = even_samples(synthesis.SIZE_MS, self.sample_rate) // 2 // BIN_STEP + 1
        shapes = {
            (bins,): ("phases", "noisy_share", "noise"),
            synthesis.singular_window(self.sample_rate).shape: ("burst", "burst_noise"),
            (): ("burst_place", "burst_chance", "states"),
        }
        return all(learned[n].shape == (cluster_count, *s) for s in shapes for n in shapes[s])

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        times, rows = burst_times(parameters, learned)
        frames, hop = parameters.frames_at(times), samples_per_frame(parameters.sample_rate)
        bursts = np.full((len(parameters.clusters), 2), -1.0)
        bursts[frames] = np.column_stack([rows, times - frames * hop])
        return super().planned(parameters.with_streams({_BURSTS: bursts}), learned)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        marks, rate = parameters.all_marks(), self.sample_rate
        clusters = parameters.clusters_at(marks.times)
        memory = _PHASE_MEMORY * (marks.voiced & np.roll(marks.voiced, 1))[:, None]

        def prototypes(some: slice) -> synthesis.EventSpectra:
            share, turns, noise = (
                learned[name][clusters[some]].astype(np.float64)
                for name in ("noisy_share", "phases", "noise")
            )
            phases = np.unwrap(np.angle(low_passed(np.exp(1j * turns), memory[some])))
            noise[:, :_RUMBLE_BINS] = np.minimum(noise[:, :_RUMBLE_BINS], 1)
            noise = np.where(marks.voiced[some, None], np.sqrt(abs(share)), noise)
            own = synthesis.EventSpectra(np.log(np.maximum(1 - share, 1e-6)) / 2, phases, noise)
            return own.with_breath(parameters.options, marks.voiced[some], rate)

        times, rows = burst_times(parameters, learned)
        residual = synthesis.synthesise(prototypes, marks, parameters.sample_count, rng)
        _, residual = synthesis.taken_out(residual, times, rate)
        deviations = learned["burst_noise"][rows]
        bursts = learned["burst"][rows] + deviations * rng.standard_normal(deviations.shape)
        synthesis.put_in(residual, bursts * synthesis.singular_window(rate), times)
        return parameters.filter(high_passed(residual, rate))


def burst_times(parameters: Parameters, learned: Arrays) -> tuple[Floats, Ints]:
    """Return each burst's time and cluster. A phone has at most one, in its likeliest state."""
    if _BURSTS in parameters.streams:
        frames = np.flatnonzero(parameters.streams[_BURSTS][:, 0] >= 0)
        rows, lags = parameters.streams[_BURSTS][frames].T
        return frames * samples_per_frame(parameters.sample_rate) + lags, rows.astype(np.int64)
    starts, stops, visited = state_visits(parameters.clusters)
    chances, hop = learned["burst_chance"][visited], samples_per_frame(parameters.sample_rate)
    phones = 1 + np.flatnonzero(np.diff(learned["states"][visited]) <= 0)
    times = (starts - 0.5 + learned["burst_place"][visited] * (stops - starts)) * hop
    chosen: list[int] = []
    apart = APART_MS / 1000 * parameters.sample_rate
    for states in np.split(np.arange(len(visited)), phones):
        best = states[chances[states].argmax()]
        is_apart = not chosen or times[best] - times[chosen[-1]] > apart
        if chances[states].sum() > _LEAST_CHANCE and is_apart:
            chosen.append(best)
    return times[chosen], visited[chosen]


def state_visits(clusters: Ints) -> tuple[Ints, Ints, Ints]:
    """Return the first frame, the end and the cluster of each stay in a state."""
    starts = np.flatnonzero(np.diff(clusters, prepend=-1))
    return starts, np.append(starts[1:], len(clusters)), clusters[starts]
