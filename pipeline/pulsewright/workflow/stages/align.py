"""The align stage: monophone models from the labels' times, and the boundaries that they find."""

from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Ints, offsets
from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.dsp.units import frame_starts_seconds, seconds_to_frames
from pulsewright.features.names import SPECTRUM
from pulsewright.features.store import read_features
from pulsewright.labels.context import is_silence, phone_of
from pulsewright.labels.labelfile import Labels, format_labels
from pulsewright.labels.textgrid import Row, format_textgrid
from pulsewright.model.generation import spoken_phones
from pulsewright.model.states import STATES
from pulsewright.model.training.data import even_boundaries
from pulsewright.model.training.estimation import Estimator
from pulsewright.model.training.monophones import align_monophones
from pulsewright.model.training.settings import EstimationSettings
from pulsewright.text.words import Word
from pulsewright.workflow.stages.checkpoints import (
    Excerpt,
    read_alignment,
    training_set,
    write_alignment,
)
from pulsewright.workflow.stages.label import read_scripts

# How long the engineer left the recorder running says nothing about how the speaker pauses.
_OUTER_SILENCE_FRAMES = seconds_to_frames(0.3)


def align_corpus(
    *,
    scripts: Path,
    features: list[Path],
    weights: dict[str, float],
    settings: EstimationSettings,
    rounds: int,
    alignment: Path,
    workers: Workers,
) -> None:
    streams = read_features(features)
    excerpts, boundaries = [], []
    for name, script in read_scripts(scripts).items():
        given = script.labels
        assert given is not None
        assert given.boundaries_seconds is not None
        edges = np.array([seconds_to_frames(time) for time in given.boundaries_seconds])
        excerpt = _excerpt(name, given.contexts, edges, len(streams[SPECTRUM][name]))
        excerpts.append(excerpt)
        boundaries.append(even_boundaries(edges - excerpt.start, excerpt.stop - excerpt.start))
    estimator = Estimator(training_set(excerpts, streams), weights, settings, workers)
    write_alignment(alignment, excerpts, align_monophones(estimator, boundaries, rounds))


def export_alignments(*, alignment: Path, scripts: Path, folder: Path, workers: Workers) -> None:
    (excerpts, aligned), given = read_alignment(alignment), read_scripts(scripts)
    pairs = list(zip(excerpts, aligned.boundaries, strict=True))
    for excerpt, boundaries in workers.track(pairs, "writing alignments"):
        phones = [phone_of(context) for context in excerpt.contexts]
        frames = boundaries[::STATES] + excerpt.start
        frames[0] = 0 if is_silence(phones[0]) else frames[0]
        frames[-1] = excerpt.frame_count if is_silence(phones[-1]) else frames[-1]
        seconds = tuple(frame_starts_seconds(frames).tolist())
        rows = list(zip(seconds, seconds[1:], phones, strict=False))
        words = _word_rows(given[excerpt.id].words, rows)
        tiers = {"words": words, "phones": rows} if words else {"phones": rows}
        grid = format_textgrid(tiers, float(frame_starts_seconds(excerpt.frame_count)))
        write_text(folder / f"{excerpt.id}.TextGrid", grid)
        write_text(folder / f"{excerpt.id}.lab", format_labels(Labels(excerpt.contexts, seconds)))


def _word_rows(words: list[Word], phones: list[Row]) -> list[Row]:
    spoken = [row for row in phones if not is_silence(row[2])]
    edges = offsets([sum(not is_silence(phone) for phone in word.phones) for word in words])
    spans = zip(words, edges, edges[1:], strict=False)
    return [(spoken[a][0], spoken[b - 1][1], word.spelling) for word, a, b in spans if b > a]


def _excerpt(name: str, contexts: tuple[str, ...], edges: Ints, frame_count: int) -> Excerpt:
    spoken = np.flatnonzero(spoken_phones(contexts))
    start = max(int(edges[0]), int(edges[spoken[0]]) - _OUTER_SILENCE_FRAMES)
    stop = min(frame_count, int(edges[-1]), int(edges[spoken[-1] + 1]) + _OUTER_SILENCE_FRAMES)
    if stop - start < STATES * len(contexts):
        start, stop = 0, frame_count
    return Excerpt(name, contexts, start, stop, frame_count)
