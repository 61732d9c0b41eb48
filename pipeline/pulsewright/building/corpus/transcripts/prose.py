"""This module divides a long text into the sentences that a recording is cut into."""

import re
from collections.abc import Iterator
from itertools import compress
from typing import NamedTuple

from pulsewright.building.corpus.transcripts.clips import without_notes
from pulsewright.speaking.text.frontend import FrontEnd
from pulsewright.speaking.text.sentences.splitting import MAX_SENTENCE_CHARACTERS
from pulsewright.speaking.text.words import Word

# This is about twenty seconds of speech. A longer sentence is divided, at the best place there is.
_MOST_PHONES = 250
_PLACES = (r"[;:\u2014\uff1b]\s*", r"[,\u3001\uff0c\u060c]\s*", r"\n", r"\s+", r".")
# Even where each line is a sentence, a few may start in lower case.
_MOST_LOWER_CASE = 0.1
# Wrapping leaves a line short by one word at most, which is seldom a quarter of it.
_LEAST_FULL_WIDTH, _FEWEST_BREAKS = 0.75, 4
# A shorter line is a heading or a verse, and may end a sentence.
_FULL_LINE = re.compile(r"(?m)^(.{45,})\n")


class BookSentence(NamedTuple):
    """A long sentence is divided into pieces, of which all but the last are continued."""

    line: int
    text: str
    words: list[Word]
    is_continued: bool


def sentences_of(text: str, front_end: FrontEnd) -> Iterator[BookSentence]:
    """Yield the sentences that have anything to pronounce."""
    for first_line, passage in _passages(text):
        unwrapped = _FULL_LINE.sub(r"\1 ", passage)
        for _, sentence, start in front_end.splitter.sentences([unwrapped], "The text"):
            line, end = first_line + passage.count("\n", 0, start), start + len(sentence)
            yield from _divided(line, passage[start:end], front_end, goes_on=False)


def _passages(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line if lines start sentences, and otherwise as much as may be read at once."""
    lines = text.split("\n")
    is_by_line = _has_a_sentence_on_each_line(lines)
    size = MAX_SENTENCE_CHARACTERS // 2
    held, first = "", 1
    for number, line in enumerate(lines, start=1):
        for piece in re.findall(rf"(?s).{{1,{size}}}(?:\s|$)|.{{{size}}}", line + "\n"):
            if len(held) + len(piece) > MAX_SENTENCE_CHARACTERS:
                yield first, held
                held, first = "", number
            held += piece
        if is_by_line or not line.strip() or number == len(lines):
            yield first, held
            held, first = "", number + 1


def _has_a_sentence_on_each_line(lines: list[str]) -> bool:
    """Return whether nearly all lines start as sentences do, or are too ragged to be wrapped."""
    initials = [found[0] if (found := re.search(r"[^\W\d_]", line)) else "" for line in lines]
    goes_on = [initial.islower() for initial in initials]
    if sum(goes_on) <= _MOST_LOWER_CASE * sum(map(bool, initials)):
        return True
    # A wrapped line that stops within a sentence is about as long as the longest ones.
    widths = sorted(len(line) for line in compress(lines, goes_on[1:]) if line.strip())
    if len(widths) < _FEWEST_BREAKS:
        return False
    return widths[len(widths) // 3] < _LEAST_FULL_WIDTH * widths[len(widths) * 9 // 10]


def _divided(line: int, text: str, front_end: FrontEnd, goes_on: bool) -> Iterator[BookSentence]:
    pronouncer = front_end.pronouncer
    tokens = front_end.normaliser.sentence_tokens(without_notes(text))
    words = pronouncer.words([token for token in tokens if pronouncer.can_read(token.spelling)])
    if sum(len(word.phones) for word in words) > _MOST_PHONES and len(text) >= 10:
        inner = range(len(text) // 5, len(text) * 4 // 5)
        places = ([m.end() for m in re.finditer(p, text) if m.end() in inner] for p in _PLACES)
        cut = min(next(filter(None, places)), key=lambda at: abs(at - len(text) / 2))
        yield from _divided(line, text[:cut], front_end, goes_on=True)
        yield from _divided(line + text.count("\n", 0, cut), text[cut:], front_end, goes_on)
    elif words:
        yield BookSentence(line, text, words, goes_on)
