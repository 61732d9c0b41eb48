"""Long recordings with plain text: their sentences as cues, and what was left out named."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from pulsewright.alignment.coarse import sounding
from pulsewright.alignment.cutting import Book, find_sentences
from pulsewright.alignment.filterbank import STEPS_PER_SECOND, Filterbank, filterbank
from pulsewright.alignment.lengths import Found
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.corpus.audio import LongAudio
from pulsewright.corpus.cache import FileCache
from pulsewright.corpus.cues import LONGEST_SENTENCE_SECONDS, Cue
from pulsewright.corpus.files import Files, place
from pulsewright.corpus.layout import natural_order
from pulsewright.corpus.manifest import Skipped, clock, stretch_name
from pulsewright.corpus.prose import Sentence, sentences_of
from pulsewright.corpus.utterances import Utterances
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.tokens import plain

MAX_HOURS = 50
_LEAST_PAUSE_STEPS, _MARGIN_STEPS = 8, 25
# Less than this between two sentences is a breath or a turned page.
_LEAST_STRAY_STEPS = 70
_PIECE_STEPS = 6000
_LEAST_FOUND_SHARE = 0.5


def cut_chapters(
    found: Utterances, front_end: FrontEnd, cache: FileCache, workers: Workers
) -> None:
    """Turn the chapters of `found` into utterances. One that cannot be cut may stay whole."""
    chapters, found.chapters = found.chapters, []
    all_files = [chapter.files for chapter in chapters]
    texts = [(str(f.source), f.line, f.text, f.shares_text, f.channel) for f in all_files]
    cuts = cache.result(
        "chapters",
        [files.audio for files in all_files],
        digest([texts, [str(f.audio) for f in all_files], front_end.reading, front_end.lexicon]),
        lambda: _cut(all_files, front_end, workers),
    )
    timed = []
    for files, whole in ((chapter.files, chapter.whole) for chapter in chapters):
        cut = cuts[str(files.audio)]
        cues = tuple(Cue(*each) for each in cut["cues"])
        seconds = sum(cue.end - cue.start for cue in cues)
        if whole and seconds < _LEAST_FOUND_SHARE * whole.audio.acoustics.speech_seconds:
            found.inspected.append(whole)
            continue
        found.skipped += [Skipped(*each) for each in cut["skipped"]]
        timed += [replace(files, text=None, cues=cues, has_exact_cues=True)] if cues else []
    found.add(timed, cache, workers)


def _cut(all_files: Sequence[Files], front_end: FrontEnd, workers: Workers) -> dict[str, Any]:
    """For each recording its cues, and what was skipped."""
    cuts: dict[str, Any] = {str(files.audio): {"cues": [], "skipped": []} for files in all_files}
    # As in a build's jobs, so that the number of cores changes no result.
    with threadpool_limits(1), ExitStack() as stack:

        def listen(files: Files) -> Filterbank | None:
            try:
                audio = LongAudio.checked(files.audio, MAX_HOURS, files.channel)
                return stack.enter_context(filterbank(audio.blocks(), audio.sample_rate))
            except InputError as error:
                cuts[str(files.audio)]["skipped"].append([str(files.audio), str(error)])
                return None

        ordered = sorted(all_files, key=lambda files: natural_order(files.audio))
        readings: dict[Path | None, list[tuple[Files, Filterbank]]] = defaultdict(list)
        for files, bank in zip(ordered, workers.map(listen, ordered, "listening"), strict=True):
            if bank:
                readings[files.source if files.shares_text else files.audio].append((files, bank))
        texts = [_sentences(parts[0][0], front_end) for parts in readings.values()]
        books = [
            Book([each.words for each in text], [bank for _, bank in parts])
            for text, parts in zip(texts, readings.values(), strict=True)
        ]
        located = find_sentences(books, workers) if books else []
        for text, parts, spots in zip(texts, readings.values(), located, strict=True):
            for (files, bank), found in zip(parts, spots, strict=True):
                cut = cuts[str(files.audio)]
                cut["cues"] = [list(cue) for cue in _cues(found, text, bank.step_count)]
                cut["skipped"] += map(list, _stray_speech(files, bank, found))
            first = parts[0][0]
            if any(spots):
                audios = [files.audio for files, _ in parts]
                cuts[str(first.audio)]["skipped"] += map(list, _unread(first, text, audios, spots))
    return cuts


def _sentences(files: Files, front_end: FrontEnd) -> list[Sentence]:
    """A text that is a table's cell is all on that cell's line."""
    found = sentences_of(files.text or "", front_end)
    return [each._replace(line=files.line or each.line) for each in found]


def _cues(found: Sequence[Found], text: Sequence[Sentence], step_count: int) -> list[Cue]:
    """With some of the silence around each. Sentences with no pause between them stay together."""
    joined: list[Cue] = []
    for before, each in pairwise([None, *found]):
        assert each is not None
        line, said, _ = text[each.sentence]
        if (
            before
            and each.sentence == before.sentence + 1
            and each.start - before.stop < _LEAST_PAUSE_STEPS
            and each.stop - joined[-1].start <= LONGEST_SENTENCE_SECONDS * STEPS_PER_SECOND
        ):
            joined[-1] = joined[-1]._replace(end=each.stop, text=f"{joined[-1].text} {plain(said)}")
        else:
            joined.append(Cue(each.start, each.stop, plain(said), line))
    limits = [0, *((a.end + b.start) // 2 for a, b in pairwise(joined)), step_count]
    return [
        cue._replace(
            start=max(cue.start - _MARGIN_STEPS, earliest) / STEPS_PER_SECOND,
            end=min(cue.end + _MARGIN_STEPS, latest) / STEPS_PER_SECOND,
        )
        for cue, earliest, latest in zip(joined, limits, limits[1:], strict=False)
    ]


def _stray_speech(files: Files, bank: Filterbank, found: Sequence[Found]) -> Iterator[Skipped]:
    if not found:
        problem = (
            f"none of the sentences of {files.text_place} was found in it. Check that the two "
            "belong together, cut the text down to what is read, or add subtitles."
        )
        yield Skipped.of(files.audio, problem)
        return
    edges = [0, *(edge for each in found for edge in each[1:]), bank.step_count]
    for start, stop in zip(edges[::2], edges[1::2], strict=True):
        if stop - start < _LEAST_STRAY_STEPS:
            continue
        heard, first, last = 0, stop, start
        for at in range(start, stop, _PIECE_STEPS):
            # What is speech is judged beside some that is known to be.
            piece = bank.cepstra(at, min(at + _PIECE_STEPS, stop))
            known = bank.cepstra(found[0].start, found[0].stop)
            steps = at + np.flatnonzero(sounding(np.vstack([piece, known]))[: len(piece)])
            heard += len(steps)
            first, last = steps.min(initial=first), steps.max(initial=last)
        if heard >= _LEAST_STRAY_STEPS:
            seconds = np.array([first, last - first]) / STEPS_PER_SECOND
            yield Skipped(
                str(files.audio),
                f"{stretch_name(files.audio, *seconds)}: is not in its text. It may be a preamble, "
                "an aside, or a line that was misread or read twice. Correct the text to use it.",
            )


def _unread(
    files: Files, text: Sequence[Sentence], audios: Sequence[Path], spots: Sequence[Sequence[Found]]
) -> Iterator[Skipped]:
    """Each run of sentences that was not found, with the time at which it was due."""
    pairs = zip(audios, spots, strict=True)
    ends = {each.sentence: (audio, each.stop) for audio, found in pairs for each in found}
    for is_found, run in groupby(range(len(text)), ends.__contains__):
        if is_found:
            continue
        numbers = list(run)
        audio, step = ends.get(numbers[0] - 1, (audios[0], 0))
        line, said, _ = text[numbers[0]]
        more = f" and {len(numbers) - 1} more, to line {text[numbers[-1]].line}," * (
            len(numbers) > 1
        )
        yield Skipped(
            str(files.source),
            f"{place(files.source, line)}: '{plain(said)[:60]}'{more} was not heard in {audio} at "
            f"{clock(step / STEPS_PER_SECOND)}. The reader may have skipped it, or said otherwise.",
        )
