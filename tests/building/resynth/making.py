import numpy as np

from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.dsp.lpc import prediction_residual


def resynthesised(name, samples, change=None, rate=16000, **settings):
    plan = Resynthesis(name, change or Change(), settings)
    return np.concatenate([*plan.speech([samples], len(samples), rate)])


def hnr_db(speech, band=3):
    """The fourth band is from 1.7 to 3.8 kHz."""
    f0_hz = track_f0(speech, 16000, PitchRange(60, 300), "rapt")
    return np.median(band_hnr_db(prediction_residual(speech, 16000), 16000, f0_hz, 5)[:, band])


def waveform_likeness(made, recorded, middle=8000):
    """Return the best correlation of 120 recorded samples with those made near the same place."""
    own = recorded[middle - 60 : middle + 60]
    pieces = np.lib.stride_tricks.sliding_window_view(made[middle - 200 : middle + 200], 120)
    return (pieces @ own / np.linalg.norm(pieces, axis=1)).max() / np.linalg.norm(own)
