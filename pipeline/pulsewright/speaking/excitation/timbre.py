"""A listener may warp, equalise, soften or add breath to speech (Acero 1998, section 6)."""

from dataclasses import KW_ONLY, fields

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError
from pulsewright.base.records import frozen
from pulsewright.dsp.filters import filtered
from pulsewright.speaking.labels.tiers import Curve

MAX_FORMANT_FACTOR = 2.0  # An octave either way spans more than men, women and children do.
MAX_DB = 40.0  # A larger gain would only drown the speech or silence it.
# Each dB of loudness is one dB at the pivot, and this much more for each octave above it.
_TILT_PER_OCTAVE, _PIVOT_HZ, _TILTED_HZ = 0.12, 500, (250, 4000)
# Where there was no noise, breath turns up noise that is 20 dB down from this frequency up.
_BREATH_HZ, _BREATH_POWER = 2000, 0.01


@frozen
class Timbre:
    """Each field is the option of the same name."""

    _: KW_ONLY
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
        """These are the names of the fields that change anything."""
        values = ((f.name, getattr(self, f.name), f.default) for f in fields(self))
        return [name for name, now, usual in values if isinstance(now, Curve) or now != usual]

    @property
    def moves_formants(self) -> bool:
        return self.formant != 1 or self.warp is not None

    def origins_hz(self, hz: Floats, sample_rate: int) -> Floats:
        """Return the old frequency from which each of the result's takes its spectrum."""
        unscaled, top = hz / self.formant, sample_rate / 2
        if self.warp:
            below = np.array(self.warp)[:, np.max(self.warp, axis=0) < top]
            unscaled = np.interp(unscaled, [0, *below[1], top], [0, *below[0], top])
        return np.minimum(unscaled, top)

    def gains_db(self, hz: Floats) -> Floats:
        """Soft speech has a steeper spectral tilt than loud speech, so `loudness` changes both."""
        tilt = _TILT_PER_OCTAVE * np.log2(hz.clip(*_TILTED_HZ) / _PIVOT_HZ)
        gains = self.volume + self.loudness * (1 + tilt)
        return gains + self.equalise.at(hz) if self.equalise else gains

    def equalised(self, speech: Signal, sample_rate: int) -> Signal:
        if not (self.equalise or self.loudness):
            return speech * 10 ** (self.volume / 20) if self.volume else speech
        return filtered(speech, lambda hz: 10 ** (self.gains_db(hz) / 20), sample_rate)

    def breathy(self, noise: Floats | float, periodic: Floats | float, hz: Floats) -> Floats:
        """Return the new magnitudes of the noise in voiced speech, given those of both parts."""
        gain = 10 ** (self.breath / 10)
        added = max(0, gain - 1) * _BREATH_POWER * np.minimum(hz / _BREATH_HZ, 1) ** 2
        return np.sqrt(gain * noise**2 + added * periodic**2)

    def for_rendering(self, enhance: bool = True, speed_up: float = 0.0) -> "RenderOptions":
        own = {each.name: getattr(self, each.name) for each in fields(Timbre)}
        return RenderOptions(**own, enhance=enhance, speed_up=speed_up)


@frozen
class RenderOptions(Timbre):
    """The engine moves the streams' formants and equalises. The excitation does the rest."""

    _: KW_ONLY
    enhance: bool = True
    """The excitation may use its own remedy for smooth spectra, as the variance `scale` asks."""
    speed_up: float = 0.0
    """This goes from 0 to 1 as speech gets fast, when sounds should blur into each other less."""
