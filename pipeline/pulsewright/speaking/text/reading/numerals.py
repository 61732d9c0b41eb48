"""Numbers as each language writes them: signs, separators and ordinals."""

import re
from typing import NamedTuple

from pulsewright.speaking.text.locales import decimal_separator, standard_language
from pulsewright.speaking.text.reading.spellout import Spellout, spellout
from pulsewright.speaking.text.reading.tokens import Rule
from pulsewright.speaking.text.script import HAN, WORD

# A dash is a sign only where it cannot join a range or a name, or open a line of dialogue.
_NUMBER = re.compile(
    rf"((?<![^ (\[=:\"\u00ab\u201e\uff0c\uff1a\u3040-\u30ff{HAN}])-|(?<=[ (])(?<!\d )\u2013)?"
    r"((?:[1-9]\d{0,2}(?: \d{3}(?!\d))+|\d+)(?:[.,\u066b\u066c]\d+|'\d{3}(?!\d))*)"
)
_ARABIC_SEPARATORS = str.maketrans("\u066b\u066c", ".'")
_GROUPED = re.compile(r"(?!0)\d{1,3}(\D)(?:\d{2}\1)*\d{3}(?:\1\d{3})*")
_FRENCH_ORDINAL = re.compile(r"([1-9]\d{0,3})(er|ère|re|ième|ème|e)\b")
_ROMANCE_ORDINAL = re.compile(r"([1-9]\d{0,3})\.?([ºª])")
_ELIDED = re.compile(r"([^\W\d_]{1,6}')([1-9]\d{0,11})(?![.,]?\d)")
_LONGEST_NUMBER = 12


class _Decimal(NamedTuple):
    whole: str
    separator: str = ""
    fraction: str = ""


class Numerals:
    """Digits that have no words in the language stay as they are.

    With `keeps_digits` whole numbers always do, for a front end that reads them itself.
    """

    def __init__(self, language: str | None, keeps_digits: bool = False) -> None:
        self._language, self._keeps_digits = language, keeps_digits

    def rules(self) -> list[Rule]:
        rules: list[Rule] = [(_NUMBER, self._number)]
        base = standard_language(self._language)
        if base in ("fr", "es", "it", "pt"):
            rules.insert(0, (_FRENCH_ORDINAL if base == "fr" else _ROMANCE_ORDINAL, self._ordinal))
        if base in ("fr", "it", "ca"):
            rules.append((_ELIDED, self._elided))
        return rules

    def _number(self, found: re.Match[str]) -> str:
        words, written = _spellout_for(self._language, found.string), found[2]
        if not self._keeps_digits and words.cardinal(0) is None:
            return found[0].replace(" ", "")
        minus = words.minus() if found[1] else ""
        number = self._parse(written.translate(_ARABIC_SEPARATORS))
        if number is None:
            said = " , ".join(self._whole(part, words) for part in re.findall(r"\d+", written))
        elif not number.fraction:
            said = self._whole(number.whole, words)
        else:
            said = self._decimal(number, words) or written.replace(" ", "")
        return f"-{said}" if minus is None else f"{minus} {said}"

    def _parse(self, written: str) -> _Decimal | None:
        """None for a date, a version or a list."""
        marks = re.findall(r"\D", written)
        if not marks:
            return _Decimal(written)
        is_decimal = marks == [decimal_separator(self._language)]
        if not is_decimal and _GROUPED.fullmatch(written):
            return _Decimal(written.replace(marks[0], ""))
        whole, separator, fraction = written.rpartition(marks[-1])
        if separator not in ".," or separator in whole:
            return None
        is_whole = whole.isdecimal() or _GROUPED.fullmatch(whole)
        return _Decimal(re.sub(r"\D", "", whole), separator, fraction) if is_whole else None

    def _whole(self, digits: str, words: Spellout) -> str:
        is_one = len(digits) <= _LONGEST_NUMBER and int(digits[0])
        numbers = [int(each) for each in ([digits] if is_one else digits)]
        if self._keeps_digits:
            return " ".join(map(str, numbers))
        said = [_as_tokens(words.cardinal(number)) for number in numbers]
        if not all(said):
            said = [_as_tokens(words.cardinal(int(digit))) for digit in digits]
        return " ".join(said)

    def _decimal(self, number: _Decimal, words: Spellout) -> str | None:
        whole, separator, fraction = number
        if len(whole) <= _LONGEST_NUMBER and (said := words.inflected_decimal(whole, fraction)):
            return said
        if (point := words.point(separator)) is None:
            return None
        digits = (self._digit(digit, words) for digit in fraction)
        return " ".join([self._whole(whole, words), point, *digits])

    def _digit(self, digit: str, words: Spellout) -> str:
        """As a word where spelling shows its sound, so that it is stressed like one."""
        word = words.cardinal(int(digit))
        return word if word and word.isascii() and word.isalpha() else self._whole(digit, words)

    def _ordinal(self, found: re.Match[str]) -> str | None:
        said = _as_tokens(spellout(self._language).ordinal(int(found[1])))
        if found[2] in ("ère", "re"):
            said = said.replace("premier", "première")
        elif found[2] == "ª":
            said = re.sub(r"o\b", "a", said)
        return said or None

    def _elided(self, found: re.Match[str]) -> str | None:
        """`l'8` is `l'otto`, and not the name of a letter and a number."""
        said = _as_tokens(spellout(self._language).cardinal(int(found[2])))
        return found[1] + said if said else None


def _spellout_for(language: str | None, sentence: str) -> Spellout:
    """Serbian is written in two scripts."""
    if standard_language(language) == "sr":
        language = "sr" if re.search("[\u0400-\u04ff]", sentence) else "sr-Latn"
    return spellout(language)


def _as_tokens(words: str | None) -> str:
    return " ".join(re.findall(WORD, (words or "").replace("\u02bc", "'")))
