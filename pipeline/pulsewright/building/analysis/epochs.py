"""Polarity by RESKEW (Drugman 2013), and epochs: GCIs as peaks of the LPC residual."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, runs
from pulsewright.building.analysis.gci_kernels import chain_scores
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.pulses import voicing
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.units import per_sample, samples_per_frame

# Above 4 kHz the residual of most voices is noise, which would blur the closures.
_CLOSURE_RATE = 8000
_LEVEL_SECONDS = 0.02
_SHARPENING_SECONDS = 0.0003
_RUMBLE_HZ = 40
_SOURCE_HZ = 400
# What an interval pays for being off the tracked period, per squared log ratio.
_IRREGULARITY_COST = 30.0


def polarity(samples: Signal, sample_rate: int, f0_hz: Floats) -> int:
    """1 if glottal closures are positive peaks of the residual, else -1."""
    return 1 if polarity_evidence(samples, sample_rate, f0_hz) >= 0 else -1


def polarity_evidence(samples: Signal, sample_rate: int, f0_hz: Floats) -> float:
    """The residual's skewness less that of the glottal flow's derivative (Drugman's RESKEW).

    Closures are sharp peaks in both, of opposite sign. A predictor that was fitted without the
    lowest harmonics leaves the flow's shape in its residual.
    """
    narrow = resample(samples, sample_rate, _CLOSURE_RATE)
    voiced = voicing(f0_hz, len(narrow), _CLOSURE_RATE)
    hz = np.fft.rfftfreq(length := fast_length(len(narrow)), 1 / _CLOSURE_RATE)
    spectrum = np.fft.rfft(narrow, length)
    steady, upper = (
        np.fft.irfft(spectrum * hz**4 / (hz**4 + edge**4), length)[: len(narrow)]
        for edge in (_RUMBLE_HZ, _SOURCE_HZ)
    )
    residual, flow = (
        _levelled(prediction_residual(steady, _CLOSURE_RATE, fit_to)) for fit_to in (steady, upper)
    )
    return float(voiced @ (residual**3 - flow**3) / max(voiced.sum(), 1))


def find_epochs(samples: Signal, sample_rate: int, f0_hz: Floats) -> Ints:
    """The sample index of each closure in the voiced stretches of speech of polarity 1.

    Of the residual's peaks, it takes the chain that is strongest and closest to the F0 contour.
    """
    narrow = resample(samples, sample_rate, _CLOSURE_RATE)
    levelled = _levelled(prediction_residual(narrow, _CLOSURE_RATE, f0_hz=f0_hz))
    strength = resample(levelled, _CLOSURE_RATE, sample_rate)[: len(samples)]
    inner = strength[1:-1]
    peaks = np.flatnonzero((inner > strength[:-2]) & (inner >= strength[2:])) + 1
    periods = sample_rate / per_sample(bridge_unvoiced(f0_hz), len(strength), sample_rate)
    hop = samples_per_frame(sample_rate)
    chains = [np.zeros(0, dtype=np.int64)]
    for start, stop in runs(f0_hz > 0):
        first, last = np.searchsorted(peaks, [(start - 0.5) * hop, (stop - 0.5) * hop])
        if len(within := peaks[first:last]):
            chains.append(within[_best_chain(within, strength[within], periods[within])])
    return _sharpened(np.concatenate(chains), samples, sample_rate, f0_hz)


def _sharpened(epochs: Ints, samples: Signal, sample_rate: int, f0_hz: Floats) -> Ints:
    """Move each to the peak beside it in a wider band's residual, which is finer in time."""
    rate = min(sample_rate, 2 * _CLOSURE_RATE)
    residual = prediction_residual(resample(samples, sample_rate, rate), rate, f0_hz=f0_hz)
    residual = resample(residual, rate, sample_rate)[: len(samples)]
    reach = round(_SHARPENING_SECONDS * sample_rate)
    nearby = (epochs[:, None] + np.arange(-reach, reach + 1)).clip(0, len(residual) - 1)
    return np.unique(nearby[np.arange(len(epochs)), residual[nearby].argmax(axis=1)])


def _levelled(residual: Signal) -> Signal:
    """The residual over its local level, so that loud and soft periods count alike."""
    window = np.hanning(2 * round(_LEVEL_SECONDS * _CLOSURE_RATE) + 1)
    power = np.convolve(residual**2, window / window.sum())[len(window) // 2 :][: len(residual)]
    return residual / np.sqrt(power + 1e-3 * power.mean() + 1e-30)


def _best_chain(positions: Ints, strengths: Floats, periods: Floats) -> list[int]:
    """Indices of the best chain that starts in the first period and ends in the last."""
    scores, previous = chain_scores(positions, strengths, periods, _IRREGULARITY_COST)
    final = np.searchsorted(positions, positions[-1] - periods[-1])
    chain = [int(final + np.argmax(scores[final:]))]
    while previous[chain[-1]] >= 0:
        chain.append(previous[chain[-1]])
    return chain[::-1]
