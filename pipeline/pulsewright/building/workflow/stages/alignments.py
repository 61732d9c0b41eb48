"""The align stage ends by writing the alignments as TextGrids and as label files."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.arrays import offsets
from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.stages.aligned import Shard, files_of
from pulsewright.building.workflow.stages.label import Script, read_scripts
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
        given = read_scripts(scripts[at])
        for path in workers.track(files_of(shards, alignments), "writing alignments"):
            for name, found in _sentences(Shard.read(path), given):
                _write(folder, name, found)
                if name in stretches[at]:
                    recording, start = stretches[at][name]
                    parts[recording].append((start, found))
        for recording in [each for each in parts if last_batch[each] == at]:
            _write(folder, recording, _joined(sorted(parts.pop(recording))))


def _sentences(shard: Shard, given: Mapping[str, Script]) -> Iterator[tuple[str, _Alignment]]:
    for (name, (start, count)), aligned in zip(
        shard.excerpts.items(), shard.utterances, strict=True
    ):
        labels, words = given[name].labels, given[name].words
        assert labels is not None
        frames = aligned.boundaries[::STATES] + start
        # The outer silences reach to the ends of the recording, though less of them is trained on.
        frames[0] = 0 if is_silence(phone_of(labels.contexts[0])) else frames[0]
        frames[-1] = count if is_silence(phone_of(labels.contexts[-1])) else frames[-1]
        seconds = frame_starts_seconds(frames).tolist()
        rows = list(zip(seconds, seconds[1:], labels.contexts, strict=False))
        yield name, _Alignment(rows, _word_rows(words, rows), float(frame_starts_seconds(count)))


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
