"""A written number is parsed by its language's separators, and said in the form that agrees."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.packs.language import Forms, Language
from pulsewright.speaking.text.packs.notation import DIGITS, PADDED, SAID_SLOT, before_plain
from pulsewright.speaking.text.reading.neighbours import Conditions, Neighbours

NUMBER = (
    r"(?:[1-9]\d{0,2}(?: \d{3}(?!\d))++|\d++)(?:[.,\u066b\u066c]\d++|'\d{3}(?!\d))*+"
    r"|(?<![\w.])\.\d++"
)
ALONE = Neighbours((), ())
_ARABIC_SEPARATORS = str.maketrans("\u066b\u066c", ".'")
_GROUPED = lazy_regex(r"(?!0)\d{1,3}(\D)(?:\d{2}\1)*\d{3}(?:\1\d{3})*")
# A longer row of digits is likelier to be a code, and nobody reads past the trillions.
_LONGEST_ROW, _LONGEST_GROUPED = 12, 15
_CLOCK = lazy_regex(r"(?:[01]?\d|2[0-3])\.[0-5]\d")
_ROMAN = lazy_regex(r"M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


class Number(NamedTuple):
    whole: str  # This has only digits. It is empty in `.5`.
    part: str = ""
    separator: str = ""
    is_grouped: bool = False

    @property
    def value(self) -> int:
        """This is the whole part. Only the end of an endless one counts, as for a plural."""
        return int(self.whole[-2 * _LONGEST_GROUPED :] or 0)

    @property
    def is_code(self) -> bool:
        has_zero = len(self.whole) > 1 and not int(self.whole[0])
        return has_zero or len(self.whole) > (_LONGEST_GROUPED if self.is_grouped else _LONGEST_ROW)


def roman(written: str) -> int | None:
    if not (written and _ROMAN.fullmatch(written)):
        return None
    values = [_ROMAN_VALUES[letter] for letter in written]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))


class Numerals:
    """Digits that have no words in the language stay digits, which espeak-ng may read."""

    def __init__(self, language: Language, reads_digits: bool = False) -> None:
        """A front end that `reads_digits` is also left a decimal whose point has no word."""
        self._reads_digits = reads_digits
        self.language, self.conditions = language, Conditions(language)

    def parse(self, written: str) -> Number | None:
        """Return None for what has too many separators to be one number, such as `1.2.3`."""
        written = written.translate(_ARABIC_SEPARATORS)
        if not (marks := re.findall(r"\D", written)):
            return Number(written)
        decimal = self.language["separators"].get("decimal", ".")
        if marks != [decimal] and _GROUPED.fullmatch(written):
            return Number(written.replace(marks[0], ""), is_grouped=True)
        whole, separator, part = written.rpartition(marks[-1])
        is_whole = not whole or whole.isdecimal() or _GROUPED.fullmatch(whole)
        if is_whole and separator in ".," and separator not in whole:
            return Number(re.sub(r"\D", "", whole), part, separator, len(marks) > 1)
        return None

    def count(self, number: Number) -> str:
        return self.language.plural(number.value, has_decimals=bool(number.part))

    def forms(self, number: Number, near: Neighbours, kind: str = "cardinal") -> list[str]:
        # A unit is known by its singular, whatever the number before it.
        count = "one" if near.is_before_unit else self.count(number)
        return self.conditions.forms(kind, count, near)

    def say(self, number: Number, near: Neighbours = ALONE, way: str = "") -> str | None:
        """Say a number in a pack's `way`. Only a rule set of the pack's own can fail."""
        language = self.language
        if way == DIGITS:
            return self.digits(number.whole + number.part)
        if way == PADDED:
            zeros = len(number.whole) - len(str(number.value))
            rest = self.say(Number(number.whole[zeros:]), near)
            return f"{self.digits(number.whole[:zeros])} {rest}"
        if noun := language.noun("units", way) or language.noun("currencies", way):
            return self.counted(number, noun, near)
        if number.part:
            return self._decimal(number, near)
        if number.is_code and not way:
            return self.digits(number.whole)
        kind, *asked = (way or "cardinal").split("-")
        said = language.number(number.value, kind, [*asked, *self.forms(number, near, kind)])
        if said is not None or kind not in ("cardinal", "ordinal", "numbering"):
            return said
        # A number that cannot be read whole is read digit by digit, and never as another value.
        plain = language.number(number.value)
        return plain or (self.digits(number.whole) if self.has_digits else str(number.value))

    @property
    def has_digits(self) -> bool:
        return all(self.language.number(digit) for digit in (0, 1, 9))

    def digits(self, written: str) -> str:
        return " ".join(self.language.number(int(each)) or each for each in written)

    def counted(self, number: Number, noun: Forms, near: Neighbours, count: str = "") -> str:
        """Say a number with its noun, each in the form that the other and the sentence ask for."""
        near = near.before_noun(noun)
        name = self.declined(noun, count or self.count(number), self.forms(number, near))
        said = self.say(number, near) or ""
        is_round = number.value and number.value % 10**6 == 0 and not number.part
        return self.with_round(said, name) if is_round else name.replace("{0}", said)

    def with_round(self, said: str, name: str) -> str:
        """Some languages put a word between millions and their noun, as in `de euros`."""
        if phrase := self.language["phrases"].get("round"):
            unit = name.replace("{0}", "").strip()
            return phrase.replace("{number}", said).replace("{unit}", unit)
        return name.replace("{0}", said)

    def declined(self, noun: Forms, count: str, forms: Sequence[str]) -> str:
        """Return a noun's phrase for a plural category, in the first form that changes it."""
        forms = before_plain(forms)
        rules = (r for form in forms for r in self.language["declension"] if r["form"] == form)
        rule: Mapping[str, Any] = next(
            (each for each in rules if count in (each["count"] or [count])), {}
        )
        name, endings = noun.get(rule.get("from") or count, noun["other"]), rule.get("endings", {})

        def changed(word: str) -> str:
            old = max((each for each in endings if word.endswith(each)), key=len, default=None)
            if old is None or not word.isalpha():
                return word
            return word.removesuffix(old) + endings[old]

        return " ".join(map(changed, name.split()))

    def filled(self, said: str, numbers: Mapping[str, Number], near: Neighbours) -> str | None:
        """Say a pack's phrase, in which each slot agrees with the words around it."""
        words, done = "", 0
        for slot in SAID_SLOT.finditer(said):
            words, done = words + said[done : slot.start()], slot.end()
            number = numbers[slot[1]]
            number = number if slot[2] or number.part else _as_value(number)
            if (own := self.say(number, near.amid(words, said[done:]), slot[2] or "")) is None:
                return None
            words += own
        return words + said[done:]

    def _decimal(self, number: Number, near: Neighbours) -> str:
        phrases, ways = self.language["phrases"], self.language["decimals"]
        point = phrases.get("point") or phrases.get("comma")
        if number.separator == ",":
            # Where decimals have no comma, `1,5` may be a list of two, but `1,5 kg` is not.
            point = phrases.get("comma") or (point if near.is_before_unit else None)
        way = ways.get(str(len(number.part)), ways["other"])
        lacks_point = not point and "{point}" in way
        if not self.has_digits or (lacks_point and self._reads_digits):
            return f"{number.whole}{number.separator}{number.part}"
        if self._may_be_time(number, near):
            hour, minute = Number(str(number.value)), Number(number.part)
            return f"{self.say(hour)} , {self.say(minute, way=PADDED)}"
        if not number.whole or number.is_code:
            return f"{self.digits(number.whole)} {point or ','} {self.digits(number.part)}"
        parts = {"whole": number._replace(part=""), "part": Number(number.part)}
        # The two parts do not agree with the noun after them, but may with a word before.
        said = self.filled(way.replace("{point}", point or ","), parts, Neighbours(near.behind, ()))
        return said or f"{number.whole}{number.separator}{number.part}"

    def _may_be_time(self, number: Number, near: Neighbours) -> bool:
        """Where a comma is the only decimal sign with a name, `14.30` is likelier to be a time."""
        phrases, decimal = self.language["phrases"], self.language["separators"].get("decimal")
        has_own_name = phrases.get("point") not in (None, "", phrases.get("comma"))
        if decimal != "," or has_own_name or near.is_before_unit:
            return False
        return _CLOCK.fullmatch(f"{number.whole}{number.separator}{number.part}") is not None


def _as_value(number: Number) -> Number:
    """In a pattern, `09` is the hour nine, and no code."""
    return number._replace(whole=str(number.value)) if len(number.whole) == 2 else number
