"""Words as labels in HTS's standard English format, counted as Festival counts.

Every front end writes this format, whatever its language.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pulsewright.speaking.labels.context import PAUSE, quinphones, spell
from pulsewright.speaking.text.words import CONTENT, Word

STANDARD = re.compile(r"[^/]+@\w+_\w+/A:\w+_\w+_\w+/B:[^/]+/C:[^/]+/D:[^/]+/E:.+/J:\d+\+\d+-\d+")
_TONES = {".": "L-L%", "!": "L-L%", "?": "H-H%", ",": "L-H%", "": "NONE"}
_OPEN_QUESTIONS = {"wp"}


class Unit(NamedTuple):
    """A syllable, as a label sees it."""

    phones: tuple[str, ...]
    vowel: str
    stressed: bool
    accented: bool


class Item(NamedTuple):
    """A word, as a label sees it."""

    word_class: str
    syllables: Sequence[Unit]
    paused: bool


class Phrase(NamedTuple):
    words: Sequence[Item]
    tone: str

    @property
    def syllables(self) -> list[Unit]:
        return [syllable for word in self.words for syllable in word.syllables]


def phone_sequence(words: Sequence[Word]) -> list[str]:
    """The phones of `word_contexts`: there is always a pause at either end."""
    inner = [phone for word in words[:-1] for phone in (*word.phones, *[PAUSE] * word.paused)]
    return [PAUSE, *inner, *words[-1].phones, PAUSE]


def word_contexts(words: Sequence[Word]) -> list[str]:
    """Labels for one or more sentences. A phrase ends at a pause or at punctuation."""
    places: list[str] = []
    phrases: list[Phrase] = []
    first = opening = 0
    for stop, word in enumerate(words, start=1):
        if word.punctuation or word.paused or stop == len(words):
            is_open = word.punctuation == "?" and words[opening].word_class in _OPEN_QUESTIONS
            tone = _TONES["." if is_open else word.punctuation]
            phrases.append(Phrase([_item(each) for each in words[first:stop]], tone))
            first = stop
        if (word.ends_sentence and word.paused) or stop == len(words):
            # The pause between two sentences is the end of the first.
            places += list(sentence_places(phrases))[bool(places) :]
            phrases, opening = [], stop
    return [a + b for a, b in zip(quinphones(phone_sequence(words)), places, strict=True)]


def _item(word: Word) -> Item:
    syllables = word.pronunciations[0]
    units = [
        Unit(each.phones, each.vowel, each.stress > 0, word.accented and each.stress == 1)
        for each in syllables
    ]
    return Item(word.word_class, units, word.paused)


def sentence_places(phrases: Sequence[Phrase]) -> Iterator[str]:
    """All of each label but its quinphone, from the opening pause to the closing one."""
    words = [word for phrase in phrases for word in phrase.words]
    units = [unit for word in words for unit in word.syllables]
    # Each list has an entry for nothing at its end, which is also what index -1 finds.
    shapes = [*((+u.stressed, +u.accented, len(u.phones)) for u in units), (0, 0, 0)]
    kinds = [*((word.word_class, len(word.syllables)) for word in words), (0, 0)]
    sizes = [*((len(phrase.syllables), len(phrase.words)) for phrase in phrases), (0, 0)]
    whole = f"/J:{len(units)}+{len(words)}-{len(phrases)}"

    def place(own: tuple[str, str, str], before: list[int], after: list[int]) -> str:
        return (
            "/A:{}_{}_{}/B:{b}/C:{}+{}+{}".format(*shapes[before[0]], *shapes[after[0]], b=own[0])
            + "/D:{}_{}/E:{e}/F:{}_{}".format(*kinds[before[1]], *kinds[after[1]], e=own[1])
            + "/G:{}_{}/H:{h}/I:{}={}".format(*sizes[before[2]], *sizes[after[2]], h=own[2])
            + whole
        )

    def pause(before: list[int], after: list[int]) -> str:
        own = ("x-x-x@x-x&x-x#x-x$x-x!x-x;x-x|x", "x+x@x+x&x+x#x+x", f"x=x^1={len(phrases)}|0")
        return f"@x_x{place(own, before, after)}"

    yield pause([-1, -1, -1], [0, 0, 0])
    s = w = 0
    for p, phrase in enumerate(phrases):
        phrase_field = "{}={}^{}={}|{}".format(*sizes[p], p + 1, len(phrases) - p, phrase.tone)
        syllable_fields = _syllable_fields(phrase)
        for word, word_field in zip(phrase.words, _word_fields(phrase), strict=True):
            for unit in word.syllables:
                own = (next(syllable_fields), word_field, phrase_field)
                rest = place(own, [s - 1, w - 1, p - 1], [s + 1, w + 1, p + 1])
                count = len(unit.phones)
                yield from (f"@{at + 1}_{count - at}{rest}" for at in range(count))
                s += 1
            w += 1
            if word.paused or w == len(words):
                yield pause([s - 1, w - 1, p], [s, w, p + (word is phrase.words[-1])])


def _syllable_fields(phrase: Phrase) -> Iterator[str]:
    units = phrase.syllables
    stressed, accented = [unit.stressed for unit in units], [unit.accented for unit in units]
    at = 0
    for word in phrase.words:
        for own, unit in enumerate(word.syllables):
            # Festival leaves a phrase's first syllable out of the counts of those before.
            stresses, accents = (
                f"{sum(marks[1:at]) + 1}-{sum(marks[at + 1 :]) + 1}"
                for marks in (stressed, accented)
            )
            yield (
                f"{+unit.stressed}-{+unit.accented}-{len(unit.phones)}"
                f"@{own + 1}-{len(word.syllables) - own}&{at + 1}-{len(units) - at}"
                f"#{stresses}${accents}!{_gaps(stressed, at, '-')};{_gaps(accented, at, '-')}"
                f"|{spell(unit.vowel) if unit.vowel else 'novowel'}"
            )
            at += 1


def _word_fields(phrase: Phrase) -> Iterator[str]:
    content = [word.word_class == CONTENT for word in phrase.words]
    for at, word in enumerate(phrase.words):
        yield (
            f"{word.word_class}+{len(word.syllables)}@{at + 1}+{len(content) - at}"
            f"&{sum(content[:at]) + 1}+{sum(content[at + 1 :])}#{_gaps(content, at, '+')}"
        )


def _gaps(marks: list[bool], at: int, between: str) -> str:
    """How far it is to the nearest mark before, and after; 0 if there is none."""
    sides = (marks[:at][::-1], marks[at + 1 :])
    return between.join(str(side.index(True) + 1 if True in side else 0) for side in sides)
