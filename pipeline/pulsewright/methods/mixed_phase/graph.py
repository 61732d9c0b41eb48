"""`mixed-phase` is written here as an ONNX graph, in the steps of `excitation.py`."""

import numpy as np

from pulsewright.base.arrays import Arrays, Floats
from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.sequences import (
    between_frames,
    previous,
    smoothed,
    windows,
)
from pulsewright.building.export.piper.graph.tensors import Tensor, tensor
from pulsewright.building.export.piper.graph.trajectories import Parameters, log_gain
from pulsewright.building.export.piper.graph.waveform import (
    Marks,
    all_marks,
    convolved,
    fourier_basis,
)
from pulsewright.dsp.marks import LONGEST_UNVOICED_SECONDS, MARKS_AT_ONCE
from pulsewright.dsp.melcepstrum import warp
from pulsewright.dsp.spectra import erb_crossfades, fast_length
from pulsewright.methods.mixed_phase import enhancement, excitation
from pulsewright.methods.mixed_phase.excitation import MixedPhase
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM

# A voice that was built without `hnr` gets these, which SLT has in voiced speech.
_USUAL_HNR_DB = np.array([[22.0, 18.0, 11.0, 2.0, -4.0]])


def render(parameters: Parameters, settings: MixedPhase.Settings, learned: Arrays) -> Tensor:
    """Return the waveform. A voice that has learned no phase gets the minimum phase."""
    rate, warping, count = (
        parameters.sample_rate,
        parameters.warping,
        parameters.dimensions[SPECTRUM],
    )
    marks = all_marks(*_with_tails(parameters), rate)
    attacks = settings.attack_contrast * (1 - parameters.speed_up)
    mcep = _with_sharper_attacks(parameters.streams[SPECTRUM], count, attacks, warping)
    mcep = between_frames(mcep, marks.places)
    contrast = settings.formant_contrast * enhancement.formant_contrast(count, warping, rate)
    enhanced = mcep + marks.voiced[:, None] * (mcep @ contrast)
    hnr_db = between_frames(parameters.streams.get(HNR, tensor(_USUAL_HNR_DB)), marks.places)
    hnr_db = hnr_db + settings.hnr_offset_db
    bands = parameters.dimensions.get(HNR, _USUAL_HNR_DB.size)
    size = 2 * fast_length(int(excitation.GRAIN_SECONDS * rate / 2))

    def add_block(number: Tensor, speech: Tensor) -> tuple[bool, Tensor]:
        some = slice(number * MARKS_AT_ONCE, (number + 1) * MARKS_AT_ONCE)
        own = Marks._make(each[some] for each in marks)
        a, b = _source(own, hnr_db[some], bands, learned.get("phase", np.zeros(2)), size, rate)
        c, d = _filters(own, mcep[some], enhanced[some], count, size, warping)
        return True, _add_grains(speech, a * c - b * d, a * d + b * c, own.starts + size, size)

    silence = tx.full(parameters.sample_count + 2 * size, 0.0)
    blocks = (marks.starts.length() + MARKS_AT_ONCE - 1) // MARKS_AT_ONCE
    speech = tx.loop(add_block, silence, most=blocks)[size:-size]
    level_db = settings.reflections_db - excitation.DRIER_DB * parameters.speed_up
    gain = tx.exp(level_db * (np.log(10) / 20))
    return (speech + gain * convolved(speech, enhancement.reflections(rate))) / tx.sqrt(
        1 + gain * gain
    )


def _with_tails(parameters: Parameters) -> tuple[Tensor, Tensor]:
    """Return F0 and voicing, which goes on at its last pitch for a frame or two."""
    f0_hz, voiced = tx.exp(parameters.streams[PITCH][:, 0]), parameters.voiced
    tail = tx.rint(excitation.TAIL_FRAMES / (1 + parameters.speed_up))
    for frames in range(excitation.TAIL_FRAMES):
        f0_hz = tx.where(voiced, f0_hz, previous(f0_hz, 0))
        voiced = voiced | (previous(voiced, False) & (tail > frames))
    return f0_hz, voiced


