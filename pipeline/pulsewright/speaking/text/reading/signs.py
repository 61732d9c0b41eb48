"""A dash beside a number may be a minus, a range or a score, and must never change its value."""

import re

from pulsewright.speaking.text.letters import HAN, match_at
from pulsewright.speaking.text.reading.numerals import NUMBER, Number, Numerals
from pulsewright.speaking.text.reading.place import Place, Said, past_space

DASHES = "-\u2013\u2014"
_CURRENCY_SIGN = "[$\u00a2-\u00a5\u058f\u060b\u09f3\u0e3f\u17db\u20a0-\u20c0\uffe5]"
# These may stand between a sign and its digits, even if the language has no words for them.
_UNNAMED = rf"[A-Z]{{0,3}}{_CURRENCY_SIGN}|[A-Z]{{3}}|[%\u066a]"
_LONGEST_SYMBOL, _LONGEST_NUMBER = 8, 30
# A dash is a sign only where it cannot join a name, or open a line of dialogue.
_SIGN = (
    rf"(?<![^ (\[=:/\"\u00ab\u201e\uff0c\uff1a\u3040-\u30ff{HAN}])[-+]"
    rf"|(?<={_CURRENCY_SIGN})(?<!\d.)(?<!\d .)-"
    r"|(?<=[ (\[=])\u2013|(?<![\d%\u00b0])\u2013(?=[\d.,]+ ?[%\u00b0])"
)
# Each end of a range has its number, and shows whether a row of numbers goes on beyond it.
_LOW_END = r"(\d[-\u2013])?(?<![\d.,])(\d[\d.,]*) ?$"
_HIGH_END = rf"(?:[^\w\s]{{1,2}}?)?({NUMBER})(-\d)?"
# Two numbers in a row may sound like one, unless they are single digits with a space between.
_NEXT_NUMBER = r"(?<=\d[/\u2044-])\d|(?<=\d\d )\d|(?<=\d )\d\d"
_SUM_REACH = 12  # An equals sign within so many characters shows that a dash is a minus.


class Signs:
    def __init__(self, numerals: Numerals) -> None:
        self._numerals, self._language = numerals, numerals.language
        self._phrases = self._language["phrases"]

    def range(self, place: Place) -> Said | None:
        """Read the dash between two numbers. One in a longer row of them, or in a sum, is none."""
        text, at = place.text, place.at
        if text[at] not in DASHES or not place.last.plural:
            return None
        is_spaced = text[at - 1] == " "
        high = match_at(" " * is_spaced + _HIGH_END, text, at + 1)
        low = re.search(_LOW_END, text[max(0, at - _LONGEST_NUMBER) : at])
        if not high or high[2] or (low and low[1]) or "=" in text[at : high.end() + _SUM_REACH]:
            return None
        ends = [self._numerals.parse(each) for each in (low[2] if low else "0", high[1])]
        is_clock = ":" in text[max(0, at - 4) : high.end() + 1]
        # The end of `1939-45` has fewer digits than its start.
        is_falling = ends[0] and ends[1] and _size(ends[1]) <= _size(ends[0]) < 1000
        if is_falling and not is_clock:
            return None if is_spaced else self._word("score", at + 1)
        return self._word("range", at + 1)

    def sign(self, place: Place) -> Said | None:
        text, at = place.text, place.at
        if not (digits := self._signed_digits(text, at)):
            return None
        if text[at] == "+":
            return self._word("plus", at + 1)
        if self._phrases.get("minus") or not self._numerals.has_digits:
            return self._word("minus", at + 1)
        # Without a word for it the sign stays on its digits, for espeak-ng or for a warning.
        whole, part, separator, _ = self._numerals.parse(digits[0]) or Number(digits[0])
        symbol = text[at + 1 : digits.start()].strip()
        noun = self._language.noun("currencies", symbol) or self._language.noun("units", symbol)
        phrase = noun["other"] if noun else f"{symbol} {{0}}"
        said = phrase.replace("{0}", f" -{whole}{separator}{part} ")
        return Said(said, digits.end(), "other")

    def _signed_digits(self, text: str, at: int) -> re.Match[str] | None:
        """Find the number whose sign stands at this place, perhaps before its currency."""
        if text[at] not in "-+\u2013" or not match_at(_SIGN, text, at):
            return None
        unnamed = match_at(_UNNAMED, text, at + 1)
        symbol = self._language.symbol_at("currencies", text, at + 1) or (unnamed and unnamed[0])
        start = past_space(text, at + 1 + len(symbol)) if symbol else at + 1
        return match_at(NUMBER, text, start)

    def with_unspoken_marks(self, place: Place, said: Said) -> Said:
        """Keep a number's value where its minus, or the mark before it, has no word.

        The minus stays on the digits, and a pause keeps `20-5` and `20/5` from being twenty five.
        """
        text, at, words = place.text, place.at, said.words
        if not self._phrases.get("minus") and not re.search(r"-\d", words):
            signs = range(max(0, at - _LONGEST_SYMBOL), at)
            found = (self._signed_digits(text, each) for each in signs if text[each] != "+")
            if any(digits and at <= digits.start() < said.end for digits in found):
                words = with_minus(words)
        is_silent = text[at - 1 : at] == " " or not any(map(str.isalpha, place.last.words))
        if is_silent and match_at(_NEXT_NUMBER, text, at):
            words = f", {words}"
        return said._replace(words=words)

    def _word(self, phrase: str, end: int) -> Said | None:
        return Said(self._phrases[phrase], end) if self._phrases.get(phrase) else None

    def inner_minus(self, text: str, at: int) -> int | None:
        """Return the end of a minus after a currency. Only some locales write it as in `CHF-5`."""
        is_usual = self._language["separators"].get("inner minus") and text.startswith("-", at)
        at = past_space(text, at)
        is_minus = text.startswith("-", at) and self._signed_digits(text, at)
        return at + 1 if is_usual or is_minus else None


def with_minus(words: str) -> str:
    """Put a minus back on the digits that a language has no words for."""
    return re.sub(r"(?=\d)", " -", words, count=1)


def _size(number: Number) -> float:
    return number.value + float(f"0.{number.part}")
