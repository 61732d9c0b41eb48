"""`uniform` makes every period from a kept segment and an envelope (Cabral 2013, section 2.3).

The excitation has each cluster's mean segment and envelope, and an F0 contour without gaps.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Literal, NamedTuple

import numpy as np
from numpy.polynomial.legendre import legval
from numpy.typing import NDArray

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, Spectra
from pulsewright.dsp.contour import bridge_unvoiced, pitch_marks
from pulsewright.dsp.filter_kernels import delays
from pulsewright.dsp.filters import high_passed, low_passed
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.lpc import fit_all_pole, stable_polynomials
from pulsewright.dsp.lpc_kernels import levinson
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.spectra import erb_edges_hz, fast_length
from pulsewright.dsp.units import even_samples, rounded
from pulsewright.methods.uniform.synthesis_kernels import continue_residual, run_tracts
from pulsewright.speaking.excitation.departures import those_that_hold
from pulsewright.speaking.excitation.interface import Excitation, Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB
from pulsewright.speaking.model.streams import EPOCHS, HNR

ENVELOPE_ORDER = 6  # Section 2.2 gives this order.
FIXED_BOUNDARY_HZ = 4000  # This is F_m in section 2.3.3.
_SEGMENT_MS = 1.3  # Section 2.2 keeps a segment within this interval around the epoch.
_STEP_MS = 1.5  # Section 2.3.2 regenerates this much at a time.
_REGENERATED_LEVEL = 0.5  # It is weaker than the kept segment, as that section assumes.
_LEAST_ENVELOPE = 0.05  # A polynomial may dip below 0, where an envelope must not.
_LONGEST_PERIOD_MS = 40  # A longer gap between marks is no period of a voice.
_CROSSOVER_HZ = 500  # Harmonics give way to noise over this width, since a step would ring.
# A band counts as noise up to the first share of periodic power, and as harmonic from the second.
_PERIODIC_SHARES = (0.3, 0.6)
# Steadying grows to its full memory between these likenesses, and fades out around F_m.
_MEMORY, _LIKENESS, _STEADY_HZ = 0.95, (0.15, 0.55), (3500, 4500)
_CONTEXT_PERIODS = 40  # It looks so far beyond a block of periods, which is twice its memory.


@dataclass(frozen=True)
class UniformSettings(Excitation.Settings):
    boundary: Literal["fixed", "estimated"] = "estimated"
    whitening: Literal["full", "envelope"] = "full"
    """`full` makes a period equally strong at all frequencies. The paper flattens its envelope."""
    steady: bool = True
    """Periods are averaged with their neighbours, as far as the speech repeats itself."""


class Periods(NamedTuple):
    """Each has a row for every period. Section 2.2 calls the kept segment x_a, and the rest x_b."""

    segments: Floats  # This is x_a, centred on its mark, with zeros around it.
    envelopes: Floats  # This Legendre series is the envelope of x_b, relative to its level.
    ratios: Floats  # This is the log of x_b's power over x_a's.
    tracts: Floats  # This is the speech's prediction-error polynomial.
    likeness: Floats  # This is the correlation of the speech with its next period.
    boundaries_hz: Floats  # Above this, noise replaces even x_a.

    def at(self, rows: Ints) -> "Periods":
        return Periods(*(part[rows] for part in self))


class Uniform(Excitation):
    needs = (EPOCHS, HNR)  # Of the epochs, only the polarity that comes with them is used.
    can_stream = True
    breath_range_db = (0, MAX_DB)
    preference = 3
    Settings = UniformSettings
    first_used_in = dict.fromkeys(vars(UniformSettings()), "render")
    paper = "Cabral 2013"
    controlled_settings: ClassVar = {}

    def departures(self) -> list[str]:
        own = self.settings
        return those_that_hold(
            {
                "It has each state's mean segment, where the paper copies a recording's.": True,
                "Noise starts above the harmonic bands, not only at 4 kHz.": own.boundary
                != "fixed",
                "Each period is made wholly flat, not only its envelope.": own.whitening == "full",
                "Periods are averaged with their neighbours.": own.steady,
                "Epochs are moved to where the waveform repeats best.": True,
                "Regeneration fits the tract's inverse to its output.": True,
            }
        )

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        widths = {
            "segments": 2 * segment_reach(self.sample_rate) + 1,
            "envelopes": ENVELOPE_ORDER + 1,
            "ratios": 1,
            "likeness": 1,
            "tracts": prediction_order(self.sample_rate),
        }
        forms = {name: Form(np.floating, (cluster_count, width)) for name, width in widths.items()}
        return have_forms(learned, forms)

    def planned(self, parameters: Parameters, learned: Arrays) -> Parameters:
        if parameters.given_marks is not None:
            return parameters
        f0_hz, count = bridge_unvoiced(parameters.f0_hz), parameters.sample_count
        return replace(parameters, given_marks=pitch_marks(f0_hz, count, self.sample_rate))

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        count, rate = parameters.sample_count, self.sample_rate
        times = self.planned(parameters, learned).pitch_marks
        rows, hnr_db = parameters.clusters_at(times), parameters.streams[HNR]
        own: Arrays = {name: learned[name][rows].astype(float) for name in Periods._fields[:-1]}
        own["tracts"] = stable_polynomials(own["tracts"])
        own["boundaries_hz"] = np.full(len(times), float(rate))
        if self.settings.boundary == "estimated":
            own["boundaries_hz"] = boundaries_hz(hnr_db[parameters.frames_at(times)], rate)
        excitation = excite(Periods(**own), times, self.settings, count, rate, rng)
        return parameters.filter(parameters.with_aspiration(high_passed(excitation, rate), rng))


def segment_reach(sample_rate: int) -> int:
    return even_samples(_SEGMENT_MS, sample_rate) // 2


def prediction_order(sample_rate: int) -> int:
    return even_samples(1, sample_rate) + 2  # Section 2.2 has order 18 at 16 kHz.


def boundaries_hz(hnr_db: Floats, sample_rate: int) -> Floats:
    """Return F_m for rows of band HNRs: the width of the harmonic bands, from the lowest up."""
    harmonic = np.interp(1 / (1 + 10 ** (-hnr_db / 10)), _PERIODIC_SHARES, [0, 1])
    # The lowest band may hold no more than rumble, and so is not allowed to end the run.
    harmonic[:, 0] = harmonic[:, :2].max(axis=1)
    widths = np.diff(erb_edges_hz(hnr_db.shape[1], sample_rate))
    return np.minimum.accumulate(harmonic, axis=1) @ widths


def excite(
    periods: Periods, times: Floats, settings: Any, length: int, rate: int, rng: np.random.Generator
) -> Signal:
    """Return a flat excitation of unit power, with one of `periods` at each of `times`."""
    lengths = np.diff(times, append=2 * times[-1] - times[max(0, len(times) - 2)])
    lengths = lengths.clip(2, even_samples(_LONGEST_PERIOD_MS, rate))
    excitation = np.zeros(length)
    for some in in_blocks(len(times)):
        first = max(0, some.start - _CONTEXT_PERIODS)
        wider = np.arange(first, min(len(times), some.stop + _CONTEXT_PERIODS))
        grains = _grains(periods.at(wider), lengths[wider], settings, rate, rng)
        add_spectra(excitation, grains[some.start - first : some.stop - first], times[some])
    return excitation


def _grains(
    periods: Periods, lengths: Floats, settings: Any, sample_rate: int, rng: np.random.Generator
) -> Spectra:
    """Follow figures 2 and 3, up to the point where the residual gets its colour."""
    counts, reach = rounded(lengths), periods.segments.shape[1] // 2
    size = 2 * fast_length(int(counts.max()) + 3 * reach)
    kept = np.pad(periods.segments, ((0, 0), (0, size - 2 * reach - 1)))
    step = even_samples(_STEP_MS, sample_rate)
    regenerated, shapes = regenerate(kept, periods.tracts, periods.envelopes, counts, step)
    hz, order = np.fft.rfftfreq(size, 1 / sample_rate), periods.tracts.shape[1] - 1

    def whitened(signals: Floats) -> Spectra:
        spectra = np.fft.rfft(signals)
        return _unit(spectra * np.fft.rfft(fit_all_pole(abs(spectra) ** 2 + 1e-30, order), size))

    noise = whitened(shapes * rng.standard_normal(shapes.shape))
    is_full = settings.whitening == "full"
    # The paper whitens the whole period here, and cuts the kept segment off again below.
    periodic = whitened(shapes * regenerated + (0 if is_full else kept))
    rest = mixed(periodic, noise, hz, np.array([FIXED_BOUNDARY_HZ]))
    widths = (shapes > 0).sum(axis=1) / (kept != 0).sum(axis=1).clip(1)
    gains = np.sqrt(np.exp(periods.ratios) * widths[:, None])
    whole = _unit(np.fft.rfft(_unit(kept) + gains * _unit(np.fft.irfft(rest) * (shapes > 0))))
    if settings.steady:
        likeness = np.interp(periods.likeness, _LIKENESS, [0, 1])
        whole = low_passed(whole, _MEMORY * likeness * np.interp(hz, _STEADY_HZ, [1, 0]))
    whole = whole / (abs(whole) + 1e-30) if is_full else whitened(np.fft.irfft(whole))
    flat = mixed(
        whole, noise / (abs(noise) + 1e-30) if is_full else noise, hz, periods.boundaries_hz
    )
    return flat * np.sqrt(lengths)[:, None] * delays(np.full(len(counts), -reach), size)


def mixed(periodic: Spectra, noise: Spectra, hz: Floats, boundaries_hz: Floats) -> Spectra:
    """Take `periodic` below each row's boundary, and `noise` above it (section 2.3.3)."""
    below = ((boundaries_hz[:, None] - hz) / _CROSSOVER_HZ + 0.5).clip(0, 1)
    below *= np.minimum(boundaries_hz[:, None] / _CROSSOVER_HZ, 1)
    return periodic * np.sqrt(below) + noise * np.sqrt(1 - below)