def _with_sharper_attacks(mcep: Tensor, count: int, amount: Tensor, warping: float) -> Tensor:
    shares = np.where(np.arange(count) < enhancement.BROAD_CEPSTRA, 1, enhancement.FINE_SHARE)
    sharper = mcep + amount * shares * (mcep - smoothed(mcep, enhancement.ATTACK_FRAMES))
    before, after = (log_gain(each, count, warping, enhancement.GRID) for each in (mcep, sharper))
    loudest = windows(before, 2 * enhancement.ATTACK_FRAMES).max(axis=0)
    excess = (after - loudest - enhancement.OVERSHOOT_NEPERS).at_least(0)
    return sharper - excess[:, None] * np.eye(1, count)


def _source(
    marks: Marks, hnr_db: Tensor, bands: int, phase: Floats, size: int, rate: int
) -> tuple[Tensor, Tensor]:
    """Return the real and imaginary parts of the flat spectra of a pulse and its noise."""
    hz = np.fft.rfftfreq(size, 1 / rate)
    own = np.interp(hz, np.linspace(0, rate / 2, len(phase)), phase)
    # An unvoiced mark has no harmonics, and noise at every frequency.
    voiced = marks.voiced[:, None].floats()
    ratios = tx.exp(hnr_db @ (erb_crossfades(hz, bands, rate) * np.log(10) / 10))
    aperiodic = (hz**4 / (hz**4 + excitation.NOISE_FROM_HZ**4)) / (1 + ratios)
    aperiodic = aperiodic.at_least(1 - voiced)
    pulse, noise = tx.sqrt(1 - aperiodic), tx.sqrt(aperiodic)
    # The even and the odd part of white noise are independent, so each is drawn by itself.
    lags = np.arange(round(LONGEST_UNVOICED_SECONDS * rate))
    reaches = ((1 - voiced / 2) * marks.periods[:, None]).at_most(len(lags))
    window = tx.cos(np.pi / 2 * (lags / reaches).at_most(1)) / tx.sqrt(reaches)
    twice = np.sqrt(np.where(lags > 0, 2, 1))[:, None]
    even, odd = (
        (window * tx.uniform_noise(window, seed)) @ (twice * basis)
        for seed, basis in enumerate(fourier_basis(len(lags), len(hz), size), start=1)
    )
    return pulse * np.cos(own) + noise * even, pulse * np.sin(own) + noise * odd


def _filters(
    marks: Marks, mcep: Tensor, enhanced: Tensor, count: int, size: int, warping: float
) -> tuple[Tensor, Tensor]:
    """Return minimum-phase responses, with a period's energy and delayed by part of a sample."""
    radians = np.linspace(0, np.pi, size // 2 + 1)
    angles = tx.arange(count)[:, None] * warp(radians, warping)
    gains = tx.exp(enhanced @ tx.cos(angles))
    powers = tx.exp(mcep @ (2 * tx.cos(angles))).sum(axis=1) / (gains * gains).sum(axis=1)
    squares = marks.periods * marks.periods / (2 * np.pi * excitation.RUMBLE_SHARE) ** 2
    below = (squares * squares)[:, None] * radians**4
    gains = gains * tx.sqrt(marks.periods * powers)[:, None] * below / tx.sqrt(1 + below * below)
    with_delays = tx.concat([enhanced, marks.delays[:, None]], axis=1)
    phases = with_delays @ -tx.concat([tx.sin(angles), radians[None]])
    return gains * tx.cos(phases), gains * tx.sin(phases)


def _add_grains(speech: Tensor, real: Tensor, imaginary: Tensor, at: Tensor, size: int) -> Tensor:
    """Add the inverse transforms. Their even and odd parts give both halves for the work of one."""
    lags = np.arange(size // 2 + 1)
    once = np.where((lags == 0) | (lags == size // 2), 0.5, 1)
    cosines, sines = fourier_basis(len(lags), len(lags), size)
    even, odd = (
        part @ (basis * once[:, None] * (2 * once / size))
        for part, basis in ((real, cosines), (imaginary, sines))
    )
    # What would lie further before the mark than a grain reaches is the end of its ringing.
    mirrored = np.where(lags <= int(excitation.SHARE_BEFORE * size), -lags, size - lags)
    places = at[:, None] + np.concatenate([lags, mirrored])
    grains = tx.concat([even - odd, even + odd], axis=1)
    return tx.add_at(speech, places.reshape(-1), grains.reshape(-1))
