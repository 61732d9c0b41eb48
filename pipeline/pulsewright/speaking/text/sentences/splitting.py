"""Cutting text into sentences, without holding more than one of them."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from pulsewright.base.errors import InputError

MAX_SENTENCE_CHARACTERS = 20_000
FULL_STOPS = ".\u2026\u3002\uff0e\u0964\u0965\u06d4\u1362\u0589\u104b\u17d4"
QUESTION_MARKS = "?\uff1f\u061f\u1367"
EXCLAMATION_MARKS = "!\uff01"
SENTENCE_END, PARAGRAPH_END = "\u2028", "\u2029"
"""Unicode's separators of lines and paragraphs, which markup leaves behind."""
CLOSERS = "\"')]}*_\u2019\u201d\u201c\u00bb\u00ab\u300d\u300f\uff09"

_ENDS = re.escape(FULL_STOPS + QUESTION_MARKS + EXCLAMATION_MARKS)
_UNSPACED_ENDS = "\u3002\uff0e\uff1f\uff01"
_CANDIDATE = re.compile(
    rf"(?<![{_ENDS}])([{_ENDS}]++)([{re.escape(CLOSERS)}]*+)(\s*+)(?=\S)"
    rf"|(?<!\s)[^\S\n{SENTENCE_END}{PARAGRAPH_END}]*+[\n{SENTENCE_END}{PARAGRAPH_END}]\s*+(?=\S)"
)
# Wrapped prose fills its lines. A shorter one is a heading, a verse or an item of a list.
_SHORT_LINE = 45
_CONTEXT = 40

GoesOn = Callable[[str, str], bool]
"""Whether a sentence goes on after a full stop, given the text before and after that."""


class Sentence(NamedTuple):
    line: int
    text: str
    start: int
    """In the whole text."""


def sentences(pieces: Iterable[str], goes_on: GoesOn, source: object) -> Iterator[Sentence]:
    """The sentences of a text that comes in pieces of any size, which make no difference.

    Without a `source` to name, no sentence is refused for its length.
    """
    held, line, offset = "", 1, 0
    for piece, is_last in _with_last(pieces):
        held, start = held + piece, 0
        for stop in _cuts(held, goes_on, is_last):
            yield from _trimmed(Sentence(line, held[start:stop], offset + start), source)
            line, start = line + held.count("\n", start, stop), stop
        held, offset = held[start:], offset + start
        if len(held) > 2 * MAX_SENTENCE_CHARACTERS:
            yield from _trimmed(Sentence(line, held, offset), source)
            held, line, offset = "", line + held.count("\n"), offset + len(held)


def finished_length(text: str, goes_on: GoesOn) -> int:
    """How much of a text that is still arriving is whole sentences, whatever comes next."""
    cuts = ({*_cuts(text + more, goes_on, is_whole=True)} for more in ("A", "a", "1"))
    return max((cut for cut in set.intersection(*cuts) if cut <= len(text)), default=0)


def starts_paragraph(gap: str) -> bool:
    """Whether the space between two sentences is more than a line's end."""
    return gap.count("\n") > 1 or PARAGRAPH_END in gap


def _trimmed(sentence: Sentence, source: object) -> Iterator[Sentence]:
    line, text, start = sentence
    if trimmed := text.strip():
        skipped = len(text) - len(text.lstrip())
        line += text.count("\n", 0, skipped)
        if source is not None:
            check_length(trimmed, f"{source}, line {line}")
        yield Sentence(line, trimmed, start + skipped)


def check_length(sentence: str, place: str) -> None:
    if len(sentence) > MAX_SENTENCE_CHARACTERS:
        raise InputError(
            f"{place}: has a sentence of more than {MAX_SENTENCE_CHARACTERS:,} characters. "
            "Divide it with full stops."
        )


def _with_last(pieces: Iterable[str]) -> Iterator[tuple[str, bool]]:
    yield from ((piece, False) for piece in pieces)
    yield "", True


def _cuts(text: str, goes_on: GoesOn, is_whole: bool) -> Iterator[int]:
    start = 0
    for found in _CANDIDATE.finditer(text):
        if not is_whole and found.end() + _CONTEXT > len(text):
            return
        before = text[max(start, found.start() - 2 * _CONTEXT) : found.start()]
        after = text[found.end() : found.end() + _CONTEXT]
        is_apart = starts_paragraph(found[0]) or SENTENCE_END in found[0]
        if is_apart or (
            _ends_at_mark(found, before, after, goes_on)
            if found[1]
            else _ends_with_line(before, after, found.start() - start)
        ):
            start = found.end()
            yield start
    if is_whole:
        yield len(text)


def _ends_at_mark(found: re.Match[str], before: str, after: str, goes_on: GoesOn) -> bool:
    marks, closers, space = found.groups()
    if not space:
        return marks[-1] in _UNSPACED_ENDS
    if after[0].islower() and (closers or marks.endswith(("..", "\u2026"))):
        return False
    return after[0] != "." and not (marks == "." and goes_on(before, after))


def _ends_with_line(before: str, after: str, length: int) -> bool:
    line = before.rpartition("\n")[2].strip()
    is_short = len(line) < _SHORT_LINE and not (after[0].islower() or line.endswith(","))
    return is_short or length > MAX_SENTENCE_CHARACTERS / 2


def after_an_initial(before: str, after: str) -> bool:
    """The rule for any language: a lone letter is an initial or an abbreviation."""
    return re.search(r"(?:^|[\s.(])[^\W\d_]$", before) is not None and (
        before[-1].isupper() or not after[0].isupper()
    )
