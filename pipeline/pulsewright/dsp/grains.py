"""Short waveforms, added at and gathered from pitch marks."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, Spectra, kernel, vector_kernel

_SINC_REACH = 16


@vector_kernel
def spread(signal: Signal, shapes: Floats, rows: Ints, starts: Ints, gains: Floats) -> None:
    """Add `shapes[rows[i]]`, times `gains[i]`, to `signal` from `starts[i]` on."""
    for i in range(len(starts)):
        first = max(0, -starts[i])
        shape = shapes[rows[i], first:]
        piece = signal[starts[i] + first :]
        for n in range(min(len(shape), len(piece))):
            piece[n] += gains[i] * shape[n]


@vector_kernel
def collect(signal: Signal, sums: Floats, rows: Ints, starts: Ints, gains: Floats) -> None:
    """The transpose of `spread`: add each piece of `signal` to its row of `sums`."""
    for i in range(len(starts)):
        first = max(0, -starts[i])
        total = sums[rows[i], first:]
        piece = signal[starts[i] + first :]
        for n in range(min(len(total), len(piece))):
            total[n] += gains[i] * piece[n]


def place(grains: Floats, marks: Floats, sample_count: int) -> Signal:
    """Grains (marks, odd length) centred on marks that may fall between samples."""
    whole = np.floor(marks).astype(np.int64)
    lags = np.arange(-_SINC_REACH + 1, _SINC_REACH + 1) - (marks - whole)[:, None]
    sincs = np.sinc(lags) * np.cos(np.pi / 2 * lags / _SINC_REACH) ** 2
    signal, taps = np.zeros(sample_count), sincs.shape[1]
    starts = whole[:, None] - grains.shape[1] // 2 + np.arange(-_SINC_REACH + 1, _SINC_REACH + 1)
    rows = np.arange(len(marks)).repeat(taps)
    spread(signal, np.ascontiguousarray(grains, dtype=float), rows, starts.ravel(), sincs.ravel())
    return signal


def cut_spectra(signal: Signal, marks: Floats, reaches: Floats, size: int) -> Spectra:
    """What `add_spectra` takes: Hann-windowed grains that reach so far to either side of a mark."""
    whole, half = np.floor(marks).astype(np.int64), size // 2
    lags = np.arange(-half, half) - (marks - whole)[:, None]
    grains = cut(signal, whole, half)[:, :-1] * hann_at(lags, np.minimum(reaches, half - 1))
    return np.fft.rfft(grains) * delays(whole - marks - half, size)


def noise_grains(periods: Floats, size: int, rng: np.random.Generator) -> Spectra:
    """Flat spectra of noise round time 0, which add up to unit power when laid a period apart."""
    # Noises add as powers, so their windows are the roots of those that add to 1.
    windows = np.sqrt(hann_at(np.fft.fftfreq(size, 1 / size), periods.clip(1, size / 2)))
    spectra = np.fft.rfft(windows * rng.standard_normal(windows.shape))
    return spectra * (np.sqrt(periods)[:, None] / (abs(spectra) + 1e-12))


def hann_at(lags: Floats, reaches: Floats) -> Floats:
    """A window for each of `reaches`."""
    return 0.5 + 0.5 * np.cos(np.pi * np.minimum(abs(lags) / reaches[:, None], 1, dtype=np.float32))


def add_spectra(signal: Signal, spectra: Spectra, marks: Floats) -> None:
    """Add grains, given as spectra (marks, bins) with their centres at time 0, at the marks."""
    half, whole = spectra.shape[1] - 1, np.floor(marks).astype(np.int64)
    grains = np.fft.irfft(spectra * delays(half + marks - whole, 2 * half))
    spread(signal, grains, np.arange(len(marks)), whole - half, np.ones(len(marks)))


@kernel
def delays(samples: Floats, size: int) -> Spectra:
    """The spectrum (delays, bins) of each delay, for transforms of `size` samples."""
    spectra = np.ones((len(samples), size // 2 + 1), dtype=np.complex128)
    for row, turn in enumerate(np.exp(-2j * np.pi * samples.astype(np.float64) / size)):
        for b in range(size // 2):
            spectra[row, b + 1] = spectra[row, b] * turn
    return spectra


def cut(signal: Signal, centres: Ints, reach: int) -> Floats:
    """The samples (centres, 2 reach + 1) around each centre, with zeros beyond the signal."""
    grains = np.zeros((len(centres), 2 * reach + 1))
    collect(signal, grains, np.arange(len(centres)), centres - reach, np.ones(len(centres)))
    return grains
