"""Changes of timbre (Acero 1998, section 6): warping, equalising, loudness and breathiness."""

from dataclasses import dataclass, fields, replace

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError
from pulsewright.dsp.fir import filtered
from pulsewright.dsp.formants import warped_lsf, warped_mcep
from pulsewright.dsp.pulses import voicing
from pulsewright.excitation.interface import Parameters
from pulsewright.labels.tiers import Curve
from pulsewright.model.streams import SHARPENING, SPECTRUM, TRACT

MAX_FORMANT_FACTOR = 2.0
MAX_DB = 40.0
# Each dB of loudness is one dB at the pivot, and this much more for each octave above it.
_TILT_PER_OCTAVE, _PIVOT_HZ, _TILTED_HZ = 0.12, 500, (250, 4000)
# The noise that more breath adds where there was none: -20 dB from this frequency up.
_BREATH_HZ, _BREATH_POWER = 2000, 0.01
_WARPS = {SPECTRUM: warped_mcep, SHARPENING: warped_mcep, TRACT: warped_lsf}


@dataclass(frozen=True, kw_only=True)
class Timbre:
    """Each field is the option of the same name."""

    formant: float = 1.0
    warp: Curve | None = None
    equalise: Curve | None = None
    loudness: float = 0.0
    volume: float = 0.0
    breath: float = 0.0

    def __post_init__(self) -> None:
        if not 1 / MAX_FORMANT_FACTOR <= self.formant <= MAX_FORMANT_FACTOR:
            raise InputError(
                f"The formant factor must be from {1 / MAX_FORMANT_FACTOR:g} to "
                f"{MAX_FORMANT_FACTOR:g}, not {self.formant:g}."
            )
        for name in ("breath", "loudness", "volume"):
            if not abs(decibels := getattr(self, name)) <= MAX_DB:
                raise InputError(f"The {name} must be within {MAX_DB:g} dB, not {decibels:g}.")
        if self.equalise and not abs(self.equalise.values).max() <= MAX_DB:
            raise InputError(f"--equalise takes gains within {MAX_DB:g} dB.")
        if self.warp and not (np.diff(self.warp, prepend=0) > 0).all():
            raise InputError("--warp must keep frequencies above 0, and in their order.")

    @property
    def asked(self) -> list[str]:
        """The fields that change anything."""
        values = ((f.name, getattr(self, f.name), f.default) for f in fields(self))
        return [name for name, now, usual in values if isinstance(now, Curve) or now != usual]

    @property
    def moves_formants(self) -> bool:
        return self.formant != 1 or self.warp is not None

    def origins_hz(self, hz: Floats, sample_rate: int) -> Floats:
        """Which of the old frequencies each of the result's takes its spectrum from."""
        unscaled, top = hz / self.formant, sample_rate / 2
        if self.warp:
            below = np.array(self.warp)[:, np.max(self.warp, axis=0) < top]
            unscaled = np.interp(unscaled, [0, *below[1], top], [0, *below[0], top])
        return np.minimum(unscaled, top)

    def with_formants_moved(self, parameters: Parameters) -> Parameters:
        if not self.moves_formants:
            return parameters
        streams, rate = parameters.streams, parameters.sample_rate
        moved = {n: _WARPS[n](streams[n], self.origins_hz, rate) for n in streams if n in _WARPS}
        return replace(parameters, streams={**streams, **moved})

    def gains_db(self, hz: Floats) -> Floats:
        """Soft speech has a steeper spectral tilt than loud speech, so `loudness` changes both."""
        tilt = _TILT_PER_OCTAVE * np.log2(hz.clip(*_TILTED_HZ) / _PIVOT_HZ)
        gains = self.volume + self.loudness * (1 + tilt)
        return gains + self.equalise.at(hz) if self.equalise else gains

    def equalised(self, speech: Signal, sample_rate: int) -> Signal:
        if not (self.equalise or self.loudness):
            return speech * 10 ** (self.volume / 20) if self.volume else speech
        return filtered(speech, lambda hz: 10 ** (self.gains_db(hz) / 20), sample_rate)

    def breathy(self, noise: Floats, periodic: Floats, hz: Floats) -> Floats:
        """The magnitudes of the noise in voiced speech, given its own and the periodic part's."""
        gain = 10 ** (self.breath / 10)
        added = max(0, gain - 1) * _BREATH_POWER * np.minimum(hz / _BREATH_HZ, 1) ** 2
        return np.sqrt(gain * noise**2 + added * periodic**2)

    def with_aspiration(
        self, excitation: Signal, parameters: Parameters, rng: np.random.Generator
    ) -> Signal:
        """More breath for a flat excitation of unit power, whose own noise cannot be turned up."""
        if self.breath <= 0:
            return excitation
        count, rate, none, unit = len(excitation), parameters.sample_rate, np.zeros(1), np.ones(1)
        noise = filtered(rng.standard_normal(count), lambda hz: self.breathy(none, unit, hz), rate)
        return excitation + noise * voicing(parameters.f0_hz, count, rate)

    def noise_gains(self, parameters: Parameters) -> Signal:
        """For each sample of an excitation's own noise. Unvoiced speech keeps its level."""
        voiced = voicing(parameters.f0_hz, parameters.sample_count, parameters.sample_rate)
        return 1 + (10 ** (self.breath / 20) - 1) * voiced
