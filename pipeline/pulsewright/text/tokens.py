"""Scanning a sentence into the words that are to be read."""

import re
import unicodedata
from collections.abc import Callable, Container, Sequence

from pulsewright.text.sentences import CLOSERS, EXCLAMATION_MARKS, FULL_STOPS, QUESTION_MARKS
from pulsewright.text.words import Token

Rule = tuple[re.Pattern[str], Callable[[re.Match[str]], str | None]]
"""A pattern, and the words for what it matches, or None to let later rules try."""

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
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\ufe0f", "")
    | {"\u2026": "...", "\ufb00": "ff", "\ufb01": "fi", "\ufb02": "fl", "\ufb03": "ffi"}
)
_CHUNK = re.compile(r"[^\s\u2013\u2014]{1,100}")
_DASH = re.compile(r"--+|(?<= )-(?= )")


def plain(text: str) -> str:
    """Text without the differences that only typesetting makes."""
    return " ".join(unicodedata.normalize("NFC", text.translate(_TYPOGRAPHY)).split())


def scan(sentence: str, rules: Sequence[Rule], listed: Container[str]) -> list[Token]:
    """Read `plain` text by the first rule that applies. What is `listed` stays as it is."""
    tokens: list[Token] = []
    at = 0
    while at < len(sentence):
        words, end = _listed(sentence, at, listed) or _by_rule(sentence, at, rules)
        if end == at:
            dash = _DASH.match(sentence, at)
            words, end = "," * bool(dash or sentence[at] in _BREAKS), dash.end() if dash else at + 1
        for word in words.split():
            if word != ",":
                tokens.append(Token(word))
            elif tokens:
                tokens[-1] = tokens[-1]._replace(punctuation=",")
        at = end
    if tokens:
        tokens[-1] = tokens[-1]._replace(punctuation=_final_mark(sentence))
    return tokens


def _listed(sentence: str, at: int, listed: Container[str]) -> tuple[str, int] | None:
    if at and not (sentence[at - 1] in _OPENERS or sentence[at - 1] in " -/\u2013\u2014"):
        return None
    chunk = found[0] if (found := _CHUNK.match(sentence, at)) else ""
    while chunk:
        for spelling in (chunk, chunk.lower()):
            if spelling in listed:
                return spelling, at + len(chunk)
        if not (chunk[-1] in _BREAKS or chunk[-1] in CLOSERS):
            break
        chunk = chunk[:-1]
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
