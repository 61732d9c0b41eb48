"""Derive questions from the labels alone, for a corpus that comes without a question file.

A label is a quinphone followed by sections such as `/B:1-0-2@1-1`. Within a section, fields lie
between delimiters, and HTS formats choose these so that each pair of them marks one field.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple
from urllib.parse import unquote

from pulsewright.speaking.labels.context import QUINPHONE, is_silence, spelt_phone
from pulsewright.speaking.labels.questions import SIGNED_THRESHOLDS, Question, at_most

PhoneClasses = Mapping[str, tuple[str, ...]]

_SECTION = re.compile(r"(/[A-Za-z0-9]{1,3}:)")
_DELIMITER = re.compile(r"[-+=^@_&#$!;|~]|%(?![0-9A-F]{2}|$)")
_TRIPHONE = re.compile(r"([^-]+)-([^+]+)\+([^@/]+)(.*)")
_COUNT = re.compile(r"0|-?[1-9]\d{0,3}", re.ASCII)
_UNASKABLE = re.compile(r"[*?,{}]")
_LARGEST_EXACT_COUNT = 5  # Larger counts are asked about only as "at most".
_MAX_PHONES = 300  # No phone set is larger, even with its stresses and tones.
# A field with more values than a tag set has holds words or ids. They do not carry over to new
# text, and would tell what the speaker read. Words come about once in four labels, so in a small
# corpus far fewer values give them away.
_MAX_TAGS, _TAGS_OF_ANY_CORPUS, _LABELS_FOR_A_TAG = 64, 12, 20


class Field(NamedTuple):
    """A field of a label is known by the patterns of what comes before and after it."""

    name: str
    before: str
    after: str

    def pattern(self, value: str) -> str:
        return f"{self.before}{value}{self.after}"


def derive_questions(contexts: Iterable[str], classes: PhoneClasses) -> list[Question]:
    """Ask which phone or class each phone field holds, how large each number is, and so on."""
    distinct = sorted(set(contexts))
    phones = {spelt_phone(context) for context in distinct}
    most_tags = min(_MAX_TAGS, max(_TAGS_OF_ANY_CORPUS, len(distinct) // _LABELS_FOR_A_TAG))
    questions: list[Question] = []
    for field, values in _find_fields(distinct).items():
        askable = sorted(value for value in values if not _UNASKABLE.search(value))
        counts = [int(value) for value in askable if _COUNT.fullmatch(value)]
        words = [value for value in askable if not _COUNT.fullmatch(value)]
        holds_phones = 2 * len(phones.intersection(askable)) > len(askable)
        if len(values) < 2 or len(words) > (_MAX_PHONES if holds_phones else most_tags):
            continue
        if holds_phones:
            questions += _about_classes(field, askable, classes)
            counts, words = [], askable
        questions += [Question(f"{field.name}=={word}", (field.pattern(word),)) for word in words]
        questions += _about_counts(field, counts)
    return questions


def silence_question(contexts: Iterable[str]) -> Question:
    """Return the question whether a label is a silence, by the names that these labels use."""
    phones = sorted({spelt_phone(context) for context in contexts})
    return Question("C-silence", tuple(f"*-{p}+*" for p in phones if is_silence(unquote(p))))


def _about_classes(field: Field, values: list[str], classes: PhoneClasses) -> Iterator[Question]:
    silences = tuple(unquote(value) for value in values if is_silence(unquote(value)))
    for name, members in {"silence": silences, **classes}.items():
        patterns = tuple(field.pattern(value) for value in values if unquote(value) in members)
        if 1 < len(patterns) < len(values):
            yield Question(f"{field.name}-{name}", patterns)


def _about_counts(field: Field, counts: list[int]) -> Iterator[Question]:
    for count in sorted(counts):
        if abs(count) <= _LARGEST_EXACT_COUNT:
            yield Question(f"{field.name}=={count}", (field.pattern(str(count)),))
    for limit in SIGNED_THRESHOLDS:
        if counts and min(counts) < limit < max(counts):
            lowest = 0 if min(counts) >= 0 else min(*counts, SIGNED_THRESHOLDS[0])
            yield at_most(*field, limit, lowest)


def _find_fields(contexts: Iterable[str]) -> dict[Field, set[str]]:
    """Return every field, with the values that it takes."""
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
