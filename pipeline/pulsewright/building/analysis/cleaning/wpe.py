"""Weighted prediction error (WPE) removes reverberation by delayed linear prediction in each bin.

One filter is fitted to many recordings of a sitting, and then applied to each.
"""

from collections.abc import Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import uniform_filter1d

from pulsewright.base.arrays import Floats, Spectra
from pulsewright.building.analysis.cleaning.stft import power_of

# The filter reaches from 32 to 340 ms back, which spares the direct sound and early reflections.
HOP_MS, DELAY, _MOST_TAPS = 16, 2, 20
_FRAMES_PER_TAP, _LOADING = 30, 1e-4  # These keep a filter from overfitting a short sitting.
_ITERATIONS = 3  # This is nara_wpe's default.


def fit_wpe(recordings: Sequence[Spectra], noise: Floats, spread_bins: int = 3) -> Spectra:
    """Return the predictors (taps, bins), with the latest frame first.

    The speech's variance is taken over `spread_bins`, and is at least that of the `noise`, or the
    pauses would have all the weight.
    """
    taps = int(np.clip(sum(map(len, recordings)) // _FRAMES_PER_TAP, 1, _MOST_TAPS))
    reach = DELAY + taps - 1
    observed = np.vstack([np.pad(each, ((reach, 0), (0, 0))) for each in recordings]).T.copy()
    is_heard = observed[:, reach:].any(axis=0)
    errors = observed[:, reach:].copy()
    predictors = np.zeros((len(observed), taps), observed.dtype)
    for _ in range(_ITERATIONS):
        variances = uniform_filter1d(power_of(errors), spread_bins, axis=0).clip(0)
        for at, track in enumerate(observed):
            past = sliding_window_view(track[:-DELAY], taps)[:, ::-1].copy()
            weighted = past.conj().T * (is_heard / (variances[at] + noise[at]))
            covariance = (weighted @ past).astype(np.complex128)
            covariance += (_LOADING * covariance.trace().real / taps + 1e-20) * np.eye(taps)
            predictors[at] = np.linalg.solve(covariance, weighted @ track[reach:])
            errors[at] = track[reach:] - past @ predictors[at]
    return predictors.T.copy()


def prediction_error(spectra: Spectra, predictors: Spectra) -> Spectra:
    errors = spectra.copy()
    for lag, predictor in enumerate(predictors, DELAY):
        errors[lag:] -= predictor * spectra[:-lag]
    return errors
