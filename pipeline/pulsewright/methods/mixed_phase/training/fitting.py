"""The network and the room are fitted through the synthesiser, by Adam (Kingma and Ba 2015).

Every step from their weights to the samples is linear or an exponential, so the gradient is written
out here, and building needs no library for it.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.fft import irfft, rfft

from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.dsp.grains import cut
from pulsewright.dsp.spectra import fast_length
from pulsewright.dsp.units import samples_in
from pulsewright.methods.mixed_phase import network, room
from pulsewright.methods.mixed_phase.grains import Grains, Periods
from pulsewright.methods.mixed_phase.training.loss import energy_distance
from pulsewright.speaking.excitation.parameters import Parameters

EXCERPTS_IN_A_STEP = 3
# An excerpt lacks what rang into it and the context of its ends, so those frames are not compared.
_LEADING_FRAMES, _TRAILING_FRAMES = 8, 4
_FIRST_ROOM_SHARE = 0.3  # A room is soon learned, and a wrong one is slow to fade.
_DECAYS = (0.8, 0.98)  # These are Adam's, and short because training is.
# These are the learning rates. An output's falls with its order, as the size of a cepstrum does.
_HIDDEN_RATE, _ROOM_RATE, _DIRECT_SHARE = 4e-3, 4e-4, 0.3
_OUTPUT_RATES = (4e-4, 2e-3, 1.2e-3)
_LEAST_DEVIATION = 0.01  # An input that never varied must not be divided by 0.


class Example(NamedTuple):
    parameters: Parameters
    periods: Periods
    inputs: Floats
    samples: Signal


def fitted(examples: Sequence[Example], phase: Floats, steps: int, sample_rate: int) -> Arrays:
    """Return the network's arrays, and the reflections as `room`."""
    rng, marks = np.random.default_rng(0), sum(len(each.inputs) for each in examples)
    means = np.sum([each.inputs.sum(axis=0) for each in examples], axis=0) / marks
    scatter = np.sum([np.square(each.inputs - means).sum(axis=0) for each in examples], axis=0)
    count = len(means) + 1
    weights = {
        "means": means,
        "deviations": np.sqrt(scatter / marks) + _LEAST_DEVIATION,
        "hidden": rng.standard_normal((count, network.HIDDEN)) / np.sqrt(3 * count),
        "output": np.zeros((count + network.HIDDEN, network.PHASE.stop)),
        "room": _FIRST_ROOM_SHARE * room.stand_in(sample_rate),
    }
    weights = {name: each.astype(np.float32) for name, each in weights.items()}
    rates: dict[str, Floats | float] = {"hidden": _HIDDEN_RATE, "room": _ROOM_RATE}
    rates["output"] = _output_rates(count)
    moments = {name: np.zeros((2, *weights[name].shape), np.float32) for name in rates}
    for step in range(steps):
        chosen = rng.integers(len(examples), size=EXCERPTS_IN_A_STEP)
        found = [gradients(examples[at], weights, phase, rng)[1] for at in chosen]
        for name, (mean, square) in moments.items():
            gradient = np.sum([each[name] for each in found], axis=0)
            mean += (1 - _DECAYS[0]) * (gradient - mean)
            square += (1 - _DECAYS[1]) * (gradient**2 - square)
            # The rate falls to 0 in the second half. The first steps are shortened by the moments'
            # start at 0, which serves as a warm-up.
            unbiased = np.sqrt(square / (1 - _DECAYS[1] ** (step + 1))) + 1e-20
            weights[name] -= rates[name] * min(1, 2 - 2 * step / steps) * mean / unbiased
    return weights


def gradients(
    example: Example, weights: Arrays, phase: Floats, rng: np.random.Generator
) -> tuple[float, Arrays]:
    """Render an excerpt twice. Return its distance from the recording, and the gradients."""
    parameters, periods, inputs, recorded = example
    rate, length = parameters.sample_rate, len(recorded)
    seen = network.activations(inputs, weights)
    grains = Grains(periods, seen @ weights["output"], phase, parameters)
    pulses, *noises = grains.parts(grains.noise(rng), grains.noise(rng))
    dry = np.zeros((2, length), np.float32)
    for speech, noise in zip(dry, noises, strict=True):
        grains.add(speech, pulses + noise)
    size = fast_length(length + len(weights["room"]))
    sources = rfft(dry, size)
    response = rfft(room.response(weights["room"]).astype(np.float32), size)
    compared = slice(samples_in(_LEADING_FRAMES, rate), -samples_in(_TRAILING_FRAMES, rate))
    made, remade = irfft(sources * response, size)[:, :length][:, compared]

    by_sample = np.zeros(length, np.float32)
    distance, by_sample[compared] = energy_distance(recorded[compared], made, remade, rate)
    by_bin = rfft(by_sample, size)
    by_room, by_dry = irfft(by_bin * np.conj([sources[0], response]), size)
    half = grains.size // 2
    by_grain = cut(by_dry[:length], grains.starts + half, half)[:, :-1].astype(np.float32)
    by_spectrum = rfft(by_grain * (1 / half)).conj()
    # A real part is the gradient of a log amplitude, and an imaginary part minus that of a phase.
    pulse, noise = by_spectrum * pulses, by_spectrum * noises[0]
    both, cosines, sines = pulse + noise, grains.cosines.T, grains.sines.T
    for_filter, for_noise, for_phase = (part.stop - part.start for part in network.PARTS)
    by_filter = both.real @ cosines[:, :for_filter] - both.imag @ sines[:, :for_filter]
    by_noise, by_phase = (
        noise.real @ cosines[:, :for_noise],
        pulse.imag @ sines[:, 1:][:, :for_phase],
    )
    by_output = np.hstack([by_filter, by_noise, -by_phase])
    standard, hidden = np.hsplit(seen, [-network.HIDDEN])
    by_hidden = (by_output @ weights["output"][-network.HIDDEN :].T) * (hidden > 0)
    return distance, {
        "hidden": standard.T @ by_hidden,
        "output": seen.T @ by_output,
        "room": by_room[: len(weights["room"])] * (room.stand_in(rate) != 0),
    }


def _output_rates(input_count: int) -> Floats:
    """The inputs that reach the outputs directly are many and alike, so each moves them less."""
    by_part = zip(_OUTPUT_RATES, network.PARTS, strict=True)
    columns = [rate / np.sqrt(1 + np.arange(part.stop - part.start) / 8) for rate, part in by_part]
    rows = np.repeat([_DIRECT_SHARE, 1], [input_count - 1, 1 + network.HIDDEN])
    return np.outer(rows, np.concatenate(columns)).astype(np.float32)
