"""The last part of the align stage: the alignments as TextGrids and label files."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.arrays import offsets
from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.stages.aligned import AlignedShards, files_of, read_excerpts
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.dsp.units import frame_starts_seconds
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import Labels, format_labels
from pulsewright.speaking.labels.textgrid import Row, format_textgrid
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.text.words import Word


class _Alignment(NamedTuple):
    contexts: list[Row]
    words: list[Row]
    seconds: float


def export_alignments(
    *,
    excerpts: list[Path],
    scripts: list[Path],
    alignments: list[Path],
    batches: Sequence[Collection[str]],
    stretches: Sequence[Mapping[str, tuple[str, float]]],
    folder: Path,
    workers: Workers,
) -> None:
    """`stretches` has the recording and the start of each sentence that was cut from a longer one.

    Such a recording gets files of its own too, to be opened beside it.
    """
    last_batch = {name: at for at, each in enumerate(stretches) for name, _ in each.values()}
    parts: dict[str, list[tuple[float, _Alignment]]] = defaultdict(list)
    for at, shards in enumerate(batches):
        corpus = AlignedShards(files_of(shards, alignments))
        for name, found in _sentences(excerpts[at], scripts[at], corpus, workers):
            _write(folder, name, found)
            if name in stretches[at]:
                recording, start = stretches[at][name]
                parts[recording].append((start, found))
        for recording in [each for each in parts if last_batch[each] == at]:
            _write(folder, recording, _joined(sorted(parts.pop(recording))))


def _sentences(
    excerpts: Path, scripts: Path, corpus: AlignedShards, workers: Workers
) -> Iterator[tuple[str, _Alignment]]:
    given, cut = read_scripts(scripts), workers.track(read_excerpts(excerpts), "writing alignments")
    for excerpt, aligned in zip(cut, corpus, strict=True):
        first, last = (is_silence(phone_of(excerpt.contexts[end])) for end in (0, -1))
        frames = aligned.boundaries[::STATES] + excerpt.start
        frames[0] = 0 if first else frames[0]
        frames[-1] = excerpt.frame_count if last else frames[-1]
        seconds = frame_starts_seconds(frames).tolist()
        rows = list(zip(seconds, seconds[1:], excerpt.contexts, strict=False))
        words = _word_rows(given[excerpt.id].words, rows)
        yield excerpt.id, _Alignment(rows, words, float(frame_starts_seconds(excerpt.frame_count)))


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
    """Where two overlap, the earlier keeps its time."""
    contexts: list[Row] = []
    words: list[Row] = []
    for start, found in sentences:
        for joined, rows in ((contexts, found.contexts), (words, found.words)):
            reached = joined[-1][1] if joined else 0
            moved = (
                (max(round(start + a, 4), reached), round(start + b, 4), n) for a, b, n in rows
            )
            joined += [row for row in moved if row[0] < row[1]]
    return _Alignment(contexts, words, max(rows[-1][1] for rows in (contexts, words) if rows))
