"""Changes to the spectrum's leaves that make up for what hts_engine's vocoder lacks."""

from dataclasses import replace

import numpy as np

from pulsewright.dsp.melcepstrum import from_power_spectra, mel_warping
from pulsewright.dsp.spectra import fft_size
from pulsewright.speaking.model.acoustic import TiedStream

# Its pulses have an offset, which the filter would pass at the level of the first harmonic.
_NOTCH_NEPERS, _NOTCH_SHARE_OF_F0 = 2.5, 0.45
# Steeper slopes stand in for the sharper attacks of `mixed-phase`.
_DYNAMICS = 1.3


def for_hts_engine(spectrum: TiedStream, pitch: TiedStream, sample_rate: int) -> TiedStream:
    voiced = pitch.leaves.msd_weights[:, 0] + 1e-9
    usual_hz = np.exp(np.average(pitch.leaves.means[:, 0, 0], weights=voiced))
    hz, means = (
        np.fft.rfftfreq(fft_size(sample_rate), 1 / sample_rate),
        spectrum.leaves.means.copy(),
    )
    notch = -_NOTCH_NEPERS * np.exp(-((hz / (_NOTCH_SHARE_OF_F0 * usual_hz)) ** 2))
    order, warping = means.shape[2] - 1, mel_warping(sample_rate)
    means[:, 0] += from_power_spectra(np.exp(2 * notch)[None], order, warping)
    means[:, 1:] *= _DYNAMICS
    return replace(spectrum, leaves=replace(spectrum.leaves, means=means))
