"""Read, write and rephrase the yes-or-no questions that decision trees ask about labels."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.regexes import lazy_regex
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.speaking.labels.context import spell

MAX_QUESTIONS = 20_000
_MAX_MEGABYTES = 20
_LINE = lazy_regex(r"""(C?QS)\s+("[^"]*"|'[^']*'|[^\s{]+)\s*\{(.*)\}\s*(?:(?:#|//).*)?""", re.I)
_NUMBER_GROUP = lazy_regex(r"\((?:\\d|\[[-\\d.0-9]+\])\+\)")
_STRAIGHT_QUOTES = str.maketrans("\u201c\u201d\u2018\u2019", "\"\"''")
# Every small count is asked about. Larger ones matter only roughly.
THRESHOLDS = (*range(11), 12, 14, 16, 18, 20, 24, 28, 32, 40, 48, 64)
SIGNED_THRESHOLDS = sorted({sign * limit for limit in THRESHOLDS for sign in (1, -1)})
# These fields hold a phone: those of the quinphone, and the syllable's vowel.
_PHONE_FIELDS = (("", "^"), ("*^", "-"), ("*-", "+"), ("*+", "="), ("*=", "@"), ("*|", "/C:"))
_PHONE_PATTERN = lazy_regex(r"(\*[-^+=|]|)([^*?]+?)(/C:|[-^+=@])\*")


class Question(NamedTuple):
    """A question is true of a label that matches any of its patterns, with `*` and `?` in them."""

    name: str
    patterns: tuple[str, ...]


def at_most(name: str, before: str, after: str, limit: int, lowest: int = 0) -> Question:
    """Ask whether the number between the patterns `before` and `after` is `limit` or less."""
    numbers = range(lowest, limit + 1)
    return Question(f"{name}<={limit}", tuple(f"{before}{number}{after}" for number in numbers))


def read_questions(path: Path) -> list[Question]:
    """Read `QS` lines. Each numeric `CQS` line becomes a question for each of `THRESHOLDS`."""
    questions: list[Question] = []
    text = read_text(path, _MAX_MEGABYTES).translate(_STRAIGHT_QUOTES)
    for number, line in numbered_lines(text):
        if line.startswith(("#", "//", ";")):
            continue
        if not (found := _LINE.fullmatch(line)):
            raise at_line(path, number, 'is not a question. Write `QS "name" {pattern,pattern}`.')
        name = found[2].strip("\"'")
        if found[1].upper() == "QS":
            patterns = (pattern.strip().strip("\"'") for pattern in found[3].split(","))
            questions.append(Question(name, tuple(_glob(p, name) for p in patterns if p)))
        elif numeric := _numeric(name, found[3].strip()):
            questions += numeric
        else:
            raise at_line(path, number, r"a numeric question needs one `(\d+)` in its pattern.")
        if len(questions) > MAX_QUESTIONS:
            raise InputError(f"{path}: holds more than {MAX_QUESTIONS:,} questions. Remove some.")
    if not questions:
        raise InputError(f'{path}: holds no questions. Write `QS "name" {{pattern,pattern}}`.')
    return questions


def format_questions(questions: Iterable[Question]) -> str:
    return "".join(
        'QS "{}" {{{}}}\n'.format(name.replace('"', "'"), ",".join(patterns))
        for name, patterns in questions
    )


def rephrased(
    questions: Sequence[Question], known: Sequence[str], stand_ins: Mapping[str, str]
) -> list[Question]:
    """Rephrase questions so that a phone gets the answers of its stand-in among the `known`."""
    stands_for: dict[str, list[str]] = defaultdict(list)
    for phone, stand_in in stand_ins.items():
        stands_for[spell(stand_in)].append(spell(phone))
    spelt = {*map(spell, known)}

    def patterns(question: Question) -> Iterator[str]:
        for pattern in question.patterns:
            found = _PHONE_PATTERN.fullmatch(pattern)
            if found and (found[1], found[3]) in _PHONE_FIELDS and found[2] in spelt:
                yield from (f"{found[1]}{phone}{found[3]}*" for phone in stands_for[found[2]])
            else:
                yield pattern

    return [Question(each.name, tuple(patterns(each))) for each in questions]


def _glob(pattern: str, name: str) -> str:
    """Merlin's files leave the stars out: a pattern matches anywhere, or at the start for LL."""
    if "*" in pattern:
        return pattern
    return f"{pattern}*" if name.startswith("LL-") else f"*{pattern}*"


def _numeric(name: str, pattern: str) -> list[Question]:
    groups = list(_NUMBER_GROUP.finditer(pattern))
    if len(groups) != 1:
        return []
    before, after = (side.replace("\\", "") for side in _NUMBER_GROUP.split(pattern))
    # Without a character after it, the number can only be the label's last field.
    before, after = f"*{before.lstrip('*')}", f"{after.rstrip('*')}*" if after else ""
    limits = SIGNED_THRESHOLDS if "[-" in groups[0][0] else THRESHOLDS
    return [at_most(name, before, after, limit, lowest=limits[0]) for limit in limits]
