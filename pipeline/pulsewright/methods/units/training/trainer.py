"""Every kind of unit is cut from aligned recordings in the same way. They differ in encoding."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Sequence
from functools import partial

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal, nest, offsets, unnest
from pulsewright.building.training.cluster_sums import marks_of
from pulsewright.dsp.filters import high_passed, smoothed
from pulsewright.dsp.marks import TIME_STEPS, Marks
from pulsewright.dsp.units import FRAMES_PER_SECOND, rounded, samples_per_frame, within_rows
from pulsewright.dsp.wavfile import pcm
from pulsewright.methods.events.training.trainer import describe, find_bursts
from pulsewright.methods.frequency_mixed.excitation import BANDS, GAIN_BITS, Codebooks, frequencies
from pulsewright.methods.frequency_mixed.training import trainer as epochs
from pulsewright.methods.units import inventory, renderers
from pulsewright.methods.units.excitation import UnitSelection
from pulsewright.methods.units.inventory import STEPS, Inventory, States, counts_of
from pulsewright.methods.units.training import pruning
from pulsewright.speaking.excitation.interface import Recording, concatenated
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.trees import Trees

Encoder = Callable[[Signal, Marks], tuple[Arrays, Arrays]]
_LEAST_EPOCHS = 3  # A window needs an epoch on either side of its own.
_SPARE_SIZE, _SPARE_EXAMPLES = 1.5, 30  # Merging keeps this much more, for `fit` to choose from.
_MOST_BITS = 11  # A larger codebook would have too few training epochs for each word.
_BOOKS_SHARE = 0.25  # Codebooks leave most of the size to the speech.
_WORD_BYTES = 6  # A word has three values of two bytes at each frequency.


class UnitTrainer(UnitSelection):
    @abstractmethod
    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        """Return a recording as the inventory's `epochs` and `values`."""

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        return self.cut_up(recordings, partial(self.encode, learned=learned))

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        """Keep little more than the voice will, so that memory does not grow with the corpus."""
        whole, settings = Inventory.of(concatenated(shards)), self.settings
        if len(whole) and settings.examples:
            whole = pruning.most_typical(whole, settings.unit, settings.examples + _SPARE_EXAMPLES)
        elif len(whole):
            whole = pruning.most_varied(whole, _SPARE_SIZE * 1e6 * settings.megabytes)
        return whole.to_arrays()

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        room = 1e6 * self.settings.megabytes - pruning.stored_bytes(learned)
        whole, unit, examples = Inventory.of(statistics), self.settings.unit, self.settings.examples
        return learned | pruning.pruned(whole, unit, examples, room).to_arrays()

    def cut_up(self, recordings: Iterable[Recording], encode: Encoder) -> Arrays:
        parts = []
        for recording in recordings:
            parameters, found = recording.parameters, marks_of(recording)
            times = np.rint(found.times * TIME_STEPS) / TIME_STEPS
            is_inside = (times >= 0) & (times < parameters.sample_count)
            kept = is_inside & (np.diff(times, prepend=-np.inf) >= 1)
            if len(marks := Marks(times[kept], found.voiced[kept])) >= _LEAST_EPOCHS:
                rows, values = encode(high_passed(recording.samples, self.sample_rate), marks)
                rows |= {"gaps": _stored_gaps(marks.times), "voiced": marks.voiced.astype(np.int8)}
                states = self._states(States.of(parameters), marks.times)
                parts.append(Inventory(states, rows, values).to_arrays())
        return concatenated(parts)

    def _states(self, states: States, times: Floats) -> Arrays:
        numbers = np.arange(len(states.frames))
        bounds = inventory.unit_bounds(len(numbers), self.settings.unit)
        starts = (offsets(states.frames)[:-1] - 0.5) * samples_per_frame(self.sample_rate)
        # Edges inside a unit are never joined, and as zeros they take no room in the file.
        is_outer = np.column_stack([np.isin(numbers, bounds), np.isin(numbers + 1, bounds)])
        return {
            "phones": states.phones.astype(np.int32),
            "places": (numbers % STATES).astype(np.int8),
            "follows": (numbers > 0).astype(np.int8),
            "frames": states.frames.astype(np.int32),
            "epochs": np.diff(np.searchsorted(times, starts), append=len(times)).astype(np.int32),
            "means": _in_bytes(states.means / STEPS),
            "edges": _in_bytes(states.edges * is_outer[:, :, None] / STEPS[: inventory.COARSE]),
        }


class PsolaTrainer(UnitTrainer, renderers.PsolaUnits):
    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        starts = np.floor(marks.times).astype(np.int64)
        rows = {
            "fractions": _in_bytes((marks.times - starts) * TIME_STEPS),
            counts_of("samples"): np.diff(starts, append=len(samples)).astype(np.int16),
        }
        return rows, {"samples": np.frombuffer(pcm(samples[starts[0] :]), "<i2")}


