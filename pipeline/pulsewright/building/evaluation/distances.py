"""Measure how far a spoken sentence is from its recording, as docs/report.md defines it."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Signal
from pulsewright.building.analysis.pitch import PitchRange, speech_f0
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.dsp.melcepstrum import log_gain, mel_warping

ORDER = 24  # Mel-cepstral distortion is usually reported over c1 to c24.
_SPEECH_RANGE_DB = 35  # A frame that is further below the loudest is taken for silence.
_DB_PER_NEPER = 20 / np.log(10)
_LEAST_VARIANCE = 1e-12  # Digital silence has less.


@dataclass(frozen=True)
class Analysis:
    f0_hz: Floats
    mcep: Floats
    speech: Bools

    @property
    def cepstra(self) -> Floats:
        """These are the mel-cepstra that are compared, which leave out the level."""
        return self.mcep[:, 1 : ORDER + 1]


@dataclass(frozen=True)
class Analyser:
    sample_rate: int
    limits: PitchRange
    tracker: str

    def __call__(self, samples: Signal) -> Analysis:
        f0_hz = speech_f0(samples, self.sample_rate, self.limits, self.tracker)
        warping = mel_warping(self.sample_rate)
        mcep = mel_cepstra(samples, self.sample_rate, f0_hz, ORDER, warping)
        level_db = _DB_PER_NEPER * log_gain(mcep, warping)
        return Analysis(f0_hz, mcep, level_db > level_db.max() - _SPEECH_RANGE_DB)


def distances(natural: Analysis, made: Analysis) -> dict[str, float]:
    """Return those of the scores for which there is something to measure."""
    path = dtw_path(natural.cepstra, made.cepstra)
    own, other = path[:, natural.speech[path[0]]]
    gaps = np.linalg.norm(natural.cepstra[own] - made.cepstra[other], axis=1)
    wanted_hz, made_hz = natural.f0_hz[own], made.f0_hz[other]
    found = {
        "mcd_db": _DB_PER_NEPER / np.sqrt(2) * gaps.mean(),
        "voicing_error_percent": 100 * np.mean((wanted_hz > 0) != (made_hz > 0)),
    }
    if (voiced := (wanted_hz > 0) & (made_hz > 0)).any():
        cents = 1200 * np.log2(made_hz[voiced] / wanted_hz[voiced])
        found["f0_error_cents"] = np.sqrt(np.mean(cents**2))
    variances = np.array([natural.cepstra[own].var(axis=0), made.cepstra[other].var(axis=0)])
    if variances.min() > _LEAST_VARIANCE:
        found["variance_ratio"] = np.exp(np.log(variances[1] / variances[0]).mean())
    return {name: float(value) for name, value in found.items()}


def segmental_snr_db(natural: Signal, made: Signal, sample_rate: int) -> float:
    """Average the SNR of 20 ms segments within 40 dB of the loudest, each from -10 to 35 dB."""
    length = round(0.02 * sample_rate)
    both = np.array([natural, natural - made])[:, : len(natural) // length * length]
    signal_db, error_db = 10 * np.log10((both.reshape(2, -1, length) ** 2).sum(axis=2) + 1e-20)
    return float((signal_db - error_db).clip(-10, 35)[signal_db > signal_db.max() - 40].mean())
