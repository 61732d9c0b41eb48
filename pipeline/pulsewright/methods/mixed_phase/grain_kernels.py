"""These loops window the noise of grains, put their spectra together, and add them to speech."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    M_PI,
    Flags,
    Index,
    Longs,
    OutSingles,
    OutSingles2D,
    Single,
    Singles,
    Singles2D,
    Singles3D,
    quick_cos,
    quick_exp,
    quick_sin,
    single,
    sqrtf,
    whole,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def bursts(noise: Singles2D, reaches: Singles, centre: Index, size: Index) -> Floats:
    """Put the middle of each row at `centre` among `size` samples, under half a cosine.

    Each burst has the energy `size` squared, if the noise has unit power.
    """
    half = noise.shape[1] // 2
    require(len(noise) == len(reaches), noise.shape[1] % 2, half <= centre < size - half)
    require(within(reaches, 1e-3))
    rows: Singles2D = np.zeros((len(noise), size), np.float32)
    with cython.nogil:
        for m in range(len(noise)):
            reach = min(whole(reaches[m]), half)
            step: Single = single(M_PI / 2) / reaches[m]
            gain: Single = single(size) / sqrtf(reaches[m])
            lag: cython.int = -reach
            for n in range(2 * reach + 1):
                window: Single = gain * quick_cos(step * single(lag))
                rows[m, centre - reach + n] = window * noise[m, half - reach + n]
                lag += 1
    return np.asarray(rows)


@kernel
def shape_spectra(
    spectra: OutSingles2D,
    series: Singles3D,
    lengths: Singles,
    voiced: Flags,
    rumble: Singles,
    most_noise: Singles,
) -> None:
    """Turn the spectra of bursts, with real and imaginary parts by turns, into those of grains.

    The five `series` are the filter's log amplitude and its phase, the pulse's phase, the noise's
    log gain, and the log of the harmonics-to-noise ratio. `rumble` is each bin's frequency over the
    cutoff for a period of one sample.
    """
    marks, bins = lengths.shape[0], rumble.shape[0]
    require(np.shape(series) == (5, marks, bins), np.shape(spectra) == (marks, 2 * bins))
    require(len(voiced) == marks, len(most_noise) == bins)
    one: Single = 1
    cosine: Single
    sine: Single
    with cython.nogil:
        for m in range(marks):
            if voiced[m]:
                for b in range(bins):
                    aperiodic: Single = most_noise[b] / (one + quick_exp(series[4, m, b]))
                    noise: Single = sqrtf(aperiodic) * quick_exp(series[3, m, b])
                    pulse: Single = sqrtf(one - aperiodic)
                    cosine, sine = quick_cos(series[2, m, b]), quick_sin(series[2, m, b])
                    spectra[m, 2 * b] = noise * spectra[m, 2 * b] + pulse * cosine
                    spectra[m, 2 * b + 1] = noise * spectra[m, 2 * b + 1] + pulse * sine
            else:
                for b in range(bins):
                    noise = quick_exp(series[3, m, b])
                    spectra[m, 2 * b] *= noise
                    spectra[m, 2 * b + 1] *= noise
            length: Single = lengths[m]
            for b in range(bins):
                above: Single = length * rumble[b]
                above = above * above * above * above
                gain: Single = above * sqrtf(length / (one + above * above))
                gain *= quick_exp(series[0, m, b])
                cosine, sine = quick_cos(series[1, m, b]), quick_sin(series[1, m, b])
                real: Single = gain * spectra[m, 2 * b]
                imaginary: Single = gain * spectra[m, 2 * b + 1]
                spectra[m, 2 * b] = real * cosine - imaginary * sine
                spectra[m, 2 * b + 1] = real * sine + imaginary * cosine


@kernel
def overlap_add(signal: OutSingles, rows: Singles2D, starts: Longs) -> None:
    """Add each row to the signal from its start on, as far as it lies inside."""
    require(len(rows) == len(starts), within(starts))
    with cython.nogil:
        for row in range(len(starts)):
            start = starts[row]
            for n in range(max(0, -start), min(rows.shape[1], signal.shape[0] - start)):
                signal[start + n] += rows[row, n]
