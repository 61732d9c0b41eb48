"""A recording's events are found and described (Galas and Rodet 1990, section 3 and figure 2)."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import uniform_filter

from pulsewright.base.arrays import Floats, Signal, Spectra, runs
from pulsewright.building.analysis.harmonics import Harmonics
from pulsewright.dsp.fir import without_rumble
from pulsewright.dsp.grains import HANN_POWER, cut_spectra
from pulsewright.dsp.lpc import fit_all_pole
from pulsewright.dsp.lsf import all_zero_filter, from_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import NOISE_FLOOR
from pulsewright.dsp.units import even_samples
from pulsewright.methods.events import synthesis
from pulsewright.methods.events.excitation import APART_MS
from pulsewright.methods.events.synthesis import EventSpectra, Voicing
from pulsewright.methods.events.training.analysis_kernels import through_partials

_BURST_HZ = 1500  # Above this, a stop's closure is quiet even if it is voiced.
# A burst this long is compared with the closure before it, across a gap that allows for its rise.
_BURST_MS, _GAP_MS, _CLOSURE_MS = 4, 3, 20
_RISE_DB, _RISE_WHERE_VOICED_DB = 12, 18  # Glottal pulses leap too, so a burst there must do more.
_BELOW_LOUDEST_DB = 40  # A fainter click belongs to the background.
_PERIODS, _NOISE_MS = 3, 20  # Sections 3.6 and 3.7 give the windows these lengths.
_NOISE_SPACING_HZ = 200  # Noise has no partials, so its envelope is read at these steps.
_PERIOD_HZ = (32, 2000)  # Three longer periods would not fit a transform, and no voice is higher.
_VOICING_HZ = (1500, 3000)  # Lower down, what is not harmonic is the voice moving, not noise.
_NEIGHBOURS = (3, 41)  # A degree of voicing is judged from so many events and bins.
# In a Hann window of three periods, a partial has half of its band's noise, and most of a tone.
_SHARES = (0.5, 0.95)
_MOST_SHARE = 2  # One chance peak must not outweigh its neighbours.
_QUEFRENCY_MS = 2  # The cepstrum ends below the period of a high voice.
# Between a high voice's partials the curve would otherwise swing freely (Cappé and Moulines 1996).
_SMOOTHNESS = 0.15


def find_bursts(samples: Signal, marks: Marks, sample_rate: int) -> Floats:
    """Find the samples at which the upper band leaps above all that it had in the 20 ms before."""
    step = sample_rate // 1000
    upper = without_rumble(samples, _BURST_HZ, sample_rate)
    powers = np.add.reduceat(upper**2, np.arange(0, len(upper), step)) / step + NOISE_FLOOR
    lead = _CLOSURE_MS + _GAP_MS
    padded = np.pad(powers, (lead, _BURST_MS), constant_values=powers[0])
    levels = 10 * np.log10(sliding_window_view(padded, _BURST_MS).mean(axis=1))
    now = levels[lead:][: len(powers)]
    before = sliding_window_view(levels, _CLOSURE_MS - _BURST_MS + 1).max(axis=1)[: len(now)]
    voiced = np.interp(np.arange(len(now)) * step, marks.times, marks.voiced) == 1
    leaps = now - before > np.where(voiced, _RISE_WHERE_VOICED_DB, _RISE_DB)
    bursts: list[int] = []
    for start, stop in runs(leaps & (now > now.max() - _BELOW_LOUDEST_DB)):
        if not bursts or start - bursts[-1] > APART_MS:
            bursts.append(start + int(powers[start : stop + _BURST_MS].argmax()))
    return (np.array(bursts) + 0.5) * step


def describe(
    samples: Signal, marks: Marks, bursts: Floats, rate: int, voicing: Voicing
) -> tuple[Floats, EventSpectra, Floats]:
    """Return each mark's LSFs, each mark's spectra of the residual, and each burst's waveform."""
    emphasised, models = np.convolve(samples, synthesis.emphasis(rate))[:-1], []
    for some in in_blocks(len(marks)):
        _, _, partials = _event_spectra(emphasised, marks, some, rate)
        fundamentals = np.pi * partials.spacings / (partials.bins - 1)
        cepstra = discrete_cepstra(partials.powers, fundamentals, even_samples(_QUEFRENCY_MS, rate))
        envelopes = np.exp(np.fft.rfft(cepstra, 2 * (partials.bins - 1)).real)
        models.append(fit_all_pole(envelopes, synthesis.order_at(rate)))
    lsf = from_polynomials(np.vstack(models))
    residual = all_zero_filter(emphasised, marks.by_frame(lsf, len(samples), rate), rate)
    singular, rest = synthesis.taken_out(residual, bursts, rate)
    return lsf, analyse(rest, marks, rate, voicing), singular


