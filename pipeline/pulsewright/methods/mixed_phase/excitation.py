"""`mixed-phase` makes a short waveform for each mark, from a pulse of the speaker's own phase."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, ClassVar, NamedTuple

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Signal, Spectra
from pulsewright.base.bounds import Between
from pulsewright.dsp.contour import bridge_unvoiced, to_log_f0
from pulsewright.dsp.grains import add_rows
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.melcepstrum import log_amplitude, minimum_phase
from pulsewright.dsp.spectra import erb_crossfades, fast_length
from pulsewright.dsp.units import between_frames, samples_per_frame
from pulsewright.methods.mixed_phase import enhancement
from pulsewright.speaking.excitation.interface import Excitation
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import EPOCHS, HNR, PITCH, SPECTRUM

TAIL_FRAMES = 2  # The vocal folds go on for a period or two after a pitch tracker has lost them.
DRIER_DB = 20  # The fastest speech has this much less reflection, which would blur its sounds.
# A grain has room for its noise and its open phase before the mark, and for ringing after it.
GRAIN_SECONDS, _LEAST_PERIODS, SHARE_BEFORE = 0.04, 3, 1 / 3
# What analysis finds aperiodic lower down is movement, and noise there is heard as hoarseness.
NOISE_FROM_HZ = 800
RUMBLE_SHARE = 0.4  # Below this share of F0 lies the offset, which would thump as voicing starts.


class MixedPhase(Excitation):
    needs = (EPOCHS, HNR)
    uses_clusters = False
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    preference = 7
    controlled_settings: ClassVar = {
        "formant_contrast": 0.0,
        "attack_contrast": 0.0,
        "reflections_db": -100.0,
    }

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        hnr_offset_db: Annotated[float, Between(-40, 40)] = 2.0
        formant_contrast: Annotated[float, Between(0, 2)] = 0.25
        attack_contrast: Annotated[float, Between(0, 2)] = 0.8
        reflections_db: Annotated[float, Between(-100, 0)] = -17.0

    first_used_in = dict.fromkeys(vars(Settings()), "render")

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        return learned["phase"].ndim == 1 and len(learned["phase"]) > 1

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        tail = round(TAIL_FRAMES / (1 + parameters.options.speed_up))
        recent = np.convolve(parameters.f0_hz > 0, np.ones(1 + tail))[: len(parameters.f0_hz)]
        lf0 = to_log_f0(np.where(recent > 0, bridge_unvoiced(parameters.f0_hz), 0))
        return super().planned(parameters.with_streams({PITCH: lf0}), learned)

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        periods, speech = self._periods(parameters), np.zeros(parameters.sample_count)
        for some in in_blocks(len(periods.times)):
            block = _Periods._make(each[some] for each in periods)
            least = max(GRAIN_SECONDS * self.sample_rate, _LEAST_PERIODS * block.lengths.max())
            size = 2 * fast_length(int(least / 2))
            before, starts = int(SHARE_BEFORE * size), np.floor(block.times).astype(np.int64)
            source = _source(block, learned["phase"], size, before, self.sample_rate, rng)
            filters = _filters(block, block.times - starts, size, parameters.warping)
            add_rows(speech, np.fft.irfft(source * filters), starts - before)
        reflections_db = self.settings.reflections_db - DRIER_DB * parameters.options.speed_up
        return enhancement.with_reflections(speech, reflections_db, self.sample_rate)

    def _periods(self, parameters: Parameters) -> "_Periods":
        options, warping = parameters.options, parameters.warping
        marks, mcep = parameters.all_marks(), parameters.streams[SPECTRUM]
        places = marks.times / samples_per_frame(self.sample_rate)
        attacks = self.settings.attack_contrast * (1 - options.speed_up) if options.enhance else 0
        mcep = between_frames(enhancement.with_sharper_attacks(mcep, attacks, warping), places)
        detail = mcep @ enhancement.formant_contrast(mcep.shape[1], warping, self.sample_rate)
        formants = np.where(marks.voiced & options.enhance, self.settings.formant_contrast, 0)
        enhanced = mcep + formants[:, None] * detail
        offset_db = self.settings.hnr_offset_db - options.breath
        hnr_db = between_frames(parameters.streams[HNR], places) + offset_db
        return _Periods(marks.times, marks.periods, marks.voiced, mcep, enhanced, hnr_db)


class _Periods(NamedTuple):
    """Each has a row for every mark. `mcep` gives the power, and `enhanced` the spectrum."""

    times: Floats
    lengths: Floats
    voiced: Bools
    mcep: Floats
    enhanced: Floats
    hnr_db: Floats


def _source(
    periods: _Periods, phase: Floats, size: int, before: int, rate: int, rng: np.random.Generator
) -> Spectra:
    """Return flat spectra of a pulse and its noise, which lie `before` samples into the grain."""
    hz = np.fft.rfftfreq(size, 1 / rate)
    own = np.interp(hz, np.linspace(0, rate / 2, len(phase)), phase)
    pulse = np.exp(1j * (own - 2 * np.pi * hz * before / rate)).astype(np.complex64)
    bands = erb_crossfades(hz, periods.hnr_db.shape[1], rate) * np.log(10) / 10
    ratios = np.exp(_single(periods.hnr_db) @ _single(bands))
    aperiodic = _single(hz**4 / (hz**4 + NOISE_FROM_HZ**4)) / (1 + ratios)
    aperiodic[~periods.voiced] = 1
    noise = np.fft.rfft(_noise(periods, size, before, rng))
    return np.sqrt(1 - aperiodic) * pulse + np.sqrt(aperiodic) * noise


def _noise(periods: _Periods, size: int, before: int, rng: np.random.Generator) -> Floats:
    """Return grains of unit energy. In voiced speech, the noise is a burst at each closure."""
    reaches = _single(np.where(periods.voiced, 0.5, 1) * periods.lengths)[:, None]
    reach = min(int(reaches.max()), before)
    lags = np.arange(-reach, reach + 1, dtype=np.float32)
    windows = np.cos(np.pi / 2 * np.minimum(abs(lags) / reaches, 1)) / np.sqrt(reaches)
    grains = np.zeros((len(reaches), size), dtype=np.float32)
    noise = rng.standard_normal(windows.shape, dtype=np.float32)
    grains[:, before - reach : before + reach + 1] = windows * noise
    return grains


def _filters(periods: _Periods, delays: Floats, size: int, warping: float) -> Spectra:
    """Return minimum-phase responses, with a period's energy and delayed by part of a sample."""
    to_log_amplitude, to_phase, radians = _transforms(periods.mcep.shape[1], size, warping)
    plain, gains = (np.exp(_single(c) @ to_log_amplitude) for c in (periods.mcep, periods.enhanced))
    powers = [np.einsum("ij,ij->i", each, each, dtype=np.float64) for each in (plain, gains)]
    gains *= _single(np.sqrt(periods.lengths * np.divide(*powers)))[:, None]
    cutoffs = _single(2 * np.pi * RUMBLE_SHARE / periods.lengths)
    below = np.outer(cutoffs**-4, radians**4)
    gains *= below / np.sqrt(1 + below * below)
    phases = _single(periods.enhanced) @ to_phase - np.outer(_single(delays), radians)
    return np.stack([gains * np.cos(phases), gains * np.sin(phases)], -1).view(np.complex64)[..., 0]


@lru_cache(maxsize=16)
def _transforms(count: int, size: int, warping: float) -> tuple[Floats, Floats, Floats]:
    """Return the matrices from mel-cepstra to log amplitude and to phase, and the bins' radians."""
    radians, each = np.linspace(0, np.pi, size // 2 + 1), np.eye(count)
    amplitude, phase = (f(each, radians, warping) for f in (log_amplitude, minimum_phase))
    return _single(amplitude), _single(phase), _single(radians)


def _single(values: Floats) -> Floats:
    """numpy's exponentials and sines are several times as fast in single precision."""
    return values.astype(np.float32)
