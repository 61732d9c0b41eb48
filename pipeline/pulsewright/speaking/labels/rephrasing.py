"""Questions about one set of phones, put so that labels in another set can answer them."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from pulsewright.speaking.labels.context import spell
from pulsewright.speaking.labels.questions import Question

# The fields that hold a phone: those of the quinphone, and the syllable's vowel.
_FIELDS = (("", "^"), ("*^", "-"), ("*-", "+"), ("*+", "="), ("*=", "@"), ("*|", "/C:"))
_PATTERN = re.compile(r"(\*[-^+=|]|)([^*?]+?)(/C:|[-^+=@])\*")


def rephrased(
    questions: Sequence[Question], known: Sequence[str], stand_ins: Mapping[str, str]
) -> list[Question]:
    """A phone gets the answers of its stand-in, which is one of the `known` phones."""
    stands_for: dict[str, list[str]] = defaultdict(list)
    for phone, stand_in in stand_ins.items():
        stands_for[spell(stand_in)].append(spell(phone))
    spelt = {*map(spell, known)}

    def patterns(question: Question) -> Iterator[str]:
        for pattern in question.patterns:
            found = _PATTERN.fullmatch(pattern)
            if found and (found[1], found[3]) in _FIELDS and found[2] in spelt:
                yield from (f"{found[1]}{phone}{found[3]}*" for phone in stands_for[found[2]])
            else:
                yield pattern

    return [Question(each.name, tuple(patterns(each))) for each in questions]
