"""Each epoch has an envelope, a voiced spectrum and an unvoiced one (Acero 1998, figure 2).

They are stored by gain-shape product vector quantisation (section 5). The excitation
`frequency-mixed` speaks each cluster's quantised voiced and unvoiced spectra.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, ClassVar, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, Signal, Spectra, unnest
from pulsewright.base.bounds import Between
from pulsewright.dsp.filters import low_passed
from pulsewright.dsp.formants import warped
from pulsewright.dsp.grains import HANN_POWER, add_spectra, noise_grains
from pulsewright.dsp.marks import Marks, stretches
from pulsewright.dsp.units import between_frames, even_samples, rounded
from pulsewright.speaking.excitation.departures import those_that_hold
from pulsewright.speaking.excitation.interface import Excitation, Form, have_forms
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import MAX_DB, Timbre

EPOCHS_DEPARTURE = "Epochs are found in the speech, not by an electroglottograph."
SIZE_MS = 32  # This is N. Section 5 has 512 points at 22 kHz, and this gives them at 16 kHz.
BANDS = 12  # Section 5 has so many, both for the envelope and for the voiced part.
GAIN_BITS = 8  # A step of gain is then about half a dB.
TINY = 1e-7  # This keeps digital silence from dividing by 0.
_GAINS = np.linspace(-14, 2, 2**GAIN_BITS)  # These nepers span more than 16-bit samples do.
_TIME_BITS = 13  # They hold a period in eighths of a sample.
_HELD_PACE = 0.6  # Noise is held if each new epoch moves on by less of an old one than this.
_RIPPLE_BINS = 17  # These span about 500 Hz, at any sample rate.


def frequencies(sample_rate: int) -> Floats:
    return np.fft.rfftfreq(even_samples(SIZE_MS, sample_rate), 1 / sample_rate)


class EpochSpectra(NamedTuple):
    """Each is (epochs, bins). An unvoiced epoch has 0 for V, and 1 for |U|."""

    log_envelopes: Floats  # H is divided by the root of the window's length, and so of the period.
    voiced: Spectra
    unvoiced: Floats

    def at(self, places: Floats, paces: Floats, is_voiced: Bools) -> "EpochSpectra":
        """Interpolate at fractional `places`, which move on by `paces` (section 6, step 3).

        One epoch's noise has chance peaks. They would ring where it is held, so they are smoothed.
        """
        log_envelopes, voiced, unvoiced = (between_frames(part, places) for part in self)
        held, padding = ~is_voiced & (paces < _HELD_PACE), ((0, 0), (_RIPPLE_BINS // 2,) * 2)
        power = np.pad(np.exp(2 * log_envelopes[held]), padding, "reflect")
        means = sliding_window_view(power, _RIPPLE_BINS, axis=1).mean(axis=2)
        # The lowest bins keep theirs, or the rumble below the voice would be spread over it.
        log_envelopes[held, _RIPPLE_BINS:] = np.log(means[:, _RIPPLE_BINS:]) / 2
        return EpochSpectra(log_envelopes, voiced, unvoiced)

    def smoothed(self, marks: Marks, time_constant: float | Floats) -> "EpochSpectra":
        """Smooth over an exponential window that does not cross a change of voicing (section 6).

        The time constant is in samples, and may be given for the step to each mark.
        """
        if not np.any(time_constant):
            return self
        steps = np.diff(marks.times, prepend=marks.times[0])
        memory = np.exp(-steps / np.maximum(time_constant, TINY))
        memory[1:] *= marks.voiced[1:] == marks.voiced[:-1]
        return EpochSpectra(*(low_passed(part, memory[:, None]) for part in self))

    def with_formants_moved(self, timbre: Timbre, sample_rate: int) -> "EpochSpectra":
        if not timbre.moves_formants:
            return self
        return EpochSpectra(*(warped(part, timbre.origins_hz, sample_rate) for part in self))

    def grains(
        self, periods: Floats, timbre: Timbre, sample_rate: int, rng: np.random.Generator
    ) -> Spectra:
        """Return H (V + |U| W) with the timbre's breath, and the excitation at unit magnitude."""
        hz, unvoiced = frequencies(sample_rate), self.unvoiced
        if timbre.breath:
            unvoiced = timbre.breathy(unvoiced, abs(self.voiced), hz)
        # The envelope was measured through a window, which weakens noise but not a central pulse.
        noise = noise_grains(periods, 2 * (len(hz) - 1), rng) / np.sqrt(HANN_POWER)
        total = np.sqrt(abs(self.voiced) ** 2 + unvoiced**2) + TINY
        excitation = self.voiced * np.sqrt(periods)[:, None] + unvoiced * noise
        return np.exp(self.log_envelopes) / total * excitation


