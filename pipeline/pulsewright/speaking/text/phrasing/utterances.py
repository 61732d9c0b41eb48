"""From sentences to utterances: labels, with what a document's cues ask of each phone."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.markup.document import Break, Cue, Mark, Prosody
from pulsewright.speaking.text.markup.prosody import MAX_BREAK_SECONDS
from pulsewright.speaking.text.phrasing.labelling import label_words
from pulsewright.speaking.text.phrasing.pauses import PauseModel
from pulsewright.speaking.text.phrasing.phrases import utterances, with_pauses
from pulsewright.speaking.text.reading.written import Span, Written
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Word

# A longer break ends the utterance, and is made of plain silence.
_LONGEST_INNER_BREAK = 1.0


class Sentence(NamedTuple):
    words: list[Word]
    """Without their pauses."""
    written: Mapping[Span | None, Written]
    """By a word's span."""
    starts_paragraph: bool


@dataclass(frozen=True)
class Utterance:
    """Phones count from the opening pause. One without any has the cues after the last word."""

    labels: Labels
    words: list[tuple[Written, int, int]] = field(default_factory=list)
    """With its first phone, and the one after its last."""
    marks: list[tuple[str, int]] = field(default_factory=list)
    """With the phone at whose start it lies."""
    prosody: list[Prosody] = field(default_factory=list)
    """For each phone, unless it is the voice's own throughout."""
    pauses: dict[int, float] = field(default_factory=dict)
    """The seconds that are asked for. At phone 0, they count from the last word before."""
    starts_paragraph: bool = False


class _Gap(NamedTuple):
    """What the cues before a word ask for."""

    prosody: Prosody
    pause: Break | None
    marks_before_pause: list[str]
    marks: list[str]


class Phraser:
    """Phrases one document's sentences, in order."""

    def __init__(self, cues: Iterable[Cue], reading: Reading, pauses: PauseModel | None) -> None:
        self._cues, self._reading, self._pauses = deque(cues), reading, pauses
        self._prosody = Prosody()

    def utterances(self, sentences: Iterable[Sentence]) -> Iterator[Utterance]:
        for sentence in sentences:
            gaps = [*map(self._gap_before, _offsets(sentence.words))]
            done = 0
            for words in self._divided(sentence.words, gaps):
                starts_paragraph = sentence.starts_paragraph and not done
                utterance = Utterance(
                    Labels(label_words(words, self._reading)), starts_paragraph=starts_paragraph
                )
                _direct(utterance, words, gaps[done:][: len(words)], sentence.written)
                done += len(words)
                yield utterance
        last = self._gap_before(float("inf"))
        if last.pause or last.marks:
            ending = Utterance(Labels(()), pauses={0: 0.0})
            _add_gap(ending, last, 0)
            yield ending

    def _divided(self, words: Sequence[Word], gaps: Sequence[_Gap]) -> Iterator[list[Word]]:
        following = [*(gap.pause for gap in gaps[1:]), None]
        asked = [_as_asked(*each) for each in zip(words, gaps, following, strict=True)]
        phrased, start = with_pauses(asked, self._pauses), 0
        for at, pause in enumerate(following):
            if pause and pause.seconds == 0:
                phrased[at] = phrased[at]._replace(paused=False)
            if at == len(words) - 1 or (pause and (pause.seconds or 0) > _LONGEST_INNER_BREAK):
                yield from utterances(phrased[start : at + 1])
                start = at + 1

    def _gap_before(self, offset: float) -> _Gap:
        pause: Break | None = None
        earlier: list[str] = []
        marks: list[str] = []
        while self._cues and self._cues[0].offset <= offset:
            cue = self._cues.popleft().what
            if isinstance(cue, Mark):
                marks.append(cue.name)
            elif isinstance(cue, Break):
                lengths = [b.seconds for b in (pause, cue) if b and b.seconds is not None]
                pause = Break(min(sum(lengths), MAX_BREAK_SECONDS) if lengths else None)
                earlier, marks = earlier + marks, []
            else:
                self._prosody = cue
        return _Gap(self._prosody, pause, earlier, marks)


def _offsets(words: Sequence[Word]) -> Iterator[float]:
    """Where each starts in the source. Those of one span, such as a date, share it evenly."""
    for span, same in groupby(word.span for word in words):
        (start, stop), count = span or (0, 0), sum(1 for _ in same)
        yield from (start + (stop - start) * at / count for at in range(count))


def _as_asked(word: Word, before: _Gap, after: Break | None) -> Word:
    if before.prosody.is_accented is not None:
        word = word._replace(accented=before.prosody.is_accented)
    return word._replace(punctuation="," * (after.seconds != 0)) if after else word


def _direct(
    utterance: Utterance,
    words: Sequence[Word],
    gaps: Sequence[_Gap],
    written: Mapping[Span | None, Written],
) -> None:
    """Fill in its words, marks, pauses and prosody."""
    first, prosody = 1, [gaps[0].prosody]
    for at, (word, gap) in enumerate(zip(words, gaps, strict=True)):
        _add_gap(utterance, gap, first - (at == 0 or words[at - 1].paused), first)
        stop = first + len(word.phones)
        if at and word.span == words[at - 1].span:
            first = utterance.words.pop()[1]
        utterance.words.append((written[word.span], first, stop))
        first = stop + (word.paused or at == len(words) - 1)
        prosody += [gap.prosody] * (first - len(prosody))
    if any(each != Prosody() for each in prosody):
        utterance.prosody.extend(prosody)


def _add_gap(utterance: Utterance, gap: _Gap, start: int, stop: int = -1) -> None:
    """Its pause, if it has one, is the phones from `start` to `stop`."""
    utterance.marks.extend((name, start) for name in gap.marks_before_pause)
    utterance.marks.extend((name, stop) for name in gap.marks)
    if gap.pause and gap.pause.seconds is not None and start != stop:
        utterance.pauses[start] = gap.pause.seconds
