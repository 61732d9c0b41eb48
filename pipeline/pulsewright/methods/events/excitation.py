"""Speech is made from its events and its all-pole filters (Galas and Rodet 1990, section 4).

The excitation `events` speaks each cluster's typical periodic event, its noise, and its burst.
"""

from collections.abc import Callable, Mapping
from typing import ClassVar, Literal, NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Signal
from pulsewright.dsp.filters import convolve_rows, filtered, high_passed, low_passed
from pulsewright.dsp.formants import warped, warped_lsf
from pulsewright.dsp.grains import add_rows, add_spectra, cut, noise_grains
from pulsewright.dsp.lpc import all_pole_filter, noise_gains, stable_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import even_samples, per_sample, rounded, samples_per_frame
from pulsewright.methods.events.synthesis_kernels import add_periodic_events
from pulsewright.speaking.excitation.departures import those_that_hold
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB, Timbre

SIZE_MS = 64  # A transform of this length holds three periods of a low voice (section 3.6).
_SINGULAR_MS = 20  # Section 3.5 gives a singular event 20 to 25 ms.
_EMPHASIS_HZ = 100  # This makes the pre-emphasis of section 3.4 1 - 0.96 z^-1 at 16 kHz.

Voicing = Literal["by-frequency", "whole"]
"""A periodic event has noise between its partials, as section 7 proposes, or else it has none."""
BIN_STEP = 4  # A prototype is smooth, so a quarter of an event's bins will do.
_RUMBLE_BINS = 3  # Below 150 Hz a residual holds the room's rumble, which mel-cepstra leave out.
_PHASE_MEMORY = 0.65  # Phases glide from one cluster's to the next's, or the change would click.
_LEAST_CHANCE = 0.4  # A phone gets a burst if it had one in over this share of its recordings.
APART_MS = 40  # Two bursts that are nearer together than this are the same one.
# This planned stream has the cluster of a frame's burst, or -1, and its lag from the centre.
_BURSTS = "bursts"


class EventSpectra(NamedTuple):
    """Each is (events, bins), as a density: a flat spectrum of 1 has unit power."""

    log_magnitudes: Floats  # These and the phases are those of the periodic part.
    phases: Floats
    noise: Floats  # These are magnitudes.

    def at(self, rows: Ints) -> "EventSpectra":
        return EventSpectra(*(part[rows] for part in self))

    def with_breath(self, timbre: Timbre, is_voiced: Bools, sample_rate: int) -> "EventSpectra":
        if not timbre.breath:
            return self
        hz = np.linspace(0, sample_rate / 2, self.noise.shape[1])
        breathy = timbre.breathy(self.noise, np.exp(self.log_magnitudes), hz)
        return self._replace(noise=np.where(is_voiced[:, None], breathy, self.noise))


class Source(NamedTuple):
    marks: Marks  # These are the periodic events and those of the noise.
    spectra: EventSpectra
    rows: Ints  # Each mark has this row of `spectra`.
    singular: Floats  # Each singular event has a waveform here.
    singular_times: Floats


def synthesise(
    spectra_of: Callable[[slice], EventSpectra], marks: Marks, length: int, rng: np.random.Generator
) -> Signal:
    """Divide the periodic events by the sum of all windows, and add the noise (section 4.4)."""
    periodic, weights, noise = np.zeros((3, length))
    for some in in_blocks(len(marks)):
        spectra, times = spectra_of(some), marks.times[some]
        gaps = np.ascontiguousarray(marks.gaps[:, some].T)
        add_periodic_events(periodic, weights, times, gaps, marks.voiced[some], *spectra[:2])
        periods, size = gaps.mean(axis=1), 2 * (spectra.noise.shape[1] - 1)
        add_spectra(noise, spectra.noise * noise_grains(periods, size, rng), times)
    return periodic / np.maximum(weights, 0.5) + noise


def singular_window(sample_rate: int) -> Floats:
    """Return a window that is level over its middle half, so that all of a burst is inside."""
    slope = np.linspace(-2, 2, even_samples(_SINGULAR_MS, sample_rate) + 1)
    return np.cos(np.pi / 2 * np.maximum(abs(slope) - 1, 0)) ** 2


