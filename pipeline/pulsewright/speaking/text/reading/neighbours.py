"""A pack's rules may hold only after or before certain words, or kinds of word."""

import re
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple, Self

from pulsewright.speaking.text.letters import LETTER, find_all
from pulsewright.speaking.text.packs.language import Forms, Language
from pulsewright.speaking.text.reading.place import Place

_WORD = rf"{LETTER}+'?|\d+(?:[.,]\d+)*|\S"
_REACH = 60  # So many characters hold the few words that a rule may name.
_EDGE = ""  # This stands before a sentence's first word, and after its last.


class Neighbours(NamedTuple):
    """Each side has its words from the nearest on."""

    behind: tuple[Sequence[str], ...]  # The words may be known as written, and also as said.
    ahead: Sequence[str]
    is_before_unit: bool = False

    def amid(self, before: str, after: str) -> Self:
        """Return the neighbours of a slot that has these words beside it in a phrase."""
        behind = (*self.behind, words_of(before)[::-1]) if before.strip() else self.behind
        if ahead := words_of(after.partition("{")[0]):
            return self._replace(behind=behind, ahead=[*ahead, *self.ahead], is_before_unit=False)
        return self._replace(behind=behind)

    def before_noun(self, noun: Forms) -> Self:
        return self._replace(ahead=words_of(singular(noun)), is_before_unit=True)


def words_of(text: str) -> list[str]:
    return find_all(_WORD, text)


def singular(noun: Forms) -> str:
    return noun.get("one", noun["other"]).replace("{0}", "").strip()


class _Choices(NamedTuple):
    """A condition's words and endings are looked up at once, and its phrases are tried in turn."""

    words: set[str]
    endings: tuple[str, ...]
    phrases: list[list[str]]

    @classmethod
    def of(cls, choices: list[str]) -> Self:
        words, endings, phrases = set(), [], []
        for choice in map(str.lower, choices):
            if choice.isalpha():
                words.add(choice)
            elif choice.startswith("-") and choice[1:].isalpha():
                endings.append(choice[1:])
            else:
                phrases.append(re.findall(r"\{[^{}]*\}|\S+", choice))
        return cls(words, tuple(endings), phrases)

    def has(self, word: str) -> bool:
        return word in self.words or (word[:1].isalpha() and word.endswith(self.endings))


class Conditions:
    """This tells whether the conditions of a language's rules hold."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._choices: dict[int, _Choices] = {}

    def around(self, place: Place, end: int) -> Neighbours:
        """Return the neighbours of what stands from the place up to `end`."""
        text = place.text
        # A sign belongs to its number, and does not part it from the word before.
        before = re.sub(r"(?<!\S)[-+\u2013]$", "", text[max(0, place.at - _REACH) : place.at])
        said = [token.spelling for token in place.tokens[:-5:-1]]
        is_joined = bool(said) and not place.tokens[-1].punctuation
        behind = ([*words_of(before)[::-1], _EDGE], *[said] * is_joined)
        near = Neighbours(behind, [*words_of(text[end : end + _REACH]), _EDGE])
        start = end + text.startswith(" ", end)
        for section in ("currencies", "units", "scales"):
            if symbol := self._language.symbol_at(section, text, start):
                noun = self._language.noun(section, symbol)
                return near.before_noun(noun) if noun else near
        return near

    def hold(self, rule: Mapping[str, Any], near: Neighbours) -> bool:
        def is_beside(key: str) -> bool:
            if key.endswith("before"):
                return self._fits(rule[key], near.ahead, near, step=1)
            return any(self._fits(rule[key], words, near, step=-1) for words in near.behind)

        wanted = {"after": True, "before": True, "not after": False, "not before": False}
        return all(is_beside(key) == truth for key, truth in wanted.items() if key in rule)

    def forms(self, kind: str, count: str, near: Neighbours) -> list[str]:
        """Return the forms that a number is to have, with those of the earlier rules first."""
        return [
            form
            for rule in self._language["agreement"]
            if kind in (rule["for"] or [kind]) and count in (rule["count"] or [count])
            if self.hold(rule, near)
            for form in rule["form"]
        ]

    def _fits(self, choices: list[str], words: Sequence[str], near: Neighbours, step: int) -> bool:
        """Tell whether the nearest words are one of the choices. `step` is -1 for those behind."""
        if id(choices) not in self._choices:  # The language keeps each list alive.
            self._choices[id(choices)] = _Choices.of(choices)
        known = self._choices[id(choices)]

        def matches(phrase: list[str]) -> bool:
            pairs = zip(phrase[::step], words, strict=False)
            return len(phrase) <= len(words) and all(self._is(*pair, near, step) for pair in pairs)

        return bool(words) and (known.has(words[0].lower()) or any(map(matches, known.phrases)))

    def _is(self, wanted: str, word: str, near: Neighbours, step: int) -> bool:
        lower, is_word = word.lower(), word[:1].isalpha()
        if wanted.startswith("{") and len(wanted) > 1:
            if (name := wanted[1:-1]) in self._lists:
                return self._fits(self._lists[name], [word], near, step)
            return {
                "word": is_word,
                "lower": is_word and not word[0].isupper(),
                "name": word[:1].isupper() and len(word) > 1,
                "number": word[:1].isdecimal(),
                "unit": step == 1 and near.is_before_unit,
                "month name": lower in self._months
                and (word != lower or word in self._language["months"]),
                "edge": not word[:1].isalnum(),
            }[name]
        if len(wanted) > 1 and wanted.startswith("-"):
            return is_word and lower.endswith(wanted[1:])
        if len(wanted) > 1 and wanted.endswith("-"):
            return lower.startswith(wanted[:-1])
        return lower == wanted

    @cached_property
    def _months(self) -> set[str]:
        return {name.lower().rstrip(".") for name in self._language["months"]}

    @cached_property
    def _lists(self) -> dict[str, list[str]]:
        return {name.lower(): words for name, words in self._language["lists"].items()}
