"""A residual from the spectra of its events (Galas and Rodet 1990, sections 4.1 to 4.4)."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, Signal
from pulsewright.dsp.grains import add_spectra, cut, noise_grains
from pulsewright.dsp.grains_kernels import spread
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import even_samples
from pulsewright.methods.events.spectra_kernels import add_periodic_events
from pulsewright.speaking.excitation.timbre import Timbre

SINGULAR_MS = 20
_SIZE_MS = 64


class EventSpectra(NamedTuple):
    """Each (events, bins), as densities: a flat spectrum of 1 has unit power."""

    log_magnitudes: Floats
    """Of the periodic part."""
    phases: Floats
    noise: Floats
    """Its magnitude."""

    def at(self, rows: Ints) -> "EventSpectra":
        return EventSpectra(*(part[rows] for part in self))

    def with_breath(self, timbre: Timbre, is_voiced: Bools, sample_rate: int) -> "EventSpectra":
        if not timbre.breath:
            return self
        hz = np.linspace(0, sample_rate / 2, self.noise.shape[1])
        breathy = timbre.breathy(self.noise, np.exp(self.log_magnitudes), hz)
        return self._replace(noise=np.where(is_voiced[:, None], breathy, self.noise))


def size_at(sample_rate: int) -> int:
    return even_samples(_SIZE_MS, sample_rate)


def synthesise(
    spectra_of: Callable[[slice], EventSpectra], marks: Marks, length: int, rng: np.random.Generator
) -> Signal:
    """The periodic events over the sum of all events' windows, and the noise."""
    periodic, weights, noise = np.zeros((3, length))
    for some in in_blocks(len(marks)):
        spectra, times = spectra_of(some), marks.times[some]
        gaps = np.ascontiguousarray(marks.gaps[:, some].T)
        add_periodic_events(periodic, weights, times, gaps, marks.voiced[some], *spectra[:2])
        periods, size = gaps.mean(axis=1), 2 * (spectra.noise.shape[1] - 1)
        add_spectra(noise, spectra.noise * noise_grains(periods, size, rng), times)
    return periodic / np.maximum(weights, 0.5) + noise


def singular_window(sample_rate: int) -> Floats:
    """Level over its middle half, so that all of a burst is inside."""
    slope = np.linspace(-2, 2, even_samples(SINGULAR_MS, sample_rate) + 1)
    return np.cos(np.pi / 2 * np.maximum(abs(slope) - 1, 0)) ** 2


def taken_out(residual: Signal, times: Floats, sample_rate: int) -> tuple[Floats, Signal]:
    """Each singular event's waveform, and the residual without them."""
    window, rest = singular_window(sample_rate), residual.copy()
    waveforms = np.zeros((len(times), len(window)))
    for waveform, time in zip(waveforms, times, strict=True):
        waveform[:] = cut(rest, np.array([round(time)]), len(window) // 2)[0] * window
        put_in(rest, -waveform[None], np.array([time]))
    return waveforms, rest


def put_in(residual: Signal, waveforms: Floats, times: Floats) -> None:
    starts = np.rint(times).astype(np.int64) - waveforms.shape[1] // 2
    spread(residual, waveforms, np.arange(len(times)), starts, np.ones(len(times)))