def taken_out(residual: Signal, times: Floats, sample_rate: int) -> tuple[Floats, Signal]:
    """Return each singular event's waveform, and the residual without them."""
    window, rest = singular_window(sample_rate), residual.copy()
    waveforms = np.zeros((len(times), len(window)))
    for waveform, time in zip(waveforms, times, strict=True):
        waveform[:] = cut(rest, np.array([round(time)]), len(window) // 2)[0] * window
        put_in(rest, -waveform[None], np.array([time]))
    return waveforms, rest


def put_in(residual: Signal, waveforms: Floats, times: Floats) -> None:
    add_rows(residual, waveforms, rounded(times) - waveforms.shape[1] // 2)


def order_at(sample_rate: int) -> int:
    return even_samples(1, sample_rate) + 4  # The paper's filters have order 20 at 16 kHz.


def emphasis(sample_rate: int) -> Floats:
    return np.array([1, -np.exp(-2 * np.pi * _EMPHASIS_HZ / sample_rate)])


def speak(
    source: Source, lsf: Floats, length: int, timbre: Timbre, rate: int, rng: np.random.Generator
) -> Signal:
    """Make the residual and filter it by `lsf`, which has a row for each frame (section 4.5)."""
    marks, spectra, rows, singular, singular_times = source
    if timbre.moves_formants:
        spectra = EventSpectra(*(warped(part, timbre.origins_hz, rate) for part in spectra))
        centred = np.fft.rfft(np.fft.ifftshift(singular, axes=1))
        moved = np.fft.irfft(warped(centred, timbre.origins_hz, rate), singular.shape[1])
        singular = np.fft.fftshift(moved, axes=1)

    def spectra_of(some: slice) -> EventSpectra:
        return spectra.at(rows[some]).with_breath(timbre, marks.voiced[some], rate)

    residual = synthesise(spectra_of, marks, length, rng)
    put_in(residual, singular, singular_times)
    if timbre.moves_formants:
        unmoved, lsf = lsf, warped_lsf(lsf, timbre.origins_hz, rate)
        residual *= per_sample(_gains(unmoved, rate) / _gains(lsf, rate), length, rate)
    emphasised, zero = all_pole_filter(residual, lsf, rate), emphasis(rate)[1]
    return filtered(emphasised, lambda hz: 1 / (1 + zero * np.exp(-2j * np.pi * hz / rate)), rate)


def _gains(lsf: Floats, sample_rate: int) -> Floats:
    """Return the gain of each frame's filter with the de-emphasis. Moving formants changes it."""
    return np.sqrt(noise_gains(convolve_rows(stable_polynomials(lsf), emphasis(sample_rate))))


def analysis_departures(voicing: Voicing) -> list[str]:
    """Return the departures of every excitation that speaks from events."""
    return those_that_hold(
        {
            "A periodic event has noise between its partials.": voicing != "whole",
            "Events are found automatically, not labelled by hand.": True,
        }
    )


class Events(Excitation):
    needs = ("epochs", "residual")
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 2
    paper = "Galas and Rodet 1990"
    controlled_settings: ClassVar = {}

    def departures(self) -> list[str]:
        return [
            "It has each state's mean event, where the paper joins recorded diphones.",
            "The events drive the MLSA filter, not one from a discrete cepstrum.",
            *analysis_departures("by-frequency"),
        ]

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        bins = even_samples(SIZE_MS, self.sample_rate) // 2 // BIN_STEP + 1
        shapes = {
            (bins,): ("phases", "noisy_share", "noise"),
            singular_window(self.sample_rate).shape: ("burst", "burst_noise"),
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

        def prototypes(some: slice) -> EventSpectra:
            share, turns, noise = (
                learned[name][clusters[some]].astype(np.float64)
                for name in ("noisy_share", "phases", "noise")
            )
            phases = np.unwrap(np.angle(low_passed(np.exp(1j * turns), memory[some])))
            noise[:, :_RUMBLE_BINS] = np.minimum(noise[:, :_RUMBLE_BINS], 1)
            noise = np.where(marks.voiced[some, None], np.sqrt(abs(share)), noise)
            own = EventSpectra(np.log(np.maximum(1 - share, 1e-6)) / 2, phases, noise)
            return own.with_breath(parameters.options, marks.voiced[some], rate)

        times, rows = burst_times(parameters, learned)
        residual = synthesise(prototypes, marks, parameters.sample_count, rng)
        _, residual = taken_out(residual, times, rate)
        deviations = learned["burst_noise"][rows]
        bursts = learned["burst"][rows] + deviations * rng.standard_normal(deviations.shape)
        put_in(residual, bursts * singular_window(rate), times)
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
