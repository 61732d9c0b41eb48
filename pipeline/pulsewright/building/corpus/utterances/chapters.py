"""This module cuts long recordings by their plain text, and names what the two do not share."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import groupby, pairwise
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

from pulsewright.base.arrays import Bools, runs
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.cepstra import (
    SPEECH_SHARE_OF_RANGE,
    STEPS_PER_SECOND,
    Filterbank,
    filterbank,
    sounding,
)
from pulsewright.building.alignment.cutting import Book, find_sentences
from pulsewright.building.alignment.spotting import Found
from pulsewright.building.corpus.decoding.audio import LongAudio
from pulsewright.building.corpus.finding.layout import natural_order
from pulsewright.building.corpus.findings import CheckRun, Skipped, clock, place, stretch_name
from pulsewright.building.corpus.settings import LONGEST_SENTENCE_SECONDS
from pulsewright.building.corpus.transcripts.clips import Clip, Cue
from pulsewright.building.corpus.transcripts.prose import BookSentence, sentences_of
from pulsewright.building.corpus.utterances.inspection import Chapter, Inspected, inspect_clips
from pulsewright.speaking.text.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.heard import alphabet_of
from pulsewright.speaking.text.reading.spelling import plain

# Few audiobooks are longer.
MAX_HOURS = 50
# A shorter gap is no pause. A sentence keeps up to the margin of silence on each side.
_LEAST_PAUSE_STEPS, _MARGIN_STEPS = 8, 25
# A word's first or last consonant is weak for about this long.
_ONSET_STEPS = 3
# A shorter sentence may be a title such as "Dr.", whose full stop ends nothing.
_LEAST_STEPS = 60
# Less than this between two sentences is a breath or a turned page.
_LEAST_STRAY_STEPS = 70
# Stray speech is examined a minute at a time, so that memory does not grow with it.
_PIECE_STEPS = 6000
# Each sentence that was found ends in this recording, at this step.
_Ends = dict[int, tuple[Path, int]]


def cut_chapters(run: CheckRun, chapters: list[Chapter], front_end: FrontEnd) -> list[Inspected]:
    """Return the chapters' sentences. One that is mostly not found stays whole, if it can."""
    clips = [chapter.clip for chapter in chapters]
    texts = [(str(c.audio), str(c.source), c.line, c.text, c.shares_text, c.channel) for c in clips]
    given = [texts, front_end.reading, front_end.lexicon]
    cuts = run.cache.result([c.audio for c in clips], given, _cut, clips, front_end, run.workers)
    wholes, timed = [], []
    for (clip, whole), (cues, skipped) in zip(chapters, cuts, strict=True):
        if whole and 2 * sum(c.end - c.start for c in cues) < whole.audio.acoustics.speech_seconds:
            wholes.append(whole)
            continue
        run.skipped.extend(skipped)
        if cues:
            timed.append(replace(clip, text=None, cues=tuple(cues), has_exact_cues=True))
    return wholes + inspect_clips(run, timed)[0]


def _cut(
    clips: list[Clip], front_end: FrontEnd, workers: Workers
) -> list[tuple[list[Cue], list[Skipped]]]:
    """Return each recording's cues, and what is left out of it or of its text."""
    cues: dict[Path, list[Cue]] = defaultdict(list)
    skipped: dict[Path, list[Skipped]] = defaultdict(list)
    # The libraries get one thread, as in a build's jobs, so that the cores change no result.
    with threadpool_limits(1), ExitStack() as stack:

        def listen(clip: Clip) -> Filterbank | None:
            try:
                audio = LongAudio.checked(clip.audio, MAX_HOURS, clip.channel)
                return stack.enter_context(filterbank(audio.blocks(), audio.sample_rate))
            except InputError as error:
                skipped[clip.audio].append(Skipped(str(clip.audio), str(error)))
                return None

        ordered = sorted(clips, key=lambda clip: natural_order(clip.audio))
        readings: dict[Path | None, list[tuple[Clip, Filterbank]]] = defaultdict(list)
        for clip, bank in zip(ordered, workers.map(listen, ordered, "listening"), strict=True):
            if bank:
                readings[clip.source if clip.shares_text else clip.audio].append((clip, bank))
        texts = [[*sentences_of(parts[0][0].text or "", front_end)] for parts in readings.values()]
        banks = ([bank for _, bank in parts] for parts in readings.values())
        books = [*map(Book, ([each.words for each in text] for text in texts), banks)]
        phones = {p for text in texts for each in text for word in each.words for p in word.phones}
        alphabet = alphabet_of(front_end.reading, phones)
        located = find_sentences(books, alphabet, workers) if books else []
        for text, parts, spots in zip(texts, readings.values(), located, strict=True):
            first, ends = parts[0][0], _Ends()
            # A text that is a table's cell is all on that cell's line.
            text = [each._replace(line=first.line or each.line) for each in text]
            for (clip, bank), found in zip(parts, spots, strict=True):
                cues[clip.audio] = _cues(found, text, bank)
                stray = _stray_speech(clip, bank, found)
                skipped[clip.audio] += (Skipped(str(clip.audio), reason) for reason in stray)
                ends |= {each.sentence: (clip.audio, each.stop) for each in found}
            skipped[first.audio] += _unread(first, text, ends) if ends else ()
    return [(cues[clip.audio], skipped[clip.audio]) for clip in clips]


