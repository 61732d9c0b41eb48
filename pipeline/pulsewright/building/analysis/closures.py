"""A recording's polarity leads to its epochs, and those to glottal closure instants (GCIs).

Epochs are peaks of the LPC residual. In a breathy voice they stray by a few percent of a period,
and periods that are cut at them sound rough. So GCIs and pitch marks are steadied.
"""

from itertools import pairwise

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, runs
from pulsewright.building.analysis.periods_kernels import chain_scores, repeats
from pulsewright.building.analysis.pitch import own_f0
from pulsewright.dsp.contour import bridge_unvoiced, periods_at, voicing
from pulsewright.dsp.filter_kernels import weighted_sums
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.marks import Marks, joined
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.spectra import fast_length
from pulsewright.dsp.units import per_sample, samples_per_frame

_CLOSURE_RATE = 8000  # Above 4 kHz the residual of most voices is noise, which blurs the closures.
_LEVEL_SECONDS = 0.02  # The local level is taken over at least a period on either side.
# A closure is looked for this near to an epoch: in a wider band, and in the flow derivative.
_SHARPENING_SECONDS, _DIP_REACH_PERIODS = 0.0003, 0.2
_RUMBLE_HZ, _SOURCE_HZ = 40, 400  # The harmonics between these hold the shape of the glottal flow.
_IRREGULARITY_COST = 30.0  # An interval pays this for each squared log ratio to the tracked period.
# A peak's place has this weight against the lag to the next period, if the two correlate this well.
_PEAK_WEIGHT, _LEAST_LIKENESS = 0.05, 0.5


def polarity(samples: Signal, sample_rate: int, f0_hz: Floats) -> int:
    """Return 1 if glottal closures are positive peaks of the residual, or else -1.

    Closures are sharp peaks of opposite sign in the residual and in the glottal flow's derivative,
    so their skewness is compared (RESKEW; Drugman 2013). A predictor that was fitted without the
    lowest harmonics leaves the flow's shape in its residual.
    """
    narrow = resample(samples, sample_rate, _CLOSURE_RATE)
    voiced = voicing(f0_hz, len(narrow), _CLOSURE_RATE)
    fourths = np.square(np.fft.rfftfreq(length := fast_length(len(narrow)), 1 / _CLOSURE_RATE) ** 2)
    spectrum = np.fft.rfft(narrow, length)
    steady, upper = (
        np.fft.irfft(spectrum * (fourths / (fourths + edge**4)), length)[: len(narrow)]
        for edge in (_RUMBLE_HZ, _SOURCE_HZ)
    )
    residual, flow = (
        _levelled(prediction_residual(steady, _CLOSURE_RATE, fit_to)) for fit_to in (steady, upper)
    )
    return 1 if voiced @ (residual**2 * residual - flow**2 * flow) >= 0 else -1


def find_epochs(samples: Signal, sample_rate: int, f0_hz: Floats) -> Ints:
    """Return the sample of each closure in the voiced stretches of speech of polarity 1.

    Of the residual's peaks, it takes the chain that is strongest and closest to the F0 contour.
    """
    narrow = resample(samples, sample_rate, _CLOSURE_RATE)
    levelled = _levelled(prediction_residual(narrow, _CLOSURE_RATE, f0_hz=f0_hz))
    strength = resample(levelled, _CLOSURE_RATE, sample_rate)[: len(samples)]
    inner = strength[1:-1]
    peaks = np.flatnonzero((inner > strength[:-2]) & (inner >= strength[2:])) + 1
    periods = sample_rate / per_sample(bridge_unvoiced(f0_hz), len(strength), sample_rate)
    hop, epochs = samples_per_frame(sample_rate), []
    for start, stop in runs(f0_hz > 0):
        first, last = np.searchsorted(peaks, [(start - 0.5) * hop, (stop - 0.5) * hop])
        if len(own := peaks[first:last]):
            # The best chain starts in the stretch's first period, and ends in its last.
            scores, previous = chain_scores(own, strength[own], periods[own], _IRREGULARITY_COST)
            final = np.searchsorted(own, own[-1] - periods[own[-1]])
            at = final + np.argmax(scores[final:])
            while at >= 0:
                epochs.append(own[at])
                at = previous[at]
    # The residual of a wider band is finer in time.
    rate, reach = min(sample_rate, 2 * _CLOSURE_RATE), round(_SHARPENING_SECONDS * sample_rate)
    residual = prediction_residual(resample(samples, sample_rate, rate), rate, f0_hz=f0_hz)
    residual = resample(residual, rate, sample_rate)[: len(samples)]
    return np.unique(_nearest_peaks(residual, np.array(epochs, np.int64), np.array([reach])))


