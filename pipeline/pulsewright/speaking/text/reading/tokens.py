"""Scanning a sentence into the words that are to be read."""

import re
import unicodedata
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from functools import cached_property

from pulsewright.speaking.text.reading.characters import is_symbol
from pulsewright.speaking.text.sentences.splitting import (
    CLOSERS,
    EXCLAMATION_MARKS,
    FULL_STOPS,
    QUESTION_MARKS,
)
from pulsewright.speaking.text.traced import Traced
from pulsewright.speaking.text.words import Token

Rule = tuple[re.Pattern[str], Callable[[re.Match[str]], str | None]]
"""A pattern, and the words for what it matches, or None to let later rules try."""

STAND_IN = "\ufffc"
"""In place of text whose reading is given, so that no rule reads it or cuts a sentence in it."""

_OPENERS = "\"'([{*_\u201e\u00ab\u00bb\u00bf\u00a1"
_BREAKS = frozenset(
    ",;:()[]{}\u2013\u2014\u2015\u3001\uff0c\uff1b\uff1a\u060c\u061b\u1363\u1364\u104a"
    + FULL_STOPS
    + QUESTION_MARKS
    + EXCLAMATION_MARKS
)
_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u2018\u2019\u00b4`\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u2010\u2011\u2212", "-")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u20e3\ufeff\ufe0e\ufe0f", "")
    | {"\u2026": "...", "\ufb00": "ff", "\ufb01": "fi", "\ufb02": "fl", "\ufb03": "ffi"}
    # Units that are set as one character.
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0x3382, 0x33A7)}
)
_TYPESET = re.compile(f"[{''.join(map(chr, _TYPOGRAPHY))}]")
_ACCENTED = re.compile("(?s).?[\u0300-\U0010ffff]+")
_SPACE = re.compile(r"\s+")
MOST_ENTRY_WORDS = 5
"""How many words one entry of a lexicon may have."""
_CHUNK = r"[^\s\u2013\u2014]{1,100}"
_CHUNKS = re.compile(rf"{_CHUNK}(?: {_CHUNK}){{0,{MOST_ENTRY_WORDS - 1}}}")
_CONTEXT = 60
_DASH = re.compile(r"--+|(?<= )-(?= )")


class Rules:
    """Compiled when they are first needed, which a short command would otherwise wait for."""

    def __init__(self, rules: Mapping[str, Callable[[re.Match[str]], str | None]]) -> None:
        self._rules = rules

    def __iter__(self) -> Iterator[Rule]:
        return iter(self._compiled)

    @cached_property
    def _compiled(self) -> list[Rule]:
        return [(re.compile(pattern), read) for pattern, read in self._rules.items()]


def table(pairs: str) -> dict[str, str]:
    """From `mr=mister,dr=doctor`."""
    return dict(pair.split("=") for pair in pairs.split(","))


def words_before(found: re.Match[str], count: int, past: str = "") -> list[str]:
    """In lower case, back to any punctuation that is not among the marks to look `past`."""
    near = found.string[max(0, found.start() - _CONTEXT) : found.start()].lower()
    clause = re.split(rf"[^\w' {re.escape(past)}-]", near)[-1]
    return re.findall(r"[\w']+", clause)[-count:]


def words_after(found: re.Match[str], count: int) -> list[str]:
    near = found.string[found.end() : found.end() + _CONTEXT].lower()
    return re.split(r"[^\w' -]", near)[0].replace("-", " ").split()[:count]


def plain(text: str) -> str:
    """Text without the differences that only typesetting makes."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_TYPOGRAPHY)).split())


def traced_plain(text: Traced) -> Traced:
    """As `plain`."""
    text = text.sub(_TYPESET, lambda found: found[0].translate(_TYPOGRAPHY))
    text = text.sub(_ACCENTED, lambda found: unicodedata.normalize("NFC", found[0]))
    return text.sub(_SPACE, " ").stripped()


def scan(text: Traced, rules: Sequence[Rule], listed: Container[str]) -> list[Token]:
    """Read `plain` text by the first rule that applies. What is `listed` stays as it is.

    So does a row of symbols that no rule reads.
    """
    tokens: list[Token] = []
    sentence, at = text.text, 0
    while at < len(sentence):
        if listed and (entry := _listed(sentence, at, listed)):
            spelling, end = entry
            tokens.append(Token(spelling, span=text.span(at, end)))
            at = end
            continue
        words, end = _by_rule(sentence, at, rules)
        if end == at:
            words, end = _unmatched(sentence, at)
        for word in words.split():
            if word != ",":
                tokens.append(Token(word, span=text.span(at, end)))
            elif tokens:
                tokens[-1] = tokens[-1]._replace(punctuation=",")
        at = end
    if tokens:
        tokens[-1] = tokens[-1]._replace(punctuation=_final_mark(sentence))
    return tokens


def _unmatched(sentence: str, at: int) -> tuple[str, int]:
    if dash := _DASH.match(sentence, at):
        return ",", dash.end()
    if sentence[at] == STAND_IN:
        return STAND_IN, at + 1
    end = at
    while end < len(sentence) and sentence[end] != STAND_IN and is_symbol(sentence[end]):
        end += 1
    return (sentence[at:end], end) if end > at else ("," * (sentence[at] in _BREAKS), at + 1)


def _listed(sentence: str, at: int, listed: Container[str]) -> tuple[str, int] | None:
    if at and not (sentence[at - 1] in _OPENERS or sentence[at - 1] in " -/\u2013\u2014"):
        return None
    chunk = found[0] if (found := _CHUNKS.match(sentence, at)) else ""
    while chunk:
        for spelling in (chunk, chunk.lower()):
            if spelling in listed:
                return spelling, at + len(chunk)
        ends_in_mark = chunk[-1] in _BREAKS or chunk[-1] in CLOSERS
        chunk = chunk[:-1].rstrip() if ends_in_mark else chunk.rpartition(" ")[0]
    return None


def _by_rule(sentence: str, at: int, rules: Sequence[Rule]) -> tuple[str, int]:
    if sentence[at] != " ":
        for pattern, read in rules:
            if (found := pattern.match(sentence, at)) and (words := read(found)) is not None:
                return words, found.end()
    return "", at


def _final_mark(sentence: str) -> str:
    ending = sentence.rstrip(CLOSERS + " ")[-2:]
    if any(mark in QUESTION_MARKS for mark in ending):
        return "?"
    return "!" if any(mark in EXCLAMATION_MARKS for mark in ending) else "."
