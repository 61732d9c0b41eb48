"""The spectra of the residual's events (Galas and Rodet 1990, sections 3.5 and 7)."""

import numpy as np
from scipy.ndimage import uniform_filter

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.building.analysis.harmonics import Harmonics
from pulsewright.dsp.grains import cut_spectra
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.units import even_samples
from pulsewright.methods.events.spectra import EventSpectra, size_at
from pulsewright.methods.events.training.analysis_kernels import through_partials

_NOISE_MS = 20
_PERIODS = 3
_NOISE_SPACING_HZ = 200
_PERIOD_HZ = (32, 2000)
# Lower down, what is not harmonic is the voice moving, not noise.
_VOICING_HZ = (1500, 3000)
_NEIGHBOURS = (3, 41)
"""The events and the bins that a degree of voicing is judged from."""
# In a Hann window of three periods, a partial has half of its band's noise, and most of a tone.
_SHARES = (0.5, 0.95)
_MOST_SHARE = 2
_TINY = 1e-16


def event_spectra(
    signal: Signal, marks: Marks, some: slice, sample_rate: int
) -> tuple[Spectra, Floats, Harmonics]:
    """Windowed spectra, scaled to give the partials as densities; power; and that by partial."""
    size, voiced = size_at(sample_rate), marks.voiced[some]
    f0_hz = np.where(voiced, sample_rate / marks.periods[some], _NOISE_SPACING_HZ).clip(*_PERIOD_HZ)
    periods = sample_rate / f0_hz
    lengths = np.where(voiced, _PERIODS * periods, even_samples(_NOISE_MS, sample_rate))
    reaches = np.minimum(lengths / 2, size / 2 - 1)
    spectra = cut_spectra(signal, marks.times[some], reaches, size)
    power = (spectra.real**2 + spectra.imag**2) / (0.75 * reaches[:, None]) + _TINY
    partials = spectra * (np.sqrt(periods) / reaches)[:, None]
    return partials, power, Harmonics.of(power, f0_hz, sample_rate)


def analyse(residual: Signal, marks: Marks, sample_rate: int, by_frequency: bool) -> EventSpectra:
    """`by_frequency` splits a periodic event into partials and noise, as section 7 proposes."""
    hz, parts = np.fft.rfftfreq(size_at(sample_rate), 1 / sample_rate), []
    for some in in_blocks(len(marks)):
        spectra, power, bands = event_spectra(residual, marks, some, sample_rate)
        log_magnitudes, phases = through_partials(spectra.view(np.float64), bands.spacings)
        total, voiced = bands.envelope(), marks.voiced[some, None]
        shares = np.minimum(np.exp(2 * log_magnitudes) / total, _MOST_SHARE)
        on_partials = uniform_filter(shares, _NEIGHBOURS, mode="nearest").clip(0.1, 1)
        blend = by_frequency * np.interp(hz, _VOICING_HZ, [0, 1])
        noisy = blend * np.interp(on_partials, _SHARES, [0.999, 0])
        log_magnitudes += np.log((1 - noisy) / (1 + blend * (on_partials - 1))) / 2
        parts.append((log_magnitudes, phases, np.sqrt(np.where(voiced, noisy * total, power))))
    return EventSpectra(*map(np.vstack, zip(*parts, strict=True)))