class FrequencyMixedTrainer(UnitTrainer, renderers.FrequencyMixedUnits):
    """It goes through the corpus twice: to train the codebooks, and then to encode."""

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        """At first, sample epochs, and count the seconds, the bands to code and the other bits."""
        if learned:
            return super().gather(recordings, clusters, learned)
        sample = epochs.EpochSample()

        def add_to_sample(samples: Signal, marks: Marks) -> tuple[Arrays, Arrays]:
            sample.add(samples, marks, self.sample_rate)
            return {}, {}

        if not (bare := self.cut_up(recordings, add_to_sample)):
            return {}
        count, voiced = len(bare["epochs/voiced"]), np.count_nonzero(bare["epochs/voiced"])
        other_bits = GAIN_BITS * count + epochs.UNVOICED_BITS * voiced
        other_bits += 8 * pruning.stored_bytes(bare)
        seconds = bare["states/frames"].sum() / FRAMES_PER_SECOND
        totals = np.array([seconds, BANDS * (count + voiced), other_bits])
        return nest("sample", epochs.sampled(sample.parts)) | {"totals": totals}

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        if not (totals := [shard["totals"] for shard in shards if "totals" in shard]):
            return super().merge(shards)
        sample = epochs.sampled([unnest("sample", shard) for shard in shards])
        return nest("sample", sample) | {"totals": np.sum(totals, axis=0)}

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        """At first, train the largest codebooks that keep to the bit rate and to the size."""
        if learned:
            return super().fit(statistics, clusters, learned)
        seconds, bands, other_bits = statistics["totals"]
        room = _BOOKS_SHARE * 1e6 * self.settings.megabytes
        words = room / (_WORD_BYTES * len(frequencies(self.sample_rate)))
        band_bits = (1000 * self.settings.kilobits * seconds - other_bits) / bands
        bits = max(1, int(min(band_bits, np.log2(words), _MOST_BITS)))
        books = epochs.train_codebooks(unnest("sample", statistics), bits, self.sample_rate)
        return nest(renderers.BOOKS, vars(books))

    def has_settled(self, learned: Arrays) -> bool:
        return bool(Inventory.of(learned).states)

    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        """An unvoiced epoch has no excitation, and its zeros take no room in the file."""
        books = Codebooks(**unnest(renderers.BOOKS, learned))
        codes = books.encode(epochs.analyse(samples, marks, self.sample_rate), self.sample_rate)
        return {
            "gains": codes.gains.astype(np.uint8).view(np.int8),
            "envelopes": renderers.packed(codes.envelopes, books.band_bits),
            "voiced-parts": renderers.packed(codes.voiced * marks.voiced[:, None], books.band_bits),
            "noises": (codes.unvoiced * marks.voiced).astype(np.int8),
        }, {}


class EventsTrainer(UnitTrainer, renderers.EventUnits):
    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        """A periodic event's spectrum is straight between its partials, so only those are kept."""
        rate, step = self.sample_rate, renderers.NOISE_BIN_STEP
        bursts = find_bursts(samples, marks, rate)
        lsf, spectra, singular = describe(samples, marks, bursts, rate, self.settings.voicing)
        gaps = _stored_gaps(marks.times) / TIME_STEPS
        periods, bins = (gaps + np.append(gaps[0], gaps[:-1])) / 2, spectra.noise.shape[1]
        counts = np.where(marks.voiced, periods / 2, 1).astype(np.int64).clip(1, bins)
        rows = np.repeat(np.arange(len(marks)), counts)
        numbers = 1 + np.arange(len(rows)) - offsets(counts)[rows]
        places = 2 * (bins - 1) * numbers / periods[rows]
        log_magnitudes, phases = (within_rows(part, rows, places) for part in spectra[:2])
        turns = rounded(phases / renderers.PHASE_STEP).astype(np.int8)
        partials = np.column_stack([_in_log_steps(log_magnitudes), turns])
        noise = smoothed(spectra.noise.T**2, step / 3, "reflect")[::step].T
        nearest = rounded(np.interp(bursts, marks.times, np.arange(len(marks))))
        singular_counts = np.bincount(nearest, minlength=len(marks)).astype(np.int16)
        lags = np.rint(bursts - marks.times[nearest]).astype(np.int16)
        return {
            "lsf": np.rint(lsf / renderers.LSF_STEP).astype(np.int16),
            "noise": _in_log_steps(np.log(noise + 1e-30) / 2),
            counts_of("partials"): counts.astype(np.int16),
            counts_of("singular"): singular_counts,
            counts_of("lags"): singular_counts,
        }, {"partials": partials, "singular": singular.astype(np.float16), "lags": lags}


def _stored_gaps(times: Floats) -> Ints:
    """Return the gap after each epoch, in steps of time. The last has that of the one before."""
    steps = np.rint(np.pad(np.diff(times), (0, 1), mode="edge") * TIME_STEPS)
    return steps.clip(inventory.SHORTEST_GAP, np.iinfo(np.int16).max).astype(np.int16)


def _in_bytes(values: Floats) -> Ints:
    return np.rint(values).clip(-128, 127).astype(np.int8)


def _in_log_steps(log_magnitudes: Floats) -> Ints:
    return _in_bytes((log_magnitudes - renderers.LOG_MIDDLE) / renderers.LOG_STEP)