def _nearest_peaks(signal: Signal, marks: Ints, reaches: Ints) -> Ints:
    widest = reaches.max(initial=0)
    shifts = np.arange(-widest, widest + 1).clip(-reaches[:, None], reaches[:, None])
    nearby = (marks[:, None] + shifts).clip(0, len(signal) - 1)
    return nearby[np.arange(len(marks)), signal[nearby].argmax(axis=1)]


def _levelled(residual: Signal) -> Signal:
    """Divide by the local level, so that loud and soft periods count alike."""
    window = np.hanning(2 * round(_LEVEL_SECONDS * _CLOSURE_RATE) + 1)
    starts = np.arange(0, len(residual), round(samples_per_frame(_CLOSURE_RATE)))
    power = weighted_sums(np.pad(residual**2, len(window) // 2), starts, window / window.sum())
    levels = np.sqrt(power + 1e-3 * power.mean() + 1e-30)
    return residual / per_sample(levels, len(residual), _CLOSURE_RATE)


def find_gcis(flow_derivative: Signal, epochs: Ints, periods: Floats) -> Floats:
    """Return the flow derivative's minimum near each epoch, steadied, in fractional samples."""
    dips = _nearest_peaks(-flow_derivative, epochs, (_DIP_REACH_PERIODS * periods).astype(int))
    return steadied(flow_derivative, dips, periods)


def steadied(signal: Signal, peaks: Ints, periods: Floats) -> Floats:
    """Move the peaks towards the distances at which the waveform repeats best."""
    from scipy.linalg import solveh_banded  # Importing it would slow every build's start.

    if len(peaks) < 2:
        return peaks.astype(np.float64)
    distances, likeness = repeats(signal, peaks[:-1], (periods[1:] + periods[:-1]) / 2)
    errors = distances - np.diff(peaks)
    links = joined(peaks, periods) & (likeness > _LEAST_LIKENESS) & (abs(errors) < 0.4 * distances)
    weights, pulls = np.pad(links.astype(np.float64), 1), np.pad(links * errors, 1)
    bands = np.array([_PEAK_WEIGHT + weights[:-1] + weights[1:], -weights[1:]])
    return np.sort(peaks + solveh_banded(bands, -np.diff(pulls), lower=True))


def own_marks(samples: Signal, sample_rate: int) -> tuple[Marks, int]:
    """Return the pitch marks and the polarity of a recording of an unknown speaker."""
    f0_hz = own_f0(samples, sample_rate)
    sign = polarity(samples, sample_rate, f0_hz)
    epochs = find_epochs(sign * samples, sample_rate, f0_hz)
    return marks_at(samples, sample_rate, f0_hz, epochs), sign


def marks_at(samples: Signal, sample_rate: int, f0_hz: Floats, epochs: Ints) -> Marks:
    periods = periods_at(f0_hz, epochs, sample_rate)
    times = steadied(samples, epochs, periods)
    apart = np.diff(times, prepend=-np.inf) > periods / 4
    breaks = 1 + np.flatnonzero(~joined(times[apart], periods[apart]))
    stretches = (times[apart][a:b] for a, b in pairwise([0, *breaks, len(times)]))
    return Marks.around(stretches, len(samples), sample_rate)
