"""Sentences become utterances, which are labels with what the document asks of each phone."""

import re
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import field
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from pulsewright.base.records import frozen
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.document import (
    SPACES,
    STAND_IN,
    Break,
    Cue,
    Document,
    Mark,
    Prosody,
    Traced,
)
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import PauseModel, with_pauses
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Span, Word, syllable_count

_LONGEST_INNER_BREAK_SECONDS = 1.0  # A longer break ends the utterance, and is plain silence.
_UTTERANCE_SYLLABLES = 80  # An utterance ends at the next pause, which bounds its memory.


class SpokenSentence(NamedTuple):
    words: list[Word]  # They have no pauses yet.
    text: Traced
    starts_paragraph: bool


class Written(NamedTuple):
    """Highlighting and subtitles show a word as it is written, without any markup."""

    text: str
    span: Span
    in_context: str  # This also has the punctuation and the space around the word.


@frozen
class Utterance:
    """Phones count from the opening pause. An utterance with none has the cues after the last word.

    Each word has its first phone and the one after its last. Each mark lies at the start of its
    phone. `prosody` has an entry for each phone, unless it is the voice's own throughout. `pauses`
    has the seconds that are asked for, which at phone 0 count from the last word before.
    """

    labels: Labels
    words: list[tuple[Written, int, int]] = field(default_factory=list)
    marks: list[tuple[str, int]] = field(default_factory=list)
    prosody: list[Prosody] = field(default_factory=list)
    pauses: dict[int, float] = field(default_factory=dict)
    starts_paragraph: bool = False


class _Gap(NamedTuple):
    """The cues before a word ask for this."""

    prosody: Prosody = Prosody()
    pause: Break | None = None
    marks_before_pause: Sequence[str] = ()
    marks: Sequence[str] = ()


def phrase(
    sentences: Iterable[SpokenSentence],
    document: Document,
    reading: Reading,
    pauses: PauseModel | None,
) -> Iterator[Utterance]:
    """Yield the utterances of a document's sentences, in order."""
    cues, gap = deque(document.cues), _Gap()
    for words, text, is_first in sentences:
        written, gaps = _written(words, text, document), [_Gap(gap.prosody)] * len(words)
        for at, offset in enumerate(_offsets(words) if cues else ()):
            gaps[at] = gap = _gap_before(offset, cues, gap.prosody)
        for piece in _pieces(words, gaps, pauses):
            utterance = Utterance(Labels(label_words(piece, reading)), starts_paragraph=is_first)
            yield _filled(utterance, piece, gaps, written)
            gaps, is_first = gaps[len(piece) :], False
    gap = _gap_before(float("inf"), cues, gap.prosody)
    if gap.pause or gap.marks:
        ending = Utterance(Labels(()), pauses={0: 0.0})
        _add_gap(ending, gap, 0, -1)
        yield ending


def _offsets(words: Sequence[Word]) -> Iterator[float]:
    """Yield where each word starts in the source. The words of one span share it evenly."""
    for span, same in groupby(word.span for word in words):
        (start, stop), count = span or (0, 0), len([*same])
        yield from (start + (stop - start) * at / count for at in range(count))


def _gap_before(offset: float, cues: deque[Cue], prosody: Prosody) -> _Gap:
    """Take the cues up to `offset` off the queue, and combine them."""
    pause, marks, before_pause = None, [], 0
    while cues and cues[0].offset <= offset:
        cue = cues.popleft().what
        if isinstance(cue, Mark):
            marks.append(cue.name)
        elif isinstance(cue, Break):
            pause, before_pause = cue.after(pause), len(marks)
        else:
            prosody = cue
    return _Gap(prosody, pause, marks[:before_pause], marks[before_pause:])


def _pieces(words: list[Word], gaps: list[_Gap], pauses: PauseModel | None) -> Iterator[list[Word]]:
    """Give a sentence its accents and pauses, and yield the words of each of its utterances."""
    breaks, asked = [*(gap.pause for gap in gaps[1:]), None], []
    for word, gap, after in zip(words, gaps, breaks, strict=True):
        if gap.prosody.is_accented is not None:
            word = word._replace(accented=gap.prosody.is_accented)
        if after:
            word = word._replace(punctuation="" if after.seconds == 0 else ",")
        asked.append(word)
    piece: list[Word] = []
    for count, (word, after) in enumerate(zip(with_pauses(asked, pauses), breaks, strict=True), 1):
        seconds = after.seconds if after else None
        piece.append(word._replace(paused=False) if seconds == 0 else word)
        is_last = count == len(words) or (seconds or 0) > _LONGEST_INNER_BREAK_SECONDS
        # The words of one span, such as a long number, are parted only if they must be.
        most = _UTTERANCE_SYLLABLES * (1 if is_last or words[count].span != word.span else 2)
        if is_last or (piece[-1].paused and syllable_count(piece) >= most):
            yield piece
            piece = []


def _filled(
    utterance: Utterance, words: list[Word], gaps: list[_Gap], written: Mapping[object, Written]
) -> Utterance:
    """Fill in an utterance's words, marks, pauses and prosody."""
    first, prosody = 1, [gaps[0].prosody]
    for at, (word, gap) in enumerate(zip(words, gaps, strict=False)):
        if gap.pause or gap.marks:
            _add_gap(utterance, gap, first - (at == 0 or words[at - 1].paused), first)
        stop = first + len(word.phones)
        if at and word.span == words[at - 1].span:
            first = utterance.words.pop()[1]
        utterance.words.append((written[word.span], first, stop))
        first = stop + (word.paused or at == len(words) - 1)
        prosody += [gap.prosody] * (first - len(prosody))
    if prosody.count(Prosody()) < len(prosody):
        utterance.prosody.extend(prosody)
    return utterance


def _add_gap(utterance: Utterance, gap: _Gap, start: int, stop: int) -> None:
    """Add a gap's marks and its pause, which is the phones from `start` to `stop`, if any."""
    utterance.marks.extend((name, start) for name in gap.marks_before_pause)
    utterance.marks.extend((name, stop) for name in gap.marks)
    if gap.pause and gap.pause.seconds is not None and start != stop:
        utterance.pauses[start] = gap.pause.seconds


def _written(words: list[Word], sentence: Traced, document: Document) -> dict[object, Written]:
    """Return what is written at each of the words' spans."""
    spans = [*dict.fromkeys(word.span for word in words if word.span)]
    text, (starts, stops) = sentence.text, sentence.origins.T
    characters = document.characters(sentence)
    is_as_shown = STAND_IN not in text and not re.search(SPACES, text)

    def shown(first: int, stop: int) -> str:
        return (
            text[first:stop]
            if is_as_shown
            else re.sub(SPACES, " ", "".join(characters[first:stop]))
        )

    firsts = np.searchsorted(stops, [start for start, _ in spans], "right").tolist()
    ends = np.searchsorted(starts, [stop for _, stop in spans]).tolist()
    # Punctuation after a space goes with the word that follows.
    cuts = [
        max(text.rfind(" ", end, first), text.rfind("\n", end, first)) + 1 or first
        for end, first in zip(ends, firsts[1:], strict=False)
    ]
    contexts = [shown(*edges) for edges in pairwise([0, *cuts, len(text)])]
    contexts[-1] += " "
    return {
        span: Written(shown(first, end).strip(), span, context)
        for first, end, span, context in zip(firsts, ends, spans, contexts, strict=True)
    }
