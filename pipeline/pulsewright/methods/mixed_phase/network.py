"""A network of one hidden layer corrects each grain's spectrum, noise and phase.

It is fitted through the synthesiser, so it undoes what analysis and synthesis lose between them,
as the larger one of Agrawal et al. 2024 does. A voice that has no network corrects nothing.
"""

import numpy as np

from pulsewright.base.arrays import Arrays, Floats
from pulsewright.dsp.units import between_frames
from pulsewright.methods.mixed_phase.network_kernels import standardise, surroundings
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model import streams

# A mark sees how the spectrum and the voicing differ from its own, so many frames away.
LAGS = np.array([-6, -3, -1, 1, 3, 6])
HIDDEN = 64
# The outputs are mel-cepstra for the filter and for the noise's gain, and the pulse's phase as a
# series of sines on the same axis.
PARTS = SPECTRUM, NOISE, PHASE = slice(0, 40), slice(40, 60), slice(60, 80)
# An input counts as at most so many deviations from its mean, so that unusual speech stays safe.
MOST_DEVIATIONS, LARGEST_OUTPUT = 5.0, 1.0


def shapes(cepstra: int, bands: int) -> dict[str, tuple[int, ...]]:
    count = (1 + len(LAGS)) * (cepstra + 1) + bands + 1
    layers = {"hidden": (count + 1, HIDDEN), "output": (count + 1 + HIDDEN, PHASE.stop)}
    return {"means": (count,), "deviations": (count,), **layers}


def inputs(parameters: Parameters, places: Floats, periods: Floats) -> Floats:
    """Return a row for each mark, given the marks' places in frames and periods in samples."""
    spectra, hnr_db = (parameters.streams[name] for name in (streams.SPECTRUM, streams.HNR))
    frames = np.concatenate([spectra, parameters.f0_hz[:, None] > 0], axis=1, dtype=np.float32)
    rows = np.empty((len(places), *shapes(spectra.shape[1], hnr_db.shape[1])["means"]), np.float32)
    surroundings(frames, places, LAGS, rows)
    rows[:, -1 - hnr_db.shape[1] : -1] = between_frames(hnr_db, places)
    rows[:, -1] = np.log(periods)
    return rows


def corrections(rows: Floats, weights: Arrays) -> Floats:
    if not weights:
        return np.zeros((len(rows), PHASE.stop), np.float32)
    return (activations(rows, weights) @ weights["output"]).clip(-LARGEST_OUTPUT, LARGEST_OUTPUT)


def activations(rows: Floats, weights: Arrays) -> Floats:
    """Return what the output layer sees: the standardised inputs, a 1, and the hidden units."""
    count = rows.shape[1]
    seen = np.empty((len(rows), count + 1 + HIDDEN), np.float32)
    standardise(rows, weights["means"], 1 / weights["deviations"], MOST_DEVIATIONS, seen)
    seen[:, count] = 1
    np.maximum(seen[:, : count + 1] @ weights["hidden"], 0, out=seen[:, count + 1 :])
    return seen
