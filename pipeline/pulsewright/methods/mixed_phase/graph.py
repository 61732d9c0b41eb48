"""`mixed-phase` is written here as an ONNX graph, in the steps of `excitation.py`."""

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, unnest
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
from pulsewright.methods.mixed_phase import enhancement, excitation, grains, network, room
from pulsewright.methods.mixed_phase.excitation import MixedPhase
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM

# A voice that was built without `hnr` gets these, which SLT has in voiced speech.
_USUAL_HNR_DB = np.array([[22.0, 18.0, 11.0, 2.0, -4.0]])


def render(parameters: Parameters, settings: MixedPhase.Settings, learned: Arrays) -> Tensor:
    """Return the waveform. A voice that has learned nothing gets the minimum phase."""
    rate, warping, count = (
        parameters.sample_rate,
        parameters.warping,
        parameters.dimensions[SPECTRUM],
    )
    f0_hz, voiced = _with_tails(parameters)
    marks, voicing = all_marks(f0_hz, voiced, rate), voiced.floats()[:, None]
    shares = settings.learned_contrast, settings.attack_contrast
    frames = _sharpened(parameters, voicing, enhancement.transforms(learned, count, *shares))
    mcep = between_frames(frames, marks.places)
    contrast = settings.formant_contrast * enhancement.formant_contrast(count, warping, rate)
    mcep = _at_same_power(mcep, marks.voiced[:, None] * (mcep @ contrast), count, warping)
    hnr_db = between_frames(parameters.streams.get(HNR, tensor(_USUAL_HNR_DB)), marks.places)
    frames, weights = tx.concat([frames, voicing], axis=1), unnest("network", learned)
    corrections = settings.correction * _corrections(frames, count, hnr_db, marks, weights)
    terms, added = max(count, network.SPECTRUM.stop), corrections[:, network.SPECTRUM]
    filters = tx.pad(mcep, (0, 0), (0, terms - count))
    filters = filters + tx.pad(added, (0, 0), (0, terms - network.SPECTRUM.stop))
    hnr_db, phase = hnr_db + settings.hnr_offset_db, learned.get("phase", np.zeros(2))
    bands = parameters.dimensions.get(HNR, _USUAL_HNR_DB.size)
    size = 2 * fast_length(int(grains.GRAIN_SECONDS * rate / 2))
    phase = np.interp(np.linspace(0, 1, size // 2 + 1), np.linspace(0, 1, len(phase)), phase)

    def add_block(number: Tensor, speech: Tensor) -> tuple[bool, Tensor]:
        some = slice(number * MARKS_AT_ONCE, (number + 1) * MARKS_AT_ONCE)
        own = Marks._make(each[some] for each in marks)
        noise, dispersion = (corrections[some][:, part] for part in (network.NOISE, network.PHASE))
        noise_gains = tx.exp(noise @ tx.cos(_angles(network.NOISE, size, warping)))
        phases = phase - dispersion @ tx.sin(_angles(network.PHASE, size, warping, first=1))
        a, b = _source(own, hnr_db[some], bands, phases, noise_gains, size, rate)
        c, d = _filters(own, filters[some], terms, size, warping)
        return True, _add_grains(speech, a * c - b * d, a * d + b * c, own.starts + size, size)

    silence = tx.full(parameters.sample_count + 2 * size, 0.0)
    blocks = (marks.starts.length() + MARKS_AT_ONCE - 1) // MARKS_AT_ONCE
    speech = tx.loop(add_block, silence, most=blocks)[size:-size]
    reflections = room.reflections(learned, settings.reflections_db, rate)
    gain = tx.exp(parameters.speed_up * (-room.DRIER_DB * np.log(10) / 20))
    power = 1 + gain * gain * (reflections @ reflections)
    return (speech + gain * convolved(speech, reflections)) / tx.sqrt(power)


def _with_tails(parameters: Parameters) -> tuple[Tensor, Tensor]:
    """Return F0 and voicing, which goes on at its last pitch for a frame or two."""
    f0_hz, voiced = tx.exp(parameters.streams[PITCH][:, 0]), parameters.voiced
    tail = tx.rint(excitation.TAIL_FRAMES / (1 + parameters.speed_up))
    for frames in range(excitation.TAIL_FRAMES):
        f0_hz = tx.where(voiced, f0_hz, previous(f0_hz, 0))
        voiced = voiced | (previous(voiced, False) & (tail > frames))
    return f0_hz, voiced


def _sharpened(parameters: Parameters, voicing: Tensor, matrices: Floats) -> Tensor:
    mcep, count, warping = parameters.streams[SPECTRUM], matrices.shape[2], parameters.warping
    slow, share = (smoothed(each, enhancement.SLOW_FRAMES) for each in (mcep, voicing))
    parts = tx.concat([slow, (1 - parameters.speed_up) * (mcep - slow)], axis=1)
    if_unvoiced, if_voiced = (parts @ matrix[:-1] + matrix[-1] for matrix in matrices)
    sharper = mcep + if_unvoiced + share * (if_voiced - if_unvoiced)
    before, after = (log_gain(each, count, warping, enhancement.GRID) for each in (mcep, sharper))
    loudest = windows(before, 2 * enhancement.SLOW_FRAMES).max(axis=0)
    excess = (after - loudest - enhancement.OVERSHOOT_NEPERS).at_least(0)
    return sharper - excess[:, None] * np.eye(1, count)


def _at_same_power(mcep: Tensor, added: Tensor, count: int, warping: float) -> Tensor:
    cosines, widths = enhancement.mel_grid(count, warping)
    before, after = (tx.exp(each @ cosines) @ widths[:, None] for each in (mcep, mcep + added))
    return mcep + added + tx.log(before / after) * (np.eye(1, count) / 2)


def _corrections(
    frames: Tensor, count: int, hnr_db: Tensor, marks: Marks, weights: Arrays
) -> Tensor:
    """Return the network's outputs at each mark, given the frames' cepstra and voicing."""
    if not weights:
        return marks.periods[:, None] * np.zeros(network.PHASE.stop)
    own = between_frames(frames, marks.places)
    around = between_frames(frames, (marks.places[:, None] + network.LAGS).reshape(-1))
    around = around.reshape(-1, len(network.LAGS), count + 1) - own[:, None]
    around = around.reshape(-1, len(network.LAGS) * (count + 1))
    rows = tx.concat([own, around, hnr_db, tx.log(marks.periods)[:, None]], axis=1)
    rows = (rows - weights["means"]) / weights["deviations"]
    rows = rows.clip(-network.MOST_DEVIATIONS, network.MOST_DEVIATIONS)
    rows = tx.concat([rows, tx.full(rows.length(), 1.0)[:, None]], axis=1)
    hidden, output = (
        tx.stored(weights[n].astype(np.float16)).floats() for n in ("hidden", "output")
    )
    outputs = tx.concat([rows, (rows @ hidden).at_least(0)], axis=1) @ output
    return outputs.clip(-network.LARGEST_OUTPUT, network.LARGEST_OUTPUT)


def _angles(terms: slice, size: int, warping: float, first: int = 0) -> Tensor:
    """Return the angles of a series on the mel axis, as (terms, bins)."""
    orders = first + tx.arange(terms.stop - terms.start)
    return orders[:, None] * warp(np.linspace(0, np.pi, size // 2 + 1), warping)


def _source(
    marks: Marks, hnr_db: Tensor, bands: int, phases: Tensor, gains: Tensor, size: int, rate: int
) -> tuple[Tensor, Tensor]:
    """Return the real and imaginary parts of the flat spectra of a pulse and its noise."""
    hz = np.fft.rfftfreq(size, 1 / rate)
    # An unvoiced mark has no harmonics, and noise at every frequency.
    voiced = marks.voiced[:, None].floats()
    ratios = tx.exp(hnr_db @ (erb_crossfades(hz, bands, rate) * np.log(10) / 10))
    aperiodic = (hz**4 / (hz**4 + grains.NOISE_FROM_HZ**4)) / (1 + ratios)
    aperiodic = aperiodic.at_least(1 - voiced)
    pulse, noise = tx.sqrt(1 - aperiodic), gains * tx.sqrt(aperiodic)
    # The even and the odd part of white noise are independent, so each is drawn by itself.
    lags = np.arange(round(LONGEST_UNVOICED_SECONDS * rate))
    reaches = ((1 - voiced / 2) * marks.periods[:, None]).at_most(len(lags))
    window = tx.cos(np.pi / 2 * (lags / reaches).at_most(1)) / tx.sqrt(reaches)
    twice = np.sqrt(np.where(lags > 0, 2, 1))[:, None]
    even, odd = (
        (window * tx.uniform_noise(window, seed)) @ (twice * basis)
        for seed, basis in enumerate(fourier_basis(len(lags), len(hz), size), start=1)
    )
    return pulse * tx.cos(phases) + noise * even, pulse * tx.sin(phases) + noise * odd


def _filters(
    marks: Marks, mcep: Tensor, count: int, size: int, warping: float
) -> tuple[Tensor, Tensor]:
    """Return minimum-phase responses, with a period's energy and delayed by part of a sample."""
    radians, angles = np.linspace(0, np.pi, size // 2 + 1), _angles(slice(0, count), size, warping)
    squares = marks.periods * marks.periods / (2 * np.pi * grains.RUMBLE_SHARE) ** 2
    below = (squares * squares)[:, None] * radians**4
    gains = tx.exp(mcep @ tx.cos(angles)) * tx.sqrt(marks.periods)[:, None]
    gains = gains * below / tx.sqrt(1 + below * below)
    with_delays = tx.concat([mcep, marks.delays[:, None]], axis=1)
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
    mirrored = np.where(lags <= int(grains.SHARE_BEFORE * size), -lags, size - lags)
    places = at[:, None] + np.concatenate([lags, mirrored])
    samples = tx.concat([even - odd, even + odd], axis=1)
    return tx.add_at(speech, places.reshape(-1), samples.reshape(-1))