def _cues(found: Sequence[Found], text: list[BookSentence], bank: Filterbank) -> list[Cue]:
    """Return the sentences with some of the silence around each, and none of the other speech."""
    spans = _joined(found, text)
    starts, stops = [], []
    for before, after in pairwise([None, *(span for span, _ in spans), None]):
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
    timed = zip(spans, starts, stops[1:], strict=False)
    return [Cue(start, stop, said, text[span.sentence].line) for (span, said), start, stop in timed]


def _is_loud(bank: Filterbank, start: int, stop: int, beside: Found) -> Bools:
    """Return which of some steps are sound, judged beside a sentence."""
    levels = np.r_[bank.cepstra(start, stop)[:, 0], bank.cepstra(beside.start, beside.stop)[:, 0]]
    return levels[: stop - start] > levels.min() + SPEECH_SHARE_OF_RANGE * np.ptp(levels)


def _margin(is_loud: Bools) -> int:
    """Return how many of the steps that lead away from a sentence are kept with it."""
    if is_loud[_MARGIN_STEPS:].any():  # A sound that goes on past the margin is other speech.
        return min(_MARGIN_STEPS, max(0, int(is_loud.argmax()) - _ONSET_STEPS))
    return min(_MARGIN_STEPS, len(is_loud))


def _joined(found: Sequence[Found], text: list[BookSentence]) -> list[tuple[Found, str]]:
    """Where the reader makes no pause, keep a sentence's pieces and very short ones together."""
    spans = [(each, plain(text[each.sentence].text)) for each in found[:1]]
    for before, each in pairwise(found):
        (span, so_far), said = spans[-1], plain(text[each.sentence].text)
        if (
            each.sentence == before.sentence + 1
            and each.start - before.stop < _LEAST_PAUSE_STEPS
            and (text[before.sentence].is_continued or before.stop - span.start < _LEAST_STEPS)
            and each.stop - span.start <= LONGEST_SENTENCE_SECONDS * STEPS_PER_SECOND
        ):
            spans[-1] = span._replace(stop=each.stop), f"{so_far} {said}"
        else:
            spans.append((each, said))
    return spans


def _stray_speech(clip: Clip, bank: Filterbank, found: Sequence[Found]) -> Iterator[str]:
    if not found:
        yield (
            f"{clip.audio}: none of the sentences of {clip.text_place} was found in it. Check that "
            "the two belong together, cut the text down to what is read, or add subtitles."
        )
        return
    # What is speech is judged beside some that is known to be.
    known = bank.cepstra(found[0].start, found[0].stop)
    edges = [0, *(edge for each in found for edge in (each.start, each.stop)), bank.step_count]
    for start, stop in zip(edges[::2], edges[1::2], strict=True):
        heard: list[int] = []
        for at in range(start, stop, _PIECE_STEPS) if stop - start >= _LEAST_STRAY_STEPS else ():
            piece = bank.cepstra(at, min(at + _PIECE_STEPS, stop))
            heard.extend(at + np.flatnonzero(sounding(np.vstack([piece, known]))[: len(piece)]))
        if len(heard) >= _LEAST_STRAY_STEPS:
            seconds = np.array([heard[0], heard[-1] - heard[0]]) / STEPS_PER_SECOND
            yield (
                f"{stretch_name(clip.audio, *seconds)}: is not in its text. It may be a preamble, "
                "an aside, or a line that was misread or read twice. Correct the text to use it."
            )


def _unread(clip: Clip, text: list[BookSentence], ends: _Ends) -> Iterator[Skipped]:
    """Name each run of sentences that is not in `ends`, with the time at which it was due."""
    groups = groupby(range(len(text)), ends.__contains__)
    for first, *rest in (numbers for is_found, numbers in groups if not is_found):
        audio, step = ends.get(first - 1, (clip.audio, 0))
        more = f" and {len(rest)} more, to line {text[rest[-1]].line}," if rest else ""
        yield Skipped(
            str(clip.source),
            f"{place(clip.source, text[first].line)}: '{plain(text[first].text)[:60]}'{more} was "
            f"not heard in {audio} at {clock(step / STEPS_PER_SECOND)}. The reader may have "
            "skipped it, or said otherwise.",
        )
