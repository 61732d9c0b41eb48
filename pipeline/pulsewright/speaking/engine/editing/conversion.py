"""Parameters are brought to a voice's sample rate, warping and bands."""

from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude
from pulsewright.dsp.spectra import erb_edges_hz, fft_size
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.streams import GAIN, HNR, PHONES, PITCH, SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

# Above the band that was given, the spectrum falls by 60 dB within 1 kHz. That is low enough not
# to be heard, and gentle enough for a cepstrum to follow.
_FALL_NEPERS, _FALL_HZ = 6.9, 1000


def converted(parameters: Parameters, voice: VoiceData) -> Parameters:
    """Streams that cannot be carried to another rate are left out, for the voice to supply."""
    streams, marks, rate = {**parameters.streams}, parameters.given_marks, parameters.sample_rate
    if rate != voice.sample_rate:
        streams = {n: streams[n] for n in (SPECTRUM, PITCH, HNR, GAIN, PHONES) if n in streams}
        marks = None if marks is None else marks * voice.sample_rate / rate
    if (rate, parameters.warping) != (voice.sample_rate, voice.warping):
        streams[SPECTRUM] = _converted_mcep(parameters, voice)
    if (lacking := voice.model.dimensions[SPECTRUM] - streams[SPECTRUM].shape[1]) > 0:
        streams[SPECTRUM] = np.pad(streams[SPECTRUM], ((0, 0), (0, lacking)))
    if HNR in streams and HNR in voice.model.streams:
        streams[HNR] = _in_voice_bands(streams[HNR], rate, voice)
    rate, warping = voice.sample_rate, voice.warping
    return replace(
        parameters, sample_rate=rate, warping=warping, streams=streams, given_marks=marks
    )


def _converted_mcep(parameters: Parameters, voice: VoiceData) -> Floats:
    """Keep the power at each frequency. The change is linear, so one matrix makes it."""
    mcep, rate = parameters.streams[SPECTRUM], parameters.sample_rate
    order = voice.model.dimensions[SPECTRUM] - 1
    hz = np.fft.rfftfreq(fft_size(voice.sample_rate), 1 / voice.sample_rate)
    radians = np.minimum(2 * np.pi * hz / rate, np.pi)
    each = log_amplitude(np.eye(mcep.shape[1]), radians, parameters.warping)
    # An excitation of unit power is spread more thinly over a wider band.
    level = np.log(voice.sample_rate / rate) / 2
    level -= _FALL_NEPERS * ((hz - rate / 2) / _FALL_HZ).clip(0, 1)
    rows = from_power_spectra(np.exp(2 * np.vstack([each, level])), order, voice.warping)
    return mcep @ rows[:-1] + rows[-1]


def _in_voice_bands(hnr_db: Floats, rate: int, voice: VoiceData) -> Floats:
    given, wanted = (hnr_db.shape[1], rate), (voice.model.dimensions[HNR], voice.sample_rate)
    if given == wanted:
        return hnr_db
    old, new = (np.convolve(erb_edges_hz(*bands), [0.5, 0.5], "valid") for bands in (given, wanted))
    return hnr_db @ np.array([np.interp(new, old, band) for band in np.eye(len(old))])
