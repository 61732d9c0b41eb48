"""The voice supplies what an excitation needs, and a program's parameters lack.

The vocal tract and the energy follow from the mel-cepstra. The rest is what the voice would
predict for the phones that it recognises in them.
"""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.dsp.formants import reshaped
from pulsewright.dsp.lpc import fit_all_pole, from_polynomials, inverse_power, stable_polynomials
from pulsewright.dsp.melcepstrum import log_amplitude, log_gain
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.engine.durations import check_length
from pulsewright.speaking.engine.editing.recognition import recognised
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.model.states import phone_codes, phone_frames
from pulsewright.speaking.model.streams import ENERGY, GAIN, PHONES, SOURCE, SPECTRUM, TRACT
from pulsewright.speaking.voice.data import VoiceData

_FRAMES_AT_ONCE = 512  # The spectra of so many frames take little memory.


def completed(parameters: Parameters, voice: VoiceData, excitation: Excitation) -> Parameters:
    model, clusters, count = voice.model, parameters.clusters, parameters.frame_count
    streams = {GAIN: np.zeros((count, 1)), **parameters.streams}
    missing = ({*excitation.needs} & {*model.streams, PHONES}) - streams.keys()
    if missing or (excitation.uses_clusters and (clusters < 0).any()):
        check_length(count / FRAMES_PER_SECOND)
        timeline = recognised(parameters, model)
        leaves = model.streams[SPECTRUM].trees.leaves(timeline.answers)
        clusters = np.where(clusters < 0, np.repeat(leaves, timeline.durations.ravel()), clusters)
        if PHONES in missing:
            streams[PHONES] = phone_frames(phone_codes(timeline.contexts), timeline.durations)
        for name in missing - {PHONES, ENERGY, TRACT}:
            streams[name] = timeline.equations(model.streams[name]).solve()
    if ENERGY in missing:
        streams[ENERGY] = _energy_db(streams[SPECTRUM], voice.warping)
    if TRACT in missing:
        streams[TRACT] = _tract_lsf(streams[SPECTRUM], streams.get(SOURCE), voice)
    return replace(parameters, streams=streams, clusters=clusters)


def with_mcep_edits_followed(parameters: Parameters, before: Mapping[str, Floats]) -> Parameters:
    """Carry an edit of the mel-cepstra over to the vocal tract and the energy, if those had none.

    The glottal excitations read only those two, and so would not let the edit be heard.
    """
    streams, mcep, old = {**parameters.streams}, parameters.streams[SPECTRUM], before.get(SPECTRUM)
    if old is None or len(old) != len(mcep) or np.array_equal(old, mcep):
        return parameters
    change = np.zeros((len(mcep), max(mcep.shape[1], old.shape[1])))
    change[:, : mcep.shape[1]] += mcep
    change[:, : old.shape[1]] -= old
    edited = change.any(axis=1)
    kept = {n for n in before.keys() & streams.keys() if np.array_equal(streams[n], before[n])}
    if TRACT in kept and change[:, 1:].any():
        tract = streams[TRACT] = streams[TRACT].copy()
        tract[edited] = reshaped(tract[edited], change[edited], parameters.sample_rate)
    if ENERGY in kept:
        now, then = (_energy_db(each, parameters.warping) for each in (mcep, old))
        streams[ENERGY] = streams[ENERGY] + (now - then)
    return replace(parameters, streams=streams)


def _energy_db(mcep: Floats, warping: float) -> Floats:
    return log_gain(mcep, warping)[:, None] * 20 / np.log(10)


def _tract_lsf(mcep: Floats, source_lsf: Floats | None, voice: VoiceData) -> Floats:
    """Fit the all-pole filter that turns the source's spectrum into that of the mel-cepstra."""
    radians, pieces = np.linspace(0, np.pi, fft_size(voice.sample_rate) // 2 + 1), []
    for first in range(0, len(mcep), _FRAMES_AT_ONCE):
        some = slice(first, first + _FRAMES_AT_ONCE)
        power = np.exp(2 * log_amplitude(mcep[some], radians, voice.warping)) + NOISE_FLOOR
        if source_lsf is not None:
            power *= inverse_power(stable_polynomials(source_lsf[some]), len(radians))
        pieces.append(from_polynomials(fit_all_pole(power, voice.model.dimensions[TRACT])))
    return np.concatenate(pieces)
