"""Short waveforms, or grains, are cut out at marks and overlap-added at other marks.

A mark between two samples is met in one way only: by a linear phase, in `add_spectra`.
"""

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, Signal, Spectra
from pulsewright.dsp.contour import periods_at, pitch_marks
from pulsewright.dsp.filter_kernels import collect, delays, spread
from pulsewright.dsp.marks import in_blocks, neighbour_gaps
from pulsewright.dsp.spectra import fast_length

HANN_POWER = 0.75  # A Hann window of two periods keeps the energy of so many periods of noise.
_RINGING = 16  # A fractional delay rings out in so many samples on either side of a grain.
_MOST_WIDENING = 1.25  # A wider window would let in the neighbouring pulses, and so the old pitch.


def place(grains: Floats, marks: Floats, sample_count: int) -> Signal:
    """Overlap-add grains (marks, odd length), centred on marks that may fall between samples."""
    signal, reach = np.zeros(sample_count), grains.shape[1] // 2
    size = 2 * fast_length(reach + _RINGING)
    to_time_0 = delays(np.array([-reach]), size)
    for some in in_blocks(len(marks)):
        add_spectra(signal, np.fft.rfft(grains[some].astype(float), size) * to_time_0, marks[some])
    return signal


def cut_spectra(signal: Signal, marks: Floats, reaches: Floats, size: int) -> Spectra:
    """Return the spectra of Hann-windowed grains that reach so far to either side of each mark."""
    whole, half = np.floor(marks).astype(np.int64), size // 2
    lags = np.arange(-half, half) - (marks - whole)[:, None]
    grains = cut(signal, whole, half)[:, :-1] * hann_at(lags, np.minimum(reaches, half - 1))
    return np.fft.rfft(grains) * delays(whole - marks - half, size)


def noise_grains(periods: Floats, size: int, rng: np.random.Generator) -> Spectra:
    """Return flat spectra of noise around time 0, which have unit power when a period apart."""
    # Noises add as powers, so their windows are the roots of those that add to 1.
    windows = np.sqrt(hann_at(np.fft.fftfreq(size, 1 / size), periods.clip(1, size / 2)))
    spectra = np.fft.rfft(windows * rng.standard_normal(windows.shape))
    return spectra * (np.sqrt(periods)[:, None] / (abs(spectra) + 1e-12))


def hann_at(lags: Floats, reaches: Floats) -> Floats:
    """Return a Hann window at the `lags` for each of `reaches`."""
    return 0.5 + 0.5 * np.cos(np.pi * np.minimum(abs(lags) / reaches[:, None], 1, dtype=np.float32))


def add_spectra(signal: Signal, spectra: Spectra, marks: Floats) -> None:
    """Add grains, given as spectra (marks, bins) with their centres at time 0, at the marks."""
    half, whole = spectra.shape[1] - 1, np.floor(marks).astype(np.int64)
    grains = np.fft.irfft(spectra * delays(half + marks - whole, 2 * half))
    add_rows(signal, grains, whole - half)


def cut(signal: Signal, centres: Ints, reach: int) -> Floats:
    """Return the samples (centres, 2 reach + 1) around each centre, with zeros past the ends."""
    grains = np.zeros((len(centres), 2 * reach + 1))
    collect(signal, grains, np.arange(len(centres)), centres - reach, np.ones(len(centres)))
    return grains


def add_rows(signal: Signal, rows: Floats, starts: Ints) -> None:
    """Add each row to the signal from its start on, as far as it lies inside."""
    spread(signal, rows, np.arange(len(starts)), starts, np.ones(len(starts)))


def every_other_repeat(epochs: Ints) -> Bools:
    """Flag the repeats of noise that PSOLA plays backwards (Acero 1998, section 2)."""
    numbers = np.arange(len(epochs))
    firsts = np.maximum.accumulate(np.where(np.diff(epochs, prepend=-1) != 0, numbers, 0))
    return (numbers - firsts) % 2 == 1


def widening(new_periods: Floats, own_periods: Floats) -> Floats:
    """Return the factor that widens a window, which would leave a gap at a lower pitch."""
    return (new_periods / own_periods).clip(1, _MOST_WIDENING)


def pulse_train(f0_hz: Floats, sample_count: int, sample_rate: int) -> Signal:
    """Return pulses of unit power, with every harmonic equally strong and nothing at 0 Hz."""
    marks = pitch_marks(f0_hz, sample_count, sample_rate)
    return pulses_at(marks, periods_at(f0_hz, marks, sample_rate), sample_count)


def pulses_at(marks: Floats, periods: Floats, sample_count: int) -> Signal:
    """Put an impulse at each mark. It is not rounded to a whole sample, which would add jitter.

    A Hann window of two periods and equal area is taken from each. Its spectrum is zero at every
    harmonic, so it removes only the offset, which would thump at each onset of voicing.
    """
    train = np.zeros(sample_count)
    for some in in_blocks(len(marks)):
        own, reach = periods[some], int(periods[some].max())
        lags = np.arange(-reach, reach + 1.0)
        grains = np.sqrt(own)[:, None] * ((lags == 0) - hann_at(lags, own) / own[:, None])
        train += place(grains, marks[some], sample_count)
    return train


def triangular_envelope(marks: Floats, periods: Floats, sample_count: int) -> Signal:
    """Return gains of unit power for noise, which peak at each mark and are 0 in between."""
    if len(marks) == 0:
        return np.zeros(sample_count)
    before, after = neighbour_gaps(marks, periods)
    corners = np.stack([marks - before / 2, marks, marks + after / 2], axis=1).ravel()
    heights = np.tile([0, np.sqrt(3), 0], len(marks))
    return np.interp(np.arange(sample_count), np.maximum.accumulate(corners), heights)
