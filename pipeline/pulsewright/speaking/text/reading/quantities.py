"""These rules read numbers in any language, with their signs, units, currencies and ranges."""

import re
import unicodedata
from typing import NamedTuple

from pulsewright.speaking.text.languages import HAN, LETTER
from pulsewright.speaking.text.packs.language import Forms
from pulsewright.speaking.text.reading.neighbours import Neighbours, singular
from pulsewright.speaking.text.reading.numerals import NUMBER, Number, Numerals
from pulsewright.speaking.text.reading.place import Place, Rule, Said, compiled

_DASHES = "-\u2013\u2014"
# A dash is a sign only where it cannot join a name, or open a line of dialogue.
_SIGN = (
    rf"(?<![^ (\[=:/\"\u00ab\u201e\uff0c\uff1a\u3040-\u30ff{HAN}])[-+]"
    r"|(?<=[ (\[=])\u2013|\u2013(?=[\d.,]+ ?[%\u00b0])"
)
_ENDING = rf"\.?[-:']?({LETTER}{{1,8}}+)(?!\d)"
# After a year, these symbols are likelier to be words, as in Italian `nel 2020 ha vinto`.
_ALSO_WORDS = ("s", "ha", "t", "A", "V", "W")
_YEAR_AND_WORD = rf"(?:1[5-9]|20)\d\d \w+ {LETTER}"
_SUM_REACH = 12  # An equals sign within so many characters shows that a dash is a minus.


class _Amount(NamedTuple):
    number: Number
    end: int
    scale: Forms | None = None


