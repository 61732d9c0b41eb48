"""A unit's epochs are stored as samples, as product codes or as events, and spoken from those."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, Spectra, unnest
from pulsewright.base.bounds import Between
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.grains import add_spectra, cut_spectra, every_other_repeat, widening
from pulsewright.dsp.marks import TIME_STEPS
from pulsewright.dsp.spectra import fast_length
from pulsewright.dsp.units import FULL_SCALE_16_BIT, even_samples, within_rows
from pulsewright.methods.events import excitation as events
from pulsewright.methods.frequency_mixed import excitation as frequency_mixed
from pulsewright.methods.frequency_mixed.excitation import BANDS, Codebooks, Codes, EpochSpectra
from pulsewright.methods.units import excitation
from pulsewright.methods.units.excitation import MOST_GAIN, Milliseconds, UnitSelection
from pulsewright.methods.units.inventory import Inventory, Unit, counts_of
from pulsewright.methods.units.splicing import Splice
from pulsewright.speaking.excitation.departures import those_that_hold
from pulsewright.speaking.excitation.interface import Form
from pulsewright.speaking.excitation.timbre import Timbre

_RINGING_MS = 3  # A grain has this much room for the correction to ring in.
_LEVEL_HZ = 100  # A blend's level is restored over about the spacing of harmonics.
BOOKS = "codebooks"
# A join is bad from the first distance between mel-cepstra, and as bad as can be from the second.
_BAD_JOIN = (0.3, 0.8)
LSF_STEP, PHASE_STEP = np.pi / 2048, np.pi / 128  # An LSF is stored in 11 bits, and a phase in 8.
LOG_STEP, LOG_MIDDLE = 0.08, -8  # A byte then holds the natural log of a magnitude from -18 to 2.
NOISE_BIN_STEP = 16  # Noise is smooth, so it is stored for every 250 Hz.
_MOST_PASSED = 30  # A longer leap through the epochs is a gap, and not fast speech.


class PsolaUnits(UnitSelection):
    """`units-psola` overlap-adds the units as they were recorded (Acero 1998, section 2)."""

    preference = 5
    paper = "Acero 1998"

    @dataclass(frozen=True)
    class Settings(UnitSelection.Settings):
        megabytes: excitation.Megabytes = 100.0
        voiceless: excitation.Voiceless = "generated"

    def departures(self) -> list[str]:
        return [
            *super().departures(),
            "Windows widen for a lower pitch, and repeated noise gets a random sign.",
            frequency_mixed.EPOCHS_DEPARTURE,
        ]

    def refusal(self, timbre: Timbre) -> str | None:
        for name in {"formant", "warp", "breath"}.intersection(timbre.asked):
            return f"cannot take --{name}: it does not tell the source from the filter"
        return None

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        epochs = {"fractions": Form(np.int8, ()), "samples-counts": Form(np.int16, (), (1, np.inf))}
        return Inventory.of(learned).is_consistent(epochs, {"samples": Form(np.int16, ())})

    def speak(self, splice: Splice, learned: Arrays, rng: np.random.Generator) -> Signal:
        marks, grains = splice.marks, _recorded_grains(splice, self.sample_rate)
        backwards = every_other_repeat(splice.nearest) & ~marks.voiced
        # They get a random sign too, so that a long stretch does not repeat itself either.
        signs = rng.choice([-1, 1], np.count_nonzero(backwards))
        grains[backwards] = signs[:, None] * grains[backwards].conj()
        blended = splice.without_steps(grains, self.settings.join_ms)
        if len(near := np.flatnonzero((blended != grains).any(axis=1))):
            # Two units differ in phase higher up, where a blend of them would have a dip.
            bins = _LEVEL_HZ * 2 * (grains.shape[1] - 1) / self.sample_rate
            powers = (abs(each[near].T) ** 2 for each in (grains, blended))
            had, left = (smoothed(each, bins, "reflect").T for each in powers)
            grains[near] = blended[near] * np.minimum(np.sqrt(had / (left + 1e-30)), MOST_GAIN)
        grains *= np.exp(splice.log_gains(grains.shape[1]))
        speech = np.zeros(splice.parameters.sample_count)
        add_spectra(speech, grains * np.sqrt(marks.periods)[:, None], marks.times)
        return speech


def _recorded_grains(splice: Splice, sample_rate: int) -> Spectra:
    """Return grains of about two periods, each divided by the root of its period."""
    inventory, epochs, marks = splice.inventory, splice.nearest, splice.marks
    gaps = inventory.gaps(epochs)
    wider = np.where(marks.voiced, widening(marks.periods, gaps.mean(axis=0)), 1)
    reaches = wider * gaps.min(axis=0)
    half = fast_length(int(reaches.max()) + even_samples(_RINGING_MS, sample_rate))
    places = inventory.first_values["samples"][epochs, None] + np.arange(-half, half)
    samples = inventory.values["samples"].take(places, mode="clip").ravel() / FULL_SCALE_16_BIT
    middles = half * (1 + 2 * np.arange(len(epochs)))
    lags = inventory.epochs["fractions"][epochs] / TIME_STEPS
    grains = cut_spectra(samples, middles + lags, reaches, 2 * half)
    return grains / np.sqrt(wider * gaps.mean(axis=0))[:, None]


class FrequencyMixedUnits(UnitSelection):
    """`units-frequency-mixed` speaks from product codes (Acero 1998, sections 5 and 6)."""

    paper = "Acero 1998"
    gathers_in_threads = True
    first_used_in = UnitSelection.first_used_in | {"kilobits": "fit", "smoothing_ms": "render"}

    @dataclass(frozen=True)
    class Settings(UnitSelection.Settings):
        kilobits: Annotated[float, Between(10, 100)] = 40.0
        smoothing_ms: Milliseconds = 1.0
        join_ms: Milliseconds = 10.0

    def departures(self) -> list[str]:
        return super().departures() + frequency_mixed.analysis_departures(
            self.settings.smoothing_ms
        )

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        books = Codebooks(**unnest(BOOKS, learned))
        packed = Form(np.int8, (-(-BANDS * books.band_bits // 8),))
        forms = {"gains": Form(np.int8, ()), "envelopes": packed, "voiced-parts": packed}
        forms["noises"] = Form(np.int8, (), (0, len(books.unvoiced)))
        return books.suit_rate(self.sample_rate) and Inventory.of(learned).is_consistent(forms, {})

    def speak(self, splice: Splice, learned: Arrays, rng: np.random.Generator) -> Signal:
        marks, places, rate = splice.marks, splice.places, self.sample_rate
        used = np.unique([np.floor(places), np.ceil(places)]).astype(np.int64)
        among = np.interp(places, used, np.arange(len(used)))
        own = _decoded(splice.inventory, used, Codebooks(**unnest(BOOKS, learned)), rate)
        own = own.at(among, abs(np.gradient(places)), marks.voiced)
        own = own.smoothed(marks, self.time_constants(splice) * rate / 1000)
        own.log_envelopes[:] += splice.log_gains(own.log_envelopes.shape[1])
        timbre, speech = splice.parameters.options, np.zeros(splice.parameters.sample_count)
        grains = own.with_formants_moved(timbre, rate).grains(marks.periods, timbre, rate, rng)
        add_spectra(speech, grains, marks.times)
        return speech

    def time_constants(self, splice: Splice) -> Floats:
        """Return a time in ms for the step to each mark. It is longer near a bad join."""
        constants = np.full(len(splice.marks), self.settings.smoothing_ms, dtype=np.float64)
        longest = np.interp(splice.misfits, _BAD_JOIN, [0, self.settings.join_ms])
        for join, own in zip(splice.joins, longest, strict=True):
            near = splice.ms_from(join) < own
            near[join] = True
            constants[near] = np.maximum(constants[near], own)
        return constants


def _decoded(inventory: Inventory, epochs: Ints, books: Codebooks, rate: int) -> EpochSpectra:
    own = {name: rows[epochs] for name, rows in inventory.epochs.items()}
    envelopes = unpacked(own["envelopes"], books.band_bits) % len(books.envelopes)
    voiced = unpacked(own["voiced-parts"], books.band_bits) % len(books.voiced)
    codes = Codes(own["gains"].view(np.uint8), envelopes, voiced, own["noises"])
    return books.decode(codes, inventory.is_voiced(epochs), rate)


def packed(codes: Ints, bits: int) -> Ints:
    """Turn each row of codes into bytes, with no bit to spare between them."""
    digits = (codes[:, :, None] >> np.arange(bits)) & 1
    return np.packbits(digits.reshape(len(codes), BANDS * bits), axis=1).view(np.int8)


def unpacked(rows: Ints, bits: int) -> Ints:
    digits = np.unpackbits(rows.view(np.uint8), axis=1, count=BANDS * bits)
    return digits.reshape(len(rows), BANDS, bits) @ (1 << np.arange(bits))


class EventUnits(UnitSelection):
    """`units-events` speaks from diphones that are sequences of events (Galas and Rodet 1990)."""

    paper = "Galas and Rodet 1990"

    @dataclass(frozen=True)
    class Settings(UnitSelection.Settings):
        unit: Unit = "diphone"
        voicing: events.Voicing = "by-frequency"

    def departures(self) -> list[str]:
        own = self.settings
        units = {
            f"The units are {own.unit}s, not diphones.": own.unit != "diphone",
            "It chooses among several examples of a unit.": own.examples != 1,
        }
        return (
            super().departures() + those_that_hold(units) + events.analysis_departures(own.voicing)
        )

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        size = even_samples(events.SIZE_MS, self.sample_rate)
        epochs = {
            "lsf": Form(np.int16, (events.order_at(self.sample_rate),)),
            "noise": Form(np.int8, (size // 2 // NOISE_BIN_STEP + 1,)),
            counts_of("partials"): Form(np.int16, (), (1, size)),
        }
        values = {
            "partials": Form(np.int8, (2,)),
            "singular": Form(np.float16, events.singular_window(self.sample_rate).shape),
            "lags": Form(np.int16, ()),
        }
        own = Inventory.of(learned)
        singular, lags = (own.epochs[counts_of(name)] for name in ("singular", "lags"))
        return own.is_consistent(epochs, values) and np.array_equal(singular, lags)

    def speak(self, splice: Splice, learned: Arrays, rng: np.random.Generator) -> Signal:
        marks, length, rate = splice.marks, splice.parameters.sample_count, self.sample_rate
        bins = even_samples(events.SIZE_MS, rate) // 4 + 1
        own = _event_spectra(splice.inventory, splice.nearest, bins)
        lsf = splice.inventory.epochs["lsf"][splice.nearest] * LSF_STEP
        lsf, log_magnitudes, turns = (
            splice.without_steps(rows, self.settings.join_ms)
            for rows in (lsf, own.log_magnitudes, np.exp(1j * own.phases))
        )
        gains, phases = splice.log_gains(bins), np.unwrap(np.angle(turns))
        spectra = events.EventSpectra(log_magnitudes + gains, phases, own.noise * np.exp(gains))
        source = events.Source(marks, spectra, np.arange(len(marks)), *_singular(splice))
        tract = marks.by_frame(lsf, length, rate)
        return events.speak(source, tract, length, splice.parameters.options, rate, rng)


def _event_spectra(inventory: Inventory, epochs: Ints, bins: int) -> events.EventSpectra:
    """Interpolate linearly between the partials, and by the least turn of phase (section 3.6)."""
    counts = inventory.epochs[counts_of("partials")][epochs, None].astype(np.int64)
    firsts = inventory.first_values["partials"][epochs, None]
    partials = inventory.values["partials"][firsts + np.minimum(range(counts.max()), counts - 1)]
    harmonics = np.outer(inventory.gaps(epochs).mean(axis=0), np.linspace(0, 0.5, bins))
    noise, rows = inventory.epochs["noise"][epochs], np.arange(len(epochs))[:, None]
    bands = np.linspace(0, noise.shape[1] - 1, bins)
    return events.EventSpectra(
        within_rows(partials[:, :, 0] * LOG_STEP + LOG_MIDDLE, rows, harmonics - 1),
        within_rows(np.unwrap(partials[:, :, 1] * PHASE_STEP), rows, harmonics - 1),
        np.exp(within_rows(noise * LOG_STEP + LOG_MIDDLE, rows, bands)),
    )


def _singular(splice: Splice) -> tuple[Floats, Floats]:
    """Return each singular event's waveform and time. None is repeated or left out (section 6)."""
    inventory, epochs = splice.inventory, splice.nearest
    firsts, rows, times = inventory.first_values["singular"], [], []
    # So many epochs are passed on the way to each mark. After a join or a gap, only its own is.
    passed = np.diff(epochs, prepend=epochs[0] - 1)
    passed[splice.joins] = 1
    passed[(passed < 0) | (passed > _MOST_PASSED)] = 1
    for at in np.flatnonzero(firsts[epochs + 1] > firsts[epochs + 1 - passed]):
        for row in range(firsts[epochs[at] + 1 - passed[at]], firsts[epochs[at] + 1]):
            rows.append(row)
            times.append(splice.marks.times[at] + inventory.values["lags"][row])
    return inventory.values["singular"][rows].astype(np.float64), np.array(times)
