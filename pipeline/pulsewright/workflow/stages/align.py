"""The align stage: monophone models from the labels' times, and the boundaries that they find."""

from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Bools, Ints, offsets
from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.dsp.units import frame_starts_seconds, seconds_to_frames
from pulsewright.features.names import PITCH
from pulsewright.features.store import read_features
from pulsewright.labels.context import is_silence, phone_of
from pulsewright.labels.labelfile import Labels, format_labels
from pulsewright.labels.textgrid import Row, format_textgrid
from pulsewright.model.generation import spoken_phones
from pulsewright.model.states import STATES
from pulsewright.model.training.data import Utterance, even_boundaries
from pulsewright.model.training.hsmm import Occupancy
from pulsewright.model.training.monophones import first_model, monophone_tying
from pulsewright.text.words import Word
from pulsewright.workflow.stages.aligned import (
    AlignedShards,
    Excerpt,
    Shard,
    distinct_labels,
    read_excerpts,
    write_excerpts,
)
from pulsewright.workflow.stages.checkpoints import write_model, write_tying
from pulsewright.workflow.stages.label import read_scripts

# How long the engineer left the recorder running says nothing about how the speaker pauses.
_OUTER_SILENCE_FRAMES = seconds_to_frames(0.3)


def start_alignment(
    *,
    scripts: Path,
    pitch: list[Path],
    excerpts: Path,
    alignments: list[Path],
    workers: Workers,
) -> None:
    """Cut the excerpts, and split each phone evenly among its states."""
    given = {name: script.labels for name, script in read_scripts(scripts).items() if script.labels}
    places, cut = {context: at for at, context in enumerate(distinct_labels(given.values()))}, []
    for features, path in zip(pitch, alignments, strict=True):
        shard = Shard({}, [])
        for name, track in read_features([features])[PITCH].items():
            if (labels := given.get(name)) is None:
                continue
            assert labels.boundaries_seconds is not None
            edges = np.array([seconds_to_frames(time) for time in labels.boundaries_seconds])
            spoken = spoken_phones(labels.contexts)
            start, stop = _span(spoken, edges, len(track))
            cut.append(Excerpt(name, labels.contexts, start, stop, len(track)))
            even = even_boundaries(edges - start, stop - start)
            own = np.array([places[context] for context in labels.contexts])
            shard.starts[name] = start
            shard.utterances.append(Utterance(own, spoken, {}, even, Occupancy.certain(even)))
        shard.write(path)
    write_excerpts(excerpts, cut)


def start_monophones(
    *,
    excerpts: Path,
    alignments: list[Path],
    features: list[Path],
    streams: list[str],
    floor_share: float,
    tying: Path,
    model: Path,
    workers: Workers,
) -> None:
    phones = monophone_tying(distinct_labels(read_excerpts(excerpts)), streams)
    write_tying(tying, phones)
    corpus = AlignedShards(alignments, features)
    write_model(model, first_model(corpus, phones, floor_share, workers))


def export_alignments(
    *, excerpts: Path, alignments: list[Path], scripts: Path, folder: Path, workers: Workers
) -> None:
    given, cut = read_scripts(scripts), workers.track(read_excerpts(excerpts), "writing alignments")
    for excerpt, aligned in zip(cut, AlignedShards(alignments), strict=True):
        phones = [phone_of(context) for context in excerpt.contexts]
        frames = aligned.boundaries[::STATES] + excerpt.start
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


def _span(is_spoken: Bools, edges: Ints, frame_count: int) -> tuple[int, int]:
    spoken = np.flatnonzero(is_spoken)
    start = max(int(edges[0]), int(edges[spoken[0]]) - _OUTER_SILENCE_FRAMES)
    stop = min(frame_count, int(edges[-1]), int(edges[spoken[-1] + 1]) + _OUTER_SILENCE_FRAMES)
    return (start, stop) if stop - start >= STATES * len(is_spoken) else (0, frame_count)
