"""The excite stage: what each excitation learns about each cluster."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.archive import read_arrays, write_archive
from pulsewright.base.workers import Workers
from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import samples_in
from pulsewright.excitation.interface import Parameters, Recording
from pulsewright.excitation.registry import find_excitation
from pulsewright.features.names import EPOCHS, SPECTRUM
from pulsewright.features.store import read_features
from pulsewright.labels.matching import Matcher
from pulsewright.workflow.stages.checkpoints import read_alignment, read_streams, read_survey
from pulsewright.workflow.stages.extract import read_recordings


def gather_shard(
    *,
    manifest: Manifest,
    alignment: Path,
    survey: Path,
    streams: Path,
    features: list[Path],
    excitation: str,
    settings: dict[str, Any],
    sample_rate: int,
    statistics: Path,
    workers: Workers,
) -> None:
    measured = read_features(features)
    closures = measured.pop(EPOCHS, None)
    trees, matcher = read_streams(streams)[SPECTRUM].trees, Matcher(read_survey(survey).questions)
    excerpts, aligned = read_alignment(alignment)
    shard = {
        excerpt.id: (excerpt, boundaries)
        for excerpt, boundaries in zip(excerpts, aligned.boundaries, strict=True)
        if excerpt.id in measured[SPECTRUM]
    }

    def recordings() -> Iterator[Recording]:
        for name, samples in read_recordings(manifest, shard, sample_rate, workers, excitation):
            excerpt, boundaries = shard[name]
            parameters = Parameters(
                sample_rate,
                mel_warping(sample_rate),
                {key: each[name][excerpt.start : excerpt.stop] for key, each in measured.items()},
                np.repeat(trees.leaves(matcher.answers(excerpt.contexts)), np.diff(boundaries)),
            )
            first, count = samples_in(excerpt.start, sample_rate), parameters.sample_count
            piece = np.pad(samples[first:], (0, count))[:count]
            if closures is None:
                yield Recording(parameters, piece, None)
            else:
                sign, epochs = closures[name][0], closures[name][1:] - first
                yield Recording(parameters, sign * piece, epochs[(epochs >= 0) & (epochs < count)])

    kind = find_excitation(excitation)
    write_archive(statistics, kind(kind.Settings(**settings)).gather(recordings(), trees))


def fit_excitation(
    *,
    statistics: list[Path],
    streams: Path,
    excitation: str,
    settings: dict[str, Any],
    learned: Path,
    workers: Workers,
) -> None:
    kind = find_excitation(excitation)
    method = kind(kind.Settings(**settings))
    merged = method.merge([read_arrays(path) for path in workers.track(statistics, "merging")])
    arrays = method.fit(merged, read_streams(streams)[SPECTRUM].trees)
    write_archive(learned, arrays, {"excitation": excitation})