def discrete_cepstra(powers: Floats, fundamentals: Floats, terms: int) -> Floats:
    """Fit a cosine series to the log powers at multiples of each fundamental (section 3.2).

    The fundamentals are in radians. A power of 0 stands for a partial that does not exist.
    """
    present, lags = powers > 0, np.arange(terms)
    radians = np.outer(fundamentals, np.arange(1, powers.shape[1] + 1)).astype(np.float32)
    cosines = np.cos(radians[:, :, None] * lags.astype(np.float32)) * present[:, :, None]
    turned = cosines.transpose(0, 2, 1).astype(np.float64)
    roughness = np.diag(_SMOOTHNESS * (32 * lags / terms) ** 2 * terms / 8 + 1e-9)
    right = turned @ np.log(np.where(present, powers, 1))[:, :, None]
    return np.linalg.solve(turned @ cosines + roughness, right)[:, :, 0]


def _event_spectra(
    signal: Signal, marks: Marks, some: slice, sample_rate: int
) -> tuple[Spectra, Floats, Harmonics]:
    """Return spectra in which partials are densities, the power by bin, and that by partial."""
    size, voiced = even_samples(synthesis.SIZE_MS, sample_rate), marks.voiced[some]
    f0_hz = np.where(voiced, sample_rate / marks.periods[some], _NOISE_SPACING_HZ).clip(*_PERIOD_HZ)
    periods = sample_rate / f0_hz
    lengths = np.where(voiced, _PERIODS * periods, even_samples(_NOISE_MS, sample_rate))
    reaches = np.minimum(lengths / 2, size / 2 - 1)
    spectra = cut_spectra(signal, marks.times[some], reaches, size)
    power = (spectra.real**2 + spectra.imag**2) / (HANN_POWER * reaches[:, None]) + 1e-16
    partials = spectra * (np.sqrt(periods) / reaches)[:, None]
    return partials, power, Harmonics.of(power, f0_hz, sample_rate)


def analyse(residual: Signal, marks: Marks, sample_rate: int, voicing: Voicing) -> EventSpectra:
    """Return the spectra of the residual's periodic events and noise (sections 3.6, 3.7 and 7)."""
    hz, parts = np.fft.rfftfreq(even_samples(synthesis.SIZE_MS, sample_rate), 1 / sample_rate), []
    for some in in_blocks(len(marks)):
        spectra, power, bands = _event_spectra(residual, marks, some, sample_rate)
        log_magnitudes, phases = through_partials(spectra.view(np.float64), bands.spacings)
        total, voiced = bands.envelope(), marks.voiced[some, None]
        shares = np.minimum(np.exp(2 * log_magnitudes) / total, _MOST_SHARE)
        on_partials = uniform_filter(shares, _NEIGHBOURS, mode="nearest").clip(0.1, 1)
        blend = np.interp(hz, _VOICING_HZ, [0, 1 if voicing == "by-frequency" else 0])
        noisy = blend * np.interp(on_partials, _SHARES, [0.999, 0])
        log_magnitudes += np.log((1 - noisy) / (1 + blend * (on_partials - 1))) / 2
        parts.append((log_magnitudes, phases, np.sqrt(np.where(voiced, noisy * total, power))))
    return EventSpectra(*map(np.vstack, zip(*parts, strict=True)))