def _unit(rows: NDArray[Any]) -> NDArray[Any]:
    energies = (abs(rows) ** 2).mean(axis=1) if np.iscomplexobj(rows) else (rows**2).sum(axis=1)
    return rows / np.sqrt(energies + 1e-60)[:, None]


def regenerate(
    kept: Floats, tracts: Floats, envelopes: Floats, counts: Ints, step: int
) -> tuple[Floats, Floats]:
    """Return what follows each kept segment, flat in level (figure 4), and its wanted envelope.

    The tract's own inverse would give back the zeros, so the inverse is fitted to the output.
    """
    present, places = kept != 0, np.arange(kept.shape[1])
    starts = kept.shape[1] - present[:, ::-1].argmax(axis=1)
    stops = np.minimum(present.argmax(axis=1) + counts, kept.shape[1])
    levels = _REGENERATED_LEVEL * np.sqrt((kept**2).sum(axis=1) / present.sum(axis=1).clip(1))
    residuals = np.pad(kept, ((0, 0), (0, step)))
    for done in range(0, (stops - starts).max(), step):
        ends = np.where(starts + done < stops, starts + done + step, 0)
        speech, correlations = run_tracts(residuals, tracts, ends)
        continue_residual(residuals, speech, levinson(correlations), ends, levels, step)
    inside = (starts[:, None] <= places) & (places < stops[:, None])
    along = 2 * (places + 0.5 - starts[:, None]) / (stops - starts).clip(1)[:, None] - 1
    shapes = legval(along * inside, envelopes.T[:, :, None], tensor=False).clip(_LEAST_ENVELOPE)
    return residuals[:, : len(places)] * inside, shapes * inside