class Quantities:
    """A language may subclass this for a grammar that its pack cannot describe."""

    def __init__(self, numerals: Numerals) -> None:
        self._numerals, self._language = numerals, numerals.language
        self._phrases, self._around = self._language["phrases"], numerals.conditions.around

    @property
    def rules(self) -> list[Rule]:
        return [self.price, self.measure, self.ordinal, self.number, self.unit]

    def count_of(self, number: Number, place: Place, end: int) -> str:
        """Return the plural category for the unit of a quantity that reaches up to `end`."""
        return self._numerals.count(number)

    def range(self, place: Place) -> Said | None:
        """Read the dash between two numbers. One in a longer row of them, or in a sum, is none."""
        text, at = place.text, place.at
        if text[at] not in _DASHES or not place.last.count:
            return None
        is_spaced = text[at - 1] == " "
        high = compiled(rf"{' ' * is_spaced}(?:[^\w\s]{{1,2}}?)?({NUMBER})(-\d)?").match(
            text, at + 1
        )
        low = re.search(r"(\d[-\u2013])?(?<![\d.,])(\d[\d.,]*) ?$", text[max(0, at - 30) : at])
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
        if text[at] not in "-+\u2013" or not compiled(_SIGN).match(text, at):
            return None
        currency = self._language.symbol_at("currencies", text, at + 1) or ""
        if not (digits := compiled(NUMBER).match(text, at + 1 + len(currency))):
            return None
        if text[at] == "+":
            return self._word("plus", at + 1)
        # Without a word for it the sign stays on its digits, for espeak-ng or for a warning.
        return self._word("minus", at + 1) or (
            None if currency else Said(f"-{digits[0]}", digits.end())
        )

    def _word(self, phrase: str, end: int) -> Said | None:
        return Said(self._phrases[phrase], end) if self._phrases.get(phrase) else None

    def price(self, place: Place) -> Said | None:
        """Read an amount after its currency. In `$5-10` and `$5-$10`, the currency is said once."""
        text, language = place.text, self._language
        if not (symbol := language.symbol_at("currencies", text, place.at)):
            return None
        if not (
            low := self._amount(text, _past_space(text, place.at + len(symbol)), is_price=True)
        ):
            return None
        noun, near = language.noun("currencies", symbol) or {}, self._around(place, low.end)
        dash = compiled(rf" ?[{_DASHES}] ?{re.escape(symbol)} ?|[{_DASHES}]").match(text, low.end)
        high = dash and self._phrases.get("range") and self._amount(text, dash.end(), is_price=True)
        if not high or "=" in text[high.end : high.end + 2]:
            return self._with_per(self._counted(place, low, noun, near), text, low.end)
        is_exact = bool(low.number.part) and not high.scale
        start = self._counted(place, low, noun, near) if is_exact else self._scaled(low, near)
        start += f" {self._phrases['range']} "
        return self._with_per(
            start + self._counted(place, high, noun, near.amid(start, "")), text, high.end
        )

    def measure(self, place: Place) -> Said | None:
        """Read an amount before its unit or currency, or with only a scale such as `bn`."""
        text = place.text
        if not (amount := self._amount(text, place.at, is_price=False)):
            return None
        start = amount.end + (text[amount.end : amount.end + 1] in (" ", "-"))
        noun, end = self._noun_at(text, start)
        is_word = text[start:end] in _ALSO_WORDS and compiled(_YEAR_AND_WORD).match(text, place.at)
        # A single letter by a hyphen is an ending or a name, as in `5-м` and `3-D`.
        is_joined = (
            end - start == 1
            and text[start].isalpha()
            and "-" in (text[start - 1], text[end : end + 1])
        )
        if noun and not is_word and not is_joined:
            said = self._counted(place, amount._replace(end=end), noun, self._around(place, end))
            return self._with_per(said, text, end)
        if amount.scale:
            return Said(self._scaled(amount, self._around(place, amount.end)), amount.end, "other")
        return None

    def ordinal(self, place: Place) -> Said | None:
        """Read `21st`, `2ª` or `5-м` as the form of the number that has that ending."""
        found = compiled(rf"([1-9]\d{{0,8}}){_ENDING}").match(place.text, place.at)
        if not found:
            return None
        ending, number = unicodedata.normalize("NFKC", found[2]).lower(), Number(found[1])
        near, language = self._around(place, found.end()), self._language
        for kind in ("ordinal", "cardinal") if "-" in found[0] else ("ordinal",):
            forms = self._numerals.forms(number, near, kind)
            names = sorted(
                language.rule_sets(kind), key=lambda name: ("masculine" not in name, len(name))
            )
            names.sort(key=lambda name: [form not in name.split("-") for form in forms])
            for name in names:
                if (
                    said := language.number(number.value, kind, name.split("-")[1:]) or ""
                ).endswith(ending):
                    return Said(said, found.end(), "one")
        return None

    def number(self, place: Place) -> Said | None:
        """Read a number by itself, with any of the pack's suffixes. Parts of a row are read in turn."""
        if not (found := compiled(NUMBER).match(place.text, place.at)):
            return None
        numerals, near = self._numerals, self._around(place, found.end())
        if not (number := numerals.parse(found[0])):
            parts = (numerals.say(Number(each)) or "" for each in re.findall(r"\d+", found[0]))
            return Said(" , ".join(parts), found.end(), "other")
        said = numerals.say(number, near) or ""
        ending = compiled(rf"[-:']?({LETTER}++)").match(place.text, found.end())
        if ending and ending[1] in (suffixes := self._language["suffixes"]) and said[-1:] > "9":
            return Said(said + (suffixes[ending[1]] or ending[1]), ending.end())
        return Said(said, found.end(), numerals.count(number))

    def unit(self, place: Place) -> Said | None:
        """Read a unit that follows a pattern such as `1/2`, and a sign such as `%` anywhere."""
        text, at = place.text, place.at
        if text[at].isalpha() and not (place.last.count and text[at - 1] == " "):
            return None
        noun, end = self._noun_at(text, at)
        if not noun or text[at:end] in _ALSO_WORDS:
            return None
        name = noun.get(place.last.count or self._language.plural(5), noun["other"])
        return self._with_per(name.replace("{0}", ""), text, end)

    def _noun_at(self, text: str, at: int) -> tuple[Forms | None, int]:
        symbols = {
            name: self._language.symbol_at(name, text, at) or "" for name in ("currencies", "units")
        }
        section = max(symbols, key=lambda name: len(symbols[name]))
        end = at + len(symbols[section])
        # In `5m30` and `3 $4`, the symbol does not belong to the number before it.
        is_taken = text[end : end + 1].isdecimal() and (section == "currencies" or end - at == 1)
        is_dotted = compiled(r"\.[a-z]\.").match(text, end)
        return None if is_taken or is_dotted else self._language.noun(
            section, symbols[section]
        ), end

    def _amount(self, text: str, at: int, is_price: bool) -> _Amount | None:
        found = compiled(NUMBER).match(text, at)
        if not (found and (number := self._numerals.parse(found[0]))):
            return None
        start, language = _past_space(text, found.end()), self._language
        for size in (1, 2, 3):  # A scale may touch its currency, as in `3 M€` and `2 Mds€`.
            if language.symbol_at("currencies", text, start + size) and text[start + size] > "z":
                if scale := language.noun("scales", text[start : start + size]):
                    return _Amount(number, start + size, scale)
        symbol = language.symbol_at("scales", text, start) or ""
        end, scale = start + len(symbol), language.noun("scales", symbol)
        # A single letter is a scale only in a price, and never where it is a unit of its own.
        has_currency = language.symbol_at("currencies", text, _past_space(text, end))
        is_letter = len(symbol.rstrip(".")) == 1 and not (
            (is_price and start == found.end()) or has_currency
        )
        if not scale or is_letter or text[end : end + 1].isdecimal():
            return _Amount(number, found.end())
        is_spelt_out = f"{{0}} {symbol}" in scale.values()
        return _Amount(number, end, scale | {"written": symbol} if is_spelt_out else scale)

    def _scaled(self, amount: _Amount, near: Neighbours) -> str:
        if not (scale := amount.scale):
            return self._numerals.say(amount.number, near) or ""
        if "written" in scale:
            return (
                f"{self._numerals.say(amount.number, near.before_noun(scale))} {scale['written']}"
            )
        return self._numerals.counted(amount.number, scale, near)

    def _counted(self, place: Place, amount: _Amount, noun: Forms, near: Neighbours) -> str:
        numerals, number = self._numerals, amount.number
        if amount.scale:
            count = self.count_of(Number("1000000"), place, amount.end)
            return numerals.with_round(self._scaled(amount, near), noun.get(count, noun["other"]))
        if len(number.part) != 2 or "part" not in noun:
            return numerals.counted(number, noun, near, self.count_of(number, place, amount.end))
        whole, cents = Number(number.whole or "0", is_grouped=True), Number(str(int(number.part)))
        large = numerals.counted(whole, noun, near, self.count_of(whole, place, amount.end))
        small = numerals.counted(cents, noun["part"], near)
        if not (cents.value and whole.value):
            return small if cents.value else large
        return self._phrases["price"].replace("{whole}", large).replace("{part}", small)

    def _with_per(self, said: str, text: str, end: int) -> Said:
        """Read the `/h` after a measure, unless the language has no word for it."""
        symbol = text.startswith("/", end) and self._language.symbol_at("units", text, end + 1)
        if symbol and (noun := self._language.noun("units", symbol)):
            general = self._phrases.get("per", "").replace("{unit}", singular(noun))
            if phrase := noun.get("per") or general.replace("{measure}", "{0}"):
                return Said(phrase.replace("{0}", said), end + 1 + len(symbol), "other")
        return Said(said, end, "other")


def _size(number: Number) -> float:
    return number.value + float(f"0.{number.part}")


def _past_space(text: str, at: int) -> int:
    return at + text.startswith(" ", at)
