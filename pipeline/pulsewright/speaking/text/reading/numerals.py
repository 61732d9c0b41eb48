"""Numbers are read as each language writes them, with its signs, separators and ordinals."""

import re
from dataclasses import dataclass

from pulsewright.speaking.text.languages import HAN, WORD, decimal_separator, standard_language
from pulsewright.speaking.text.reading.spellout import LONGEST_NUMBER, Spellout, spellout
from pulsewright.speaking.text.reading.tokens import Rules

# A dash is a sign only where it cannot join a range or a name, or open a line of dialogue.
_NUMBER = (
    rf"((?<![^ (\[=:\"\u00ab\u201e\uff0c\uff1a\u3040-\u30ff{HAN}])-|(?<=[ (])(?<!\d )\u2013)?"
    r"((?:[1-9]\d{0,2}(?: \d{3}(?!\d))+|\d+)(?:[.,\u066b\u066c]\d+|'\d{3}(?!\d))*)"
)
_ARABIC_SEPARATORS = str.maketrans("\u066b\u066c", ".'")
_GROUPED = r"(?!0)\d{1,3}(\D)(?:\d{2}\1)*\d{3}(?:\1\d{3})*"
_ORDINALS = dict.fromkeys(("es", "it", "pt"), r"([1-9]\d{0,3})\.?([ºª])")
_ORDINALS["fr"] = r"([1-9]\d{0,3})(er|ère|re|ième|ème|e)\b"
_ELIDED = r"([^\W\d_]{1,6}')([1-9]\d{0,11})(?![.,]?\d)"


@dataclass(frozen=True)
class Numerals:
    """Digits that have no words in the language stay as they are."""

    language: str | None
    keeps_digits: bool = False  # Whole numbers always stay, for a front end that reads them itself.

    def rules(self) -> Rules:
        base = standard_language(self.language)
        rules: Rules = {_ORDINALS[base]: self._ordinal} if base in _ORDINALS else {}
        rules[_NUMBER] = self._number
        if base in ("fr", "it", "ca"):
            rules[_ELIDED] = self._elided
        return rules

    def _number(self, found: re.Match[str]) -> str:
        language, written = self.language, found[2]
        if standard_language(language) == "sr":  # Serbian is written in two scripts.
            language = "sr" if re.search("[\u0400-\u04ff]", found.string) else "sr-Latn"
        words = spellout(language)
        if not self.keeps_digits and words.cardinal(0) is None:
            return found[0].replace(" ", "")
        whole, separator, fraction = self._parse(written.translate(_ARABIC_SEPARATORS))
        if fraction:
            said = self._decimal(whole, separator, fraction, words) or written.replace(" ", "")
        else:
            said = " , ".join(self._whole(part, words) for part in re.findall(r"\d+", whole))
        minus = words.minus() if found[1] else ""
        return f"-{said}" if minus is None else f"{minus} {said}"

    def _parse(self, written: str) -> tuple[str, str, str]:
        """Return the whole part, the separator and the fraction. A date keeps its separators."""
        marks = re.findall(r"\D", written)
        if not marks:
            return written, "", ""
        if marks != [decimal_separator(self.language)] and re.fullmatch(_GROUPED, written):
            return written.replace(marks[0], ""), "", ""
        whole, separator, fraction = written.rpartition(marks[-1])
        is_whole = whole.isdecimal() or re.fullmatch(_GROUPED, whole)
        if is_whole and separator in ".," and separator not in whole:
            return re.sub(r"\D", "", whole), separator, fraction
        return written, "", ""

    def _whole(self, digits: str, words: Spellout) -> str:
        is_one = len(digits) <= LONGEST_NUMBER and int(digits[0])
        numbers = [int(each) for each in ([digits] if is_one else digits)]
        if self.keeps_digits:
            return " ".join(map(str, numbers))
        said = [_as_tokens(words.cardinal(number)) for number in numbers]
        return " ".join(said if all(said) else (_as_tokens(words.cardinal(int(d))) for d in digits))

    def _decimal(self, whole: str, separator: str, fraction: str, words: Spellout) -> str | None:
        if inflected := words.inflected_decimal(whole, fraction):
            return inflected
        if (point := words.point(separator)) is None:
            return None
        said = [self._whole(whole, words), point]
        for digit in fraction:
            # espeak-ng stresses a digit as a word if it gets one, where spelling shows the sound.
            word = words.cardinal(int(digit)) or ""
            said.append(word if word.isascii() and word.isalpha() else self._whole(digit, words))
        return " ".join(said)

    def _ordinal(self, found: re.Match[str]) -> str | None:
        said = _as_tokens(spellout(self.language).ordinal(int(found[1])))
        if found[2] in ("ère", "re"):
            said = said.replace("premier", "première")
        return (re.sub(r"o\b", "a", said) if found[2] == "ª" else said) or None

    def _elided(self, found: re.Match[str]) -> str | None:
        """Read `l'8` as `l'otto`, and not as the name of a letter and a number."""
        said = _as_tokens(spellout(self.language).cardinal(int(found[2])))
        return found[1] + said if said else None


def _as_tokens(words: str | None) -> str:
    return " ".join(re.findall(WORD, (words or "").replace("\u02bc", "'")))
