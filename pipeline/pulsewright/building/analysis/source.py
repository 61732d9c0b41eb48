"""What describes the glottal source, frame by frame (Raitio et al. 2011, table 1).

Unvoiced frames are measured too, at the pitch of their neighbours.
"""

from collections.abc import Iterator

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.harmonics import Harmonics
from pulsewright.building.analysis.iaif import LONG_FRAME_MS
from pulsewright.building.analysis.stft import frame_spectra
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.spectra import NOISE_FLOOR, SHORT_FRAME_MS, fit_all_pole
from pulsewright.speaking.model.streams import HARMONIC_COUNT, SOURCE_ORDER


def source_lsf(flow_derivative: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """From the short frames, since the long ones would smear every onset of voicing."""
    blocks = _harmonics(flow_derivative, sample_rate, f0_hz, SHORT_FRAME_MS)
    return from_polynomials(
        np.vstack([fit_all_pole(each.envelope(), SOURCE_ORDER) for each in blocks])
    )


def harmonics_db(flow_derivative: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """(frames, 10): each of the harmonics after the first, less the first."""
    levels = []
    for block in _harmonics(flow_derivative, sample_rate, f0_hz, LONG_FRAME_MS):
        powers = np.pad(block.powers, ((0, 0), (0, HARMONIC_COUNT)))[:, : HARMONIC_COUNT + 1]
        levels.append(10 * np.log10(np.maximum(powers, NOISE_FLOOR)))
    return np.vstack([each[:, 1:] - each[:, :1] for each in levels])


def _harmonics(signal: Signal, sample_rate: int, f0_hz: Floats, ms: float) -> Iterator[Harmonics]:
    bridged_hz = bridge_unvoiced(f0_hz)
    for some, power in frame_spectra(signal, sample_rate, np.arange(len(f0_hz)), ms):
        yield Harmonics.of(power, bridged_hz[some], sample_rate)