class Codes(NamedTuple):
    """`envelopes` and `voiced` are (epochs, bands). The others have one code for each epoch."""

    gains: Ints
    envelopes: Ints
    voiced: Ints
    unvoiced: Ints


@dataclass(frozen=True)
class SourceBooks:
    """These codebooks are for the excitation. Each is (words, values), with bands side by side."""

    voiced: Floats  # This has real and imaginary parts by turns.
    unvoiced: Floats

    def suit_rate(self, sample_rate: int) -> bool:
        bins = len(frequencies(sample_rate))
        books = {name: book.shape[1:] for name, book in vars(self).items() if len(book)}
        return books == dict.fromkeys(vars(self), (bins,)) | {"voiced": (2 * bins,)}

    def encode_sources(self, voiced: Spectra, unvoiced: Floats, rate: int) -> tuple[Ints, Ints]:
        edges = band_edges(rate)
        noises = _nearest(unvoiced, self.unvoiced, edges[[0, -1]])[:, 0]
        return _nearest(as_real(voiced), self.voiced, 2 * edges), noises

    def decode_sources(self, voiced: Ints, unvoiced: Ints, rate: int) -> tuple[Spectra, Floats]:
        parts = _looked_up(voiced, self.voiced, 2 * band_edges(rate))
        return parts.view(np.complex128), self.unvoiced[unvoiced].astype(np.float64)


@dataclass(frozen=True)
class Codebooks(SourceBooks):
    """These codebooks are for speech, which has an envelope too."""

    envelopes: Floats

    @property
    def band_bits(self) -> int:
        return max(1, (len(self.envelopes) - 1).bit_length())

    def encode(self, spectra: EpochSpectra, sample_rate: int) -> Codes:
        gains, shapes = gains_and_shapes(spectra.log_envelopes, sample_rate)
        envelopes = _nearest(shapes, self.envelopes, band_edges(sample_rate))
        sources = self.encode_sources(spectra.voiced, spectra.unvoiced, sample_rate)
        return Codes(gains, envelopes, *sources)

    def decode(self, codes: Codes, is_voiced: Bools, sample_rate: int) -> EpochSpectra:
        shapes = _looked_up(codes.envelopes, self.envelopes, band_edges(sample_rate))
        voiced, unvoiced = self.decode_sources(codes.voiced, codes.unvoiced, sample_rate)
        voiced[~is_voiced], unvoiced[~is_voiced] = 0, 1
        return EpochSpectra(_GAINS[codes.gains][:, None] + shapes, voiced, unvoiced)

    def bits(self, is_voiced: Bools) -> float:
        """Count the bits of these epochs. An unvoiced one needs no time and no excitation."""
        voiced, unvoiced, envelope = (np.ceil(np.log2(len(book))) for book in vars(self).values())
        each = 1 + GAIN_BITS + BANDS * envelope
        return float((each + is_voiced * (_TIME_BITS + BANDS * voiced + unvoiced)).sum())


def band_edges(sample_rate: int) -> Ints:
    """Return the edges, in bins, of bands that are equally wide on the Bark scale."""
    barks = np.arcsinh(frequencies(sample_rate) / 600)
    inner = np.searchsorted(barks, barks[-1] * np.arange(BANDS) / BANDS)
    return np.append(inner, len(barks))


