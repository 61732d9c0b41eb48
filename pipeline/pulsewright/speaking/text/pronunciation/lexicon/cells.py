"""One line of a lexicon is divided into its word, its phones and the notes around them.

Outside English a phone may be any symbol. So phones are told from notes by their shape: phones are
short and have spaces between them, or else they are in the IPA or between slashes.
"""

import csv
import re
from functools import lru_cache
from typing import NamedTuple

_LONGEST_PHONE = 3  # ARPAbet's longest names have so many letters.
# The words of a note such as "the old one" are short too, but not as short on average.
_LONGEST_MEAN_PHONE = 2.4
_NOT_COUNTED = re.compile(r"[\W\d_\u02b0-\u036f]")
IPA_LETTER = re.compile("[\u0250-\u02ffθðŋ]")
# CMUdict's word `'N'` is not in quotation marks.
_QUOTED = re.compile(r"""("|`|\*\*?|'(?=..+')|[\u201c\u2018])([^"*`]+)(?:\1|[\u201d\u2019])""")

_COMMENT = re.compile(r"^(?:#|//|;;;|;\s|;[^;]*$).*|\s(?:#|//).*")
_BULLET = re.compile(r"^(?:[-*\u2022]|\d+[.)])\s+(?=[^\W\d_]{3,}(?!\d)|\w+[:=]\s)")
_ASIDE = re.compile(r"\s\(([^()]*)\)")
_WORD = r"[^\s,;|]+?(?:(?: [^\s,;|]+){0,2}? [^\W\d_]{3,}[\"']?)??"
_SIGN = re.compile(
    rf"({_WORD})(?:\s*(?:[-=]+>|\u2192)\s*|\s*[:=]\s+|\s+[:=]|\s+(?:--?|[\u2013\u2014])\s+)"
    # Without a space, a colon may be part of the word, as in Swedish `S:t` and `USA:s`.
    r"|([^\W\d_]{2,})(?:=|(?<![A-Z]):(?!//)|:(?![a-z/]))(?![^\s,;|]*[\t,;|])"
)
_WIDE_GAP = re.compile(r" {3,}|(?<=[^\W\d]{4})  |  (?=[^\W\d]{4})")
_DELIMITER = re.compile(r"[\t;|]|(?<!\d),|,(?!\d{3})")
_FIRST_WORD = re.compile(r'("[^"]+"|\S+)\s*(.*)')
_PROBABILITY = re.compile(r"\d+\.\d+(?:e-?\d+)?")
_SLASHED = re.compile(r"(?:^|(?<=[/\]])(?:[\s,;]*|\s+or\s+))(?:/([^/]+)/|\[([^\]]+)\])")
_NOTE_MARK = re.compile(r"\s*([,;|])\s*|\s+(--?|[\u2013\u2014])\s+|\s+(?=\[)")


class Spelled(NamedTuple):
    """This is a pronunciation as it is written."""

    symbols: list[str]
    is_slashed: bool = False


def cells_of(line: str) -> list[str]:
    """Return the columns of a line, of which some may be empty. A comment has none."""
    line = _BULLET.sub("", _COMMENT.sub("", line)).strip(" \t,;|")
    line = _ASIDE.sub(lambda found: f" {found[1]}" if looks_like_phones(found[1]) else "", line)
    if sign := _SIGN.match(line):
        line = f"{sign[1] or sign[2]}\t{line[sign.end() :]}"
    line = _WIDE_GAP.sub("\t", line)
    if not (first := _FIRST_WORD.fullmatch(line)):
        return []
    is_quoted = line[0] == '"' and first[1][-1] == '"'
    if not (delimiter := _DELIMITER.search(line, first.end(1) if is_quoted else 0)):
        return [unquoted(first[1]), first[2]]
    mark = delimiter[0]
    word, *others = split_at(mark, line)
    start, _, rest = word.partition(" ")
    is_phrase = not looks_like_phones(rest) and any(map(looks_like_phones, others))
    if not rest or is_phrase or is_quoted:
        return [word, *others]
    # Only a space parts this word from its phones, and the delimiter comes after some of those.
    return [start, rest, *others] if mark == "\t" else [start, first[2]]


def split_at(delimiter: str, line: str) -> list[str]:
    try:
        row = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:  # The quotation mark is SAMPA's stress, or part of a word in CMUdict.
        row = line.split(delimiter)
    return [unquoted(cell.strip()) for cell in row]


def unquoted(cell: str) -> str:
    found = _QUOTED.fullmatch(cell)
    return found[2] if found else cell


def is_short(symbol: str) -> bool:
    """Tell whether a symbol is short enough for a phone. Digits and diacritics do not count."""
    return letter_count(symbol) <= _LONGEST_PHONE


@lru_cache(maxsize=4096)
def letter_count(symbol: str) -> int:
    return len(_NOT_COUNTED.sub("", symbol))


def looks_like_phones(cell: str) -> bool:
    counts = [*map(letter_count, cell.split())]
    if _SLASHED.match(cell) or (len(counts) == 1 and IPA_LETTER.search(cell)):
        return True
    are_short = sum(counts) <= _LONGEST_MEAN_PHONE * len(counts)
    return len(counts) > 1 and are_short and max(counts) <= _LONGEST_PHONE


def pronunciations_in(cell: str) -> list[Spelled]:
    """Return the pronunciations that a cell lists, without any note that follows them."""
    if _SLASHED.match(cell):
        return [Spelled((each[1] or each[2]).split(), True) for each in _SLASHED.finditer(cell)]
    first, *rest = _NOTE_MARK.split(unquoted(cell))
    found = [[each for each in first.strip('"/').split() if not _PROBABILITY.fullmatch(each)]]
    is_listed = len(found[0]) == 1 and is_short(first)
    for comma, dash, part in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        symbols = part.split()
        is_phones = looks_like_phones(part) or (len(symbols) == 1 and is_short(part))
        if is_phones and (comma == "|" or dash == "-"):
            found[-1] += ["-", *symbols]
        elif is_phones and comma and is_listed and len(symbols) == 1:
            found[-1] += symbols
        elif comma and looks_like_phones(part) and len(symbols) >= len(found[0]) - 1:
            found.append(symbols)
        else:
            break
    return [*map(Spelled, found)]
