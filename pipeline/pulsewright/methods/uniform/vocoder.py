"""`uniform` makes all periods alike, voiced or not. `lpc-hnm` is its baseline (Cabral 2013)."""

from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.bounds import Between
from pulsewright.building.analysis.closures import polarity
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.pitch import own_f0, own_range, rapt_with_bias
from pulsewright.building.resynth.interface import Target, Vocoder
from pulsewright.dsp.contour import periods_at, pitch_marks, voicing
from pulsewright.dsp.filters import high_passed
from pulsewright.dsp.formants import warped_lsf
from pulsewright.dsp.grains import pulse_train, triangular_envelope
from pulsewright.dsp.lpc import all_pole_filter, all_zero_filter, from_polynomials
from pulsewright.dsp.spectra import energy_db, fast_length
from pulsewright.dsp.units import between_frames, frame_centres, rounded, samples_per_frame
from pulsewright.methods.glottal.excitation import at_level
from pulsewright.methods.uniform import excitation as uniform
from pulsewright.methods.uniform.training.trainer import analyse, predictors

_BANDS = 8  # A boundary is placed more finely by these bands than by the five of a voice's HNR.


class Uniform(Vocoder):
    @dataclass(frozen=True)
    class Settings(Vocoder.Settings, uniform.UniformSettings):
        boundary: Literal["fixed", "estimated"] = "fixed"

    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        # The tracker gives two numbers for the whole recording, and decides nothing for a frame.
        rate, f0_hz = target.sample_rate, own_f0(samples, target.sample_rate)
        sign = polarity(samples, rate, f0_hz)
        marks, periods = analyse(sign * samples, rate, f0_hz)
        lsf = marks.by_frame(from_polynomials(periods.tracts), len(samples), rate)
        if self.settings.boundary == "estimated":
            contour = marks.by_frame(rate / marks.periods, len(samples), rate).clip(40, 1000)
            hnr_db = band_hnr_db(all_zero_filter(samples, lsf, rate), rate, contour, _BANDS)
            own = between_frames(hnr_db, marks.times / samples_per_frame(rate))
            periods = periods._replace(boundaries_hz=uniform.boundaries_hz(own, rate))
        times = target.pulses(marks.times)
        places = np.interp(target.timing.to_source(times), marks.times, np.arange(len(marks)))
        nearest = periods.at(rounded(places))
        excitation = uniform.excite(nearest, times, self.settings, target.length, rate, rng)
        return sign * _filtered(excitation, samples, lsf, target)


class LpcHnm(Vocoder):
    """Voiced speech has impulses below 4 kHz, and noise above (section 3.1)."""

    @dataclass(frozen=True)
    class Settings(Vocoder.Settings):
        voicing_bias: Annotated[float, Between(-1, 1)] = 0.0

    def resynthesise(self, samples: Signal, target: Target, rng: np.random.Generator) -> Signal:
        rate, count = target.sample_rate, target.length
        own_hz = rapt_with_bias(samples, rate, own_range(samples, rate), self.settings.voicing_bias)
        f0_hz = target.f0_hz(own_hz)
        pulses, voiced = pulse_train(f0_hz, count, rate), voicing(f0_hz, count, rate)
        marks = pitch_marks(f0_hz, count, rate)
        triangles = triangular_envelope(marks, periods_at(f0_hz, marks, rate), count)
        noise, size = rng.standard_normal(count), fast_length(count + rate // 10)
        parts = np.fft.rfft(np.array([[pulses], [noise * triangles * np.sqrt(voiced)]]), size)
        hz, boundary = np.fft.rfftfreq(size, 1 / rate), np.array([uniform.FIXED_BOUNDARY_HZ])
        [both] = uniform.mixed(parts[0], parts[1], hz, boundary)
        excitation = np.fft.irfft(both, size)[:count] + noise * np.sqrt(1 - voiced)
        lsf = _frame_lsf(samples, len(own_hz), rate)
        return polarity(samples, rate, own_hz) * _filtered(excitation, samples, lsf, target)


def _frame_lsf(signal: Signal, frame_count: int, rate: int) -> Floats:
    return from_polynomials(predictors(signal, rounded(frame_centres(frame_count, rate)), rate))


def _filtered(excitation: Signal, recording: Signal, lsf: Floats, target: Target) -> Signal:
    """Give a flat excitation the colour of the recording's residual, its filter and its energy."""
    rate, change = target.sample_rate, target.change
    wanted_db = target.frames(energy_db(high_passed(recording, rate), rate, len(lsf))[:, 0])
    colours = target.frames(_frame_lsf(all_zero_filter(recording, lsf, rate), len(lsf), rate))
    tract = target.frames(lsf)
    if change.moves_formants:
        colours, tract = (warped_lsf(each, change.origins_hz, rate) for each in (colours, tract))
    return at_level(all_pole_filter(excitation, colours, rate), colours, tract, wanted_db, rate)
