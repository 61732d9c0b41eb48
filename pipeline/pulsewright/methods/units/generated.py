"""Generated speech in place of the units that the inventory lacks."""

from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Bools, Signal, runs, with_gaps_closed
from pulsewright.dsp.spectra import frame_powers
from pulsewright.dsp.units import per_sample, sample_frame, samples_in
from pulsewright.methods.baselines.mixed import Mixed
from pulsewright.speaking.excitation.parameters import Parameters, excerpt

_FADE_FRAMES = 3
# In which the filter settles.
_MARGIN_FRAMES = 6
_LEVEL_MS = 20
_MOST_GAIN = 2


def with_generated(
    speech: Signal, is_real: Bools, parameters: Parameters, rng: np.random.Generator
) -> Signal:
    """`mixed` speaks the other frames, with its pulses at the same marks as the units' epochs."""
    rate, marks = parameters.sample_rate, parameters.pitch_marks
    mixed = Mixed(Mixed.Settings(), rate)
    pulses = replace(
        parameters, given_marks=marks[parameters.f0_hz[parameters.frames_at(marks)] > 0]
    )
    padded = np.pad(1.0 * ~is_real, _FADE_FRAMES // 2, mode="edge")
    shares = np.convolve(padded, np.ones(_FADE_FRAMES), mode="valid") / _FADE_FRAMES
    whole = speech.copy()
    for start, stop in runs(with_gaps_closed(~is_real, 2 * _MARGIN_FRAMES)):
        frames = slice(sample_frame(max(0, start - _MARGIN_FRAMES), rate), stop + _MARGIN_FRAMES)
        generated = mixed.render(excerpt(pulses, frames.start, frames.stop), {}, rng)
        own = whole[samples_in(frames.start, rate) :][: len(generated)]
        own[:] = _crossfaded(own, generated, shares[frames], rate)
    return whole


def _crossfaded(real: Signal, generated: Signal, shares: Signal, sample_rate: int) -> Signal:
    """The two differ in phase, so their mix is brought back to the mean of their powers."""
    count, share = len(real), per_sample(shares, len(real), sample_rate)
    mix = real + share * (generated - real)
    powers = [
        frame_powers(each, sample_rate, len(shares), _LEVEL_MS) for each in (real, generated, mix)
    ]
    gains = np.sqrt((powers[0] + shares * (powers[1] - powers[0])) / powers[2]).clip(1, _MOST_GAIN)
    return mix * per_sample(np.where(shares % 1, gains, 1), count, sample_rate)
