"""`frequency-mixed`: each cluster's quantised voiced and unvoiced spectra."""

import zlib
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from types import MappingProxyType
from typing import Annotated

import numpy as np
from annotated_types import Ge, Le

from pulsewright.base.arrays import Arrays, Floats, Signal, nest, unnest
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.psola import stretches
from pulsewright.dsp.pulses import voicing
from pulsewright.excitation.frequencymixed.codebooks import BANDS, Codebooks, Codes
from pulsewright.excitation.frequencymixed.spectra import (
    EpochSpectra,
    analyse,
    frequencies,
    grains,
    smoothed,
)
from pulsewright.excitation.interface import Excitation, Parameters, Recording
from pulsewright.excitation.learning import PARENT_PERIODS, ClusterSums, marks_of
from pulsewright.model.trees import Trees

_TRAINING_EPOCHS = 30000
_CLUSTER_BITS = 8
_SPEECH = ("log_envelopes", "voiced", "unvoiced", "is_voiced", "lots")


class FrequencyMixed(Excitation):
    needs = ("epochs", "residual")
    first_used_in = MappingProxyType({"bits": "fit", "smoothing_ms": "render"})

    @dataclass(frozen=True)
    class Settings(Excitation.Settings):
        bits: Annotated[int, Ge(1), Le(12)] = 10
        """For each band of the codebooks that `resynth` borrows."""
        smoothing_ms: Annotated[float, Ge(0), Le(100)] = 15.0

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums, rate = ClusterSums(clusters), self.sample_rate
        kept: list[Arrays] = []
        for recording in recordings:
            assert recording.residual is not None
            marks = marks_of(recording)
            own, voiced = analyse(recording.residual, marks, rate), marks.voiced
            where = recording.parameters.clusters_at(marks.times[voiced])
            sums.add("epochs", where, voiced=own.voiced[voiced], unvoiced=own.unvoiced[voiced] ** 2)
            kept.append(_for_codebooks(recording.samples, marks, rate))
            if sum(len(each["lots"]) for each in kept) > 2 * _TRAINING_EPOCHS:
                kept = [_drawn(kept)]
        return sums.arrays | nest("speech", _drawn(kept))

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        speech = _drawn([unnest("speech", shard) for shard in shards])
        return ClusterSums.merged(shards, "epochs") | nest("speech", speech)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        means = ClusterSums.means(statistics, "epochs", clusters, PARENT_PERIODS)
        # A cluster's mean keeps the phase that its epochs share, but not their strength.
        noise = means["unvoiced"].clip(0, 1)
        voiced = np.exp(1j * np.angle(means["voiced"])) * np.sqrt(1 - noise)
        own, rate = EpochSpectra(np.zeros(noise.shape), voiced, np.sqrt(noise)), self.sample_rate
        books = Codebooks.trained(own, np.ones(len(noise), dtype=bool), _CLUSTER_BITS, rate)
        speech = unnest("speech", statistics)
        spectra = EpochSpectra(*(speech[name] for name in EpochSpectra._fields))
        spectra = spectra._replace(voiced=spectra.voiced.astype(np.float32).view(np.complex64))
        lent = Codebooks.trained(spectra, speech["is_voiced"], self.settings.bits, rate)
        return (
            nest("codes", books.encode(own, rate)._asdict())
            | nest("clusters", books.to_arrays())
            | nest("speech", lent.to_arrays())
        )

    def is_sound(self, learned: Arrays, cluster_count: int, dimensions: Mapping[str, int]) -> bool:
        books, lent = (Codebooks(**unnest(name, learned)) for name in ("clusters", "speech"))
        codes, rate = Codes(**unnest("codes", learned)), self.sample_rate
        return (
            books.is_sound(rate)
            and lent.is_sound(rate)
            and codes.voiced.shape == (cluster_count, BANDS)
            and bool(books.decode(codes, np.ones(cluster_count, dtype=bool), rate))
        )

    def render(self, parameters: Parameters, learned: Arrays, rng: np.random.Generator) -> Signal:
        f0_hz, count, rate = parameters.f0_hz, parameters.sample_count, parameters.sample_rate
        books, codes = Codebooks(**unnest("clusters", learned)), Codes(**unnest("codes", learned))
        excitation = rng.standard_normal(count) * np.sqrt(1 - voicing(f0_hz, count, rate))
        times = parameters.pitch_marks
        periods, clusters = parameters.periods_at(times), parameters.clusters_at(times)
        for span in stretches(times, periods):
            marks = Marks(times[span], np.ones(len(times[span]), dtype=bool))
            own = books.decode(Codes(*(each[clusters[span]] for each in codes)), marks.voiced, rate)
            spectra = smoothed(own, marks, self.settings.smoothing_ms * rate / 1000)
            spectra = spectra._replace(log_envelopes=flat_above_pitch(periods[span], rate))
            add_spectra(excitation, grains(spectra, periods[span], rng), marks.times)
        return parameters.filter(excitation)


def flat_above_pitch(periods: Floats, sample_rate: int) -> Floats:
    """A log envelope that leaves out the offset, which would thump as voicing starts."""
    harmonics = np.outer(periods, frequencies(sample_rate) / sample_rate)
    return np.log(np.sin(np.pi / 2 * harmonics.clip(0.01, 1)) ** 2)


def _for_codebooks(samples: Signal, marks: Marks, sample_rate: int) -> Arrays:
    spectra = analyse(samples, marks, sample_rate)
    real = (spectra.log_envelopes, spectra.voiced.view(np.float64), spectra.unvoiced)
    halves = [each.astype(np.float16) for each in real]
    lots = np.array([zlib.crc32(row.tobytes()) for row in halves[0]])
    return dict(zip(_SPEECH, (*halves, marks.voiced, lots), strict=True))


def _drawn(parts: Sequence[Arrays]) -> Arrays:
    """The epochs with the lowest checksums, which do not depend on how the corpus was divided."""
    present = [part for part in parts if part]
    if not present:
        return {}
    lots = np.concatenate([part["lots"] for part in present])
    chosen = np.argsort(lots, kind="stable")[:_TRAINING_EPOCHS]
    return {name: np.concatenate([part[name] for part in present])[chosen] for name in _SPEECH}
