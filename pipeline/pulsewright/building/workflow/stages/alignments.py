"""The align stage ends by writing the alignments as TextGrids and as label files."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.arrays import Ints, offsets
from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.stages.aligned import AlignedShards, Shard
from pulsewright.building.workflow.stages.label import Script, read_scripts
from pulsewright.dsp.units import frame_starts_seconds
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import Labels, format_labels
from pulsewright.speaking.labels.praat import Row, format_textgrid
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.text.words import Word


class _Alignment(NamedTuple):
    contexts: list[Row]
    words: list[Row]
    seconds: float


def export_alignments(
    scripts: list[Path],
    aligned: list[Path],
    stretches: Mapping[str, tuple[str, float]],
    folder: Path,
    workers: Workers,
) -> None:
    """Write a TextGrid and a label file for each sentence, and for each recording that was cut up.

    `stretches` has the recording and the start of each sentence that was cut from a longer one.
    """
    parts: dict[str, list[tuple[float, _Alignment]]] = defaultdict(list)
    to_come = {name for path in scripts for name in read_scripts(path)} if stretches else set()
    for path, batch in zip(scripts, aligned, strict=True):
        given = read_scripts(path)
        to_come -= given.keys()
        for shard in workers.track(AlignedShards(batch).paths, "writing alignments"):
            for name, start, frame_count, utterance in Shard.read(shard):
                found = _aligned(given[name], utterance.boundaries[::STATES] + start, frame_count)
                _write(folder, name, found)
                if name in stretches:
                    recording, start_seconds = stretches[name]
                    parts[recording].append((start_seconds, found))
        for recording in parts.keys() - {stretches[n][0] for n in stretches.keys() & to_come}:
            _write(folder, recording, _joined(sorted(parts.pop(recording))))


def _aligned(script: Script, frames: Ints, frame_count: int) -> _Alignment:
    assert script.labels is not None
    contexts = script.labels.contexts
    # The outer silences reach to the ends of the recording, though less of them is trained on.
    frames[0] = 0 if is_silence(phone_of(contexts[0])) else frames[0]
    frames[-1] = frame_count if is_silence(phone_of(contexts[-1])) else frames[-1]
    seconds = frame_starts_seconds(frames).tolist()
    rows = list(zip(seconds, seconds[1:], contexts, strict=False))
    return _Alignment(
        rows, _word_rows(script.words, rows), float(frame_starts_seconds(frame_count))
    )


def _write(folder: Path, name: str, found: _Alignment) -> None:
    phones = [(start, end, phone_of(context)) for start, end, context in found.contexts]
    tiers = {"words": found.words, "phones": phones} if found.words else {"phones": phones}
    write_text(folder / f"{name}.TextGrid", format_textgrid(tiers, found.seconds))
    starts, ends, contexts = zip(*found.contexts, strict=True)
    write_text(folder / f"{name}.lab", format_labels(Labels(contexts, (*starts, ends[-1]))))


def _word_rows(words: list[Word], contexts: list[Row]) -> list[Row]:
    spoken = [row for row in contexts if not is_silence(phone_of(row[2]))]
    edges = offsets([sum(not is_silence(phone) for phone in word.phones) for word in words])
    spans = zip(words, edges, edges[1:], strict=False)
    return [(spoken[a][0], spoken[b - 1][1], word.spelling) for word, a, b in spans if b > a]


def _joined(sentences: Sequence[tuple[float, _Alignment]]) -> _Alignment:
    """Join sentences at their starts. Where two overlap, the earlier one keeps its time."""
    contexts: list[Row] = []
    words: list[Row] = []
    for start, found in sentences:
        for joined, rows in ((contexts, found.contexts), (words, found.words)):
            reached = joined[-1][1] if joined else 0
            for a, b, label in rows:
                if (begin := max(round(start + a, 4), reached)) < (end := round(start + b, 4)):
                    joined.append((begin, end, label))
    return _Alignment(contexts, words, max(rows[-1][1] for rows in (contexts, words) if rows))
