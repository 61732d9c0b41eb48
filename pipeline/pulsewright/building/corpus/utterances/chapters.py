"""Long recordings with plain text: their sentences as cues, and what was left out named."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from threadpoolctl import threadpool_limits

from pulsewright.base.arrays import Bools, runs
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.coarse import SPEECH_SHARE_OF_RANGE, sounding
from pulsewright.building.alignment.cutting import Book, find_sentences
from pulsewright.building.alignment.filterbank import STEPS_PER_SECOND, Filterbank, filterbank
from pulsewright.building.alignment.lengths import Found
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.decoding.audio import LongAudio
from pulsewright.building.corpus.finding.files import Files, place
from pulsewright.building.corpus.finding.layout import natural_order
from pulsewright.building.corpus.manifest import Skipped, clock, stretch_name
from pulsewright.building.corpus.transcripts.cues import LONGEST_SENTENCE_SECONDS, Cue
from pulsewright.building.corpus.transcripts.prose import Sentence, sentences_of
from pulsewright.building.corpus.utterances.cutting import Utterances
from pulsewright.speaking.text.pronunciation.alphabets import alphabet_of
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.reading.tokens import plain

MAX_HOURS = 50
_LEAST_PAUSE_STEPS, _MARGIN_STEPS = 8, 25
# A word's first or last consonant is weak for about this long.
_ONSET_STEPS = 3
# A shorter sentence may be a title such as "Dr.", whose full stop ends nothing.
_LEAST_STEPS = 60
# Less than this between two sentences is a breath or a turned page.
_LEAST_STRAY_STEPS = 70
_PIECE_STEPS = 6000
_LEAST_FOUND_SHARE = 0.5


class _Span(NamedTuple):
    """The steps at which the speech of one or more sentences starts and stops."""

    start: int
    stop: int
    text: str
    line: int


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
        phones = {p for text in texts for each in text for word in each.words for p in word.phones}
        alphabet = alphabet_of(front_end.reading, phones)
        located = find_sentences(books, alphabet, workers) if books else []
        for text, parts, spots in zip(texts, readings.values(), located, strict=True):
            for (files, bank), found in zip(parts, spots, strict=True):
                cut = cuts[str(files.audio)]
                cut["cues"] = [list(cue) for cue in _cues(found, text, bank)]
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


def _cues(found: Sequence[Found], text: Sequence[Sentence], bank: Filterbank) -> list[Cue]:
    """Return the sentences with some of the silence around each, and none of the other speech."""
    spans = _joined(found, text)
    starts, stops = [], []
    for before, after in pairwise([None, *spans, None]):
        first, stop = before.stop if before else 0, after.start if after else bank.step_count
        if before and after and stop - first <= 2 * _MARGIN_STEPS:
            # A sentence's end is found less surely than its start, so a sound between is an end.
            quiet = runs(~_is_loud(bank, first, stop, before))
            first = stop = first + sum(quiet[-1]) // 2 if quiet else stop
        else:
            reach = min(2 * _MARGIN_STEPS, stop - first)
            first += _margin(_is_loud(bank, first, first + reach, before)) if before else 0
            stop -= _margin(_is_loud(bank, stop - reach, stop, after)[::-1]) if after else 0
        stops.append(first / STEPS_PER_SECOND)
        starts.append(stop / STEPS_PER_SECOND)
    return [
        Cue(start, stop, span.text, span.line)
        for span, start, stop in zip(spans, starts, stops[1:], strict=False)
    ]


def _is_loud(bank: Filterbank, start: int, stop: int, beside: _Span) -> Bools:
    """Return which of some steps are sound, judged beside a sentence."""
    levels = np.r_[bank.cepstra(start, stop)[:, 0], bank.cepstra(beside.start, beside.stop)[:, 0]]
    return np.asarray(levels > levels.min() + SPEECH_SHARE_OF_RANGE * np.ptp(levels))[
        : stop - start
    ]


def _margin(is_loud: Bools) -> int:
    """Return how many of the steps that lead away from a sentence are kept with it.

    A sound that goes on past the margin is other speech, so the margin ends before it.
    """
    if is_loud[_MARGIN_STEPS:].any():
        return min(_MARGIN_STEPS, max(0, int(is_loud.argmax()) - _ONSET_STEPS))
    return min(_MARGIN_STEPS, len(is_loud))


def _joined(found: Sequence[Found], text: Sequence[Sentence]) -> list[_Span]:
    """Where the reader makes no pause, keep a sentence's pieces and very short ones together."""
    spans: list[_Span] = []
    for number, each in enumerate(found):
        said, before = plain(text[each.sentence].text), found[number - 1]
        if (
            spans
            and each.sentence == before.sentence + 1
            and each.start - before.stop < _LEAST_PAUSE_STEPS
            and (text[before.sentence].is_continued or before.stop - spans[-1].start < _LEAST_STEPS)
            and each.stop - spans[-1].start <= LONGEST_SENTENCE_SECONDS * STEPS_PER_SECOND
        ):
            spans[-1] = spans[-1]._replace(stop=each.stop, text=f"{spans[-1].text} {said}")
        else:
            spans.append(_Span(each.start, each.stop, said, text[each.sentence].line))
    return spans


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
        line, said = text[numbers[0]][:2]
        more = f" and {len(numbers) - 1} more, to line {text[numbers[-1]].line}," * (
            len(numbers) > 1
        )
        yield Skipped(
            str(files.source),
            f"{place(files.source, line)}: '{plain(said)[:60]}'{more} was not heard in {audio} at "
            f"{clock(step / STEPS_PER_SECOND)}. The reader may have skipped it, or said otherwise.",
        )