def gains_and_shapes(log_envelopes: Floats, sample_rate: int) -> tuple[Ints, Floats]:
    """Return the code of each epoch's gain, and its envelope without that (eq. 11 to 13)."""
    edges = band_edges(sample_rate)
    gains = (np.add.reduceat(log_envelopes, edges[:-1], axis=1) / np.diff(edges)).mean(axis=1)
    codes = rounded(np.interp(gains, _GAINS, np.arange(len(_GAINS))))
    return codes, log_envelopes - _GAINS[codes][:, None]


def as_real(spectra: Spectra) -> Floats:
    return np.ascontiguousarray(spectra, dtype=np.complex128).view(np.float64)


def _nearest(vectors: Floats, books: Floats, edges: Ints) -> Ints:
    vectors, books = vectors.astype(np.float32), books.astype(np.float32)
    bands = ((vectors[:, low:high], books[:, low:high]) for low, high in pairwise(edges))
    return np.column_stack([((b * b).sum(axis=1) / 2 - v @ b.T).argmin(axis=1) for v, b in bands])


def _looked_up(codes: Ints, books: Floats, edges: Ints) -> Floats:
    rows = np.repeat(codes, np.diff(edges), axis=1)
    return np.ascontiguousarray(books[rows, np.arange(edges[-1])], dtype=np.float64)


def analysis_departures(smoothing_ms: float) -> list[str]:
    """Return the departures of every excitation that speaks from these spectra."""
    return those_that_hold(
        {
            f"Spectra are smoothed over {smoothing_ms:g} ms, not under 20.": smoothing_ms >= 20,
            "Spectra are not interpolated.": smoothing_ms == 0,
            EPOCHS_DEPARTURE: True,
        }
    )


class FrequencyMixed(Excitation):
    needs = ("epochs", "residual")
    can_stream = True
    breath_range_db = (-MAX_DB, MAX_DB)
    first_used_in: ClassVar = {"bits": "fit", "smoothing_ms": "render"}
    paper = "Acero 1998"
    controlled_settings: ClassVar = {}

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        bits: Annotated[int, Between(1, 12)] = 10
        """Each band has so many in the codebooks that `resynth` borrows."""
        smoothing_ms: Annotated[float, Between(0, 100)] = 15.0

    def departures(self) -> list[str]:
        return [
            "It codes each state's mean residual, where the paper codes recorded units.",
            *analysis_departures(self.settings.smoothing_ms),
        ]

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        books = SourceBooks(learned["clusters/voiced"], learned["clusters/unvoiced"])
        forms = {
            "voiced": Form(np.integer, (cluster_count, BANDS), (0, len(books.voiced))),
            "unvoiced": Form(np.integer, (cluster_count,), (0, len(books.unvoiced))),
        }
        return (
            Codebooks(**unnest("speech", learned)).suit_rate(self.sample_rate)
            and books.suit_rate(self.sample_rate)
            and have_forms(unnest("codes", learned), forms)
        )

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        rate, times, periods = self.sample_rate, parameters.pitch_marks, parameters.periods
        books = SourceBooks(learned["clusters/voiced"], learned["clusters/unvoiced"])
        excitation = parameters.unvoiced_noise(rng)
        for span in stretches(times, periods):
            marks = Marks(times[span], np.ones(len(times[span]), dtype=bool))
            # The envelope is flat, but for the offset, which would thump as voicing starts.
            harmonics = np.outer(periods[span], frequencies(rate) / rate)
            flat = np.log(np.sin(np.pi / 2 * harmonics.clip(0.01, 1)) ** 2)
            rows = parameters.clusters_at(marks.times)
            voiced, unvoiced = learned["codes/voiced"][rows], learned["codes/unvoiced"][rows]
            own = EpochSpectra(flat, *books.decode_sources(voiced, unvoiced, rate))
            own = own.smoothed(marks, self.settings.smoothing_ms * rate / 1000)
            own = own._replace(log_envelopes=flat)
            grains = own.grains(periods[span], parameters.options, rate, rng)
            add_spectra(excitation, grains, marks.times)
        return parameters.filter(excitation)
