"""Questions for a corpus that comes without a question file."""

import re
from collections.abc import Iterable, Iterator, Mapping
from urllib.parse import unquote

from pulsewright.speaking.labels.context import is_silence, spelt_phone
from pulsewright.speaking.labels.fields import Field, find_fields
from pulsewright.speaking.labels.questions import THRESHOLDS, Question, at_most

PhoneClasses = Mapping[str, tuple[str, ...]]

_COUNT = re.compile(r"0|-?[1-9]\d{0,3}", re.ASCII)
_UNASKABLE = re.compile(r"[*?,{}]")
_LARGEST_EXACT_COUNT = 5
_MAX_PHONES = 300
# A field with more values than a tag set has holds words or ids. They do not carry over to new
# text, and would tell what the speaker read. Words come about once in four labels, so in a small
# corpus far fewer values give them away.
_MAX_TAGS, _TAGS_OF_ANY_CORPUS, _LABELS_FOR_A_TAG = 64, 12, 20


def derive_questions(contexts: Iterable[str], classes: PhoneClasses) -> list[Question]:
    """Ask which phone or class each phone field holds, how large each number is, and so on."""
    distinct = sorted(set(contexts))
    phones = {spelt_phone(context) for context in distinct}
    most_tags = min(_MAX_TAGS, max(_TAGS_OF_ANY_CORPUS, len(distinct) // _LABELS_FOR_A_TAG))
    questions: list[Question] = []
    for field, values in find_fields(distinct).items():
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
    """Whether a label is a silence, by the names that these labels use for it."""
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
    for limit in sorted({sign * threshold for threshold in THRESHOLDS for sign in (1, -1)}):
        if counts and min(counts) < limit < max(counts):
            lowest = 0 if min(counts) >= 0 else min(min(counts), -THRESHOLDS[-1])
            yield at_most(field.name, field.before, field.after, limit, lowest)
