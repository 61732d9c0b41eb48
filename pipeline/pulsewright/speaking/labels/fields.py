"""Finding the fields of full-context labels of any language, from the labels alone.

A label is a quinphone followed by sections such as `/B:1-0-2@1-1`. Within a section, fields lie
between delimiters, and HTS formats choose these so that each pair of them marks one field.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from pulsewright.speaking.labels.context import QUINPHONE

_SECTION = re.compile(r"(/[A-Za-z0-9]{1,3}:)")
_DELIMITER = re.compile(r"[-+=^@_&#$!;|~]|%(?![0-9A-F]{2}|$)")
_TRIPHONE = re.compile(r"([^-]+)-([^+]+)\+([^@/]+)(.*)")


class Field(NamedTuple):
    """A field's place: a pattern for the value `v` is `before + v + after`."""

    name: str
    before: str
    after: str

    def pattern(self, value: str) -> str:
        return f"{self.before}{value}{self.after}"


def find_fields(contexts: Iterable[str]) -> dict[Field, set[str]]:
    """Every field, with the values that it takes."""
    fields: dict[Field, set[str]] = defaultdict(set)
    sections: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for context in contexts:
        if found := QUINPHONE.fullmatch(context):
            names, marks = ["LL", "L", "C", "R", "RR"], ["^", "-", "+", "="]
        elif found := _TRIPHONE.fullmatch(context):
            names, marks = ["L", "C", "R"], ["-", "+"]
        else:
            continue
        *phones, rest = found.groups()
        for field, phone in zip(_between(names, ["", *marks, rest[:1]]), phones, strict=True):
            fields[field].add(phone)
        head, *parts = _SECTION.split(rest)
        parts = [head[:1], head[1:], *parts] if head else parts
        for mark, body, closing in zip(parts[::2], parts[1::2], [*parts[2::2], ""], strict=False):
            sections[mark, closing][body] += 1
    for (mark, closing), bodies in sections.items():
        for field, value in _section_fields(mark, closing, bodies):
            fields[field].add(value)
    return dict(fields)


def _between(names: list[str], marks: list[str]) -> list[Field]:
    return [
        Field(name, f"*{before}" if before else "", f"{after}*" if after else "")
        for name, before, after in zip(names, marks, marks[1:], strict=False)
    ]


def _section_fields(mark: str, closing: str, bodies: Counter[str]) -> Iterator[tuple[Field, str]]:
    # A value may hold a delimiter (a tone `L-L%`, a number `-2`), so the true ones are the fewest.
    skeletons: Counter[tuple[str, ...]] = Counter()
    for body, count in bodies.items():
        skeletons[tuple(_DELIMITER.findall(body))] += count
    common = [skeleton for skeleton, count in skeletons.items() if count >= bodies.total() / 100]
    delimiters = min(common or skeletons, key=lambda skeleton: (len(skeleton), skeleton))
    section = mark.strip("/:") if len(mark) > 1 else "place"
    names = [f"{section}{number + 1}" for number in range(len(delimiters) + 1)]
    fields = _between(names, [mark, *delimiters, closing])
    layout = re.compile("".join(f"(?>(.+?){re.escape(d)})" for d in delimiters) + "(.+)")
    for body in bodies:
        if found := layout.fullmatch(body):
            yield from zip(fields, found.groups(), strict=True)
