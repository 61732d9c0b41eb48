"""These rules read numbers in any language, with their units, currencies and scales."""

import re
import unicodedata
from functools import partial
from typing import NamedTuple

from pulsewright.speaking.text.letters import LETTER, match_at
from pulsewright.speaking.text.packs.language import Forms
from pulsewright.speaking.text.reading.neighbours import Neighbours, singular
from pulsewright.speaking.text.reading.numerals import NUMBER, Number, Numerals
from pulsewright.speaking.text.reading.place import Place, Rule, Said, past_space
from pulsewright.speaking.text.reading.signs import DASHES, Signs, with_minus

# A telephone number has groups of three digits after a prefix, or after the plus of one.
_TELEPHONE = r"(?:(?<![\d.,:])0\d{1,4}\)?|\+\d{1,3}(?: \d{1,4})?) $"
_SHORTEST_TELEPHONE = len("90 212 555")
_ENDING = rf"\.?[-:']?({LETTER}{{1,8}}+)(?!\d)"
# After a year, these symbols are likelier to be words, as in Italian `nel 2020 ha vinto`.
_ALSO_WORDS = ("s", "ha", "t", "A", "V", "W")
_YEAR_AND_WORD = rf"(?:1[5-9]|20)\d\d \w+ {LETTER}"


class _Amount(NamedTuple):
    number: Number
    end: int
    scale: Forms | None = None
    spelt_scale: str = ""  # A scale that is written in full, as `millions` is, keeps that form.


class Quantities:
    """A language may subclass this for a grammar that its pack cannot describe."""

    def __init__(self, numerals: Numerals) -> None:
        self._numerals, self._language = numerals, numerals.language
        self._phrases, self._around = self._language["phrases"], numerals.conditions.around
        self.signs = Signs(numerals)

    @property
    def rules(self) -> list[Rule]:
        return [self.price, self.measure, self.ordinal, self.number, self.unit]

    def count_of(self, number: Number, place: Place, end: int) -> str:
        """Return the plural category for the unit of a quantity that reaches up to `end`."""
        return self._numerals.count(number)

    def price(self, place: Place) -> Said | None:
        """Read an amount after its currency. In `$5-10` and `$5-$10`, the currency is said once."""
        text, language = place.text, self._language
        if not (symbol := language.symbol_at("currencies", text, place.at)):
            return None
        start = place.at + len(symbol)
        minus = None if place.last.plural else self.signs.inner_minus(text, start)
        if not (low := self._amount(text, past_space(text, minus or start), is_price=True)):
            return None
        noun, near = language.noun("currencies", symbol) or {}, self._around(place, low.end)
        if minus:
            said, word = self._counted(place, low, noun, near), self._phrases.get("minus")
            return self._with_per(f"{word} {said}" if word else with_minus(said), text, low.end)
        dash = match_at(rf" ?[{DASHES}] ?{re.escape(symbol)} ?|[{DASHES}]", text, low.end)
        high = dash and self._phrases.get("range") and self._amount(text, dash.end(), is_price=True)
        if not high or "=" in text[high.end : high.end + 2]:
            return self._with_per(self._counted(place, low, noun, near), text, low.end)
        is_exact = bool(low.number.part) and not high.scale
        said = self._counted(place, low, noun, near) if is_exact else self._scaled(low, near)
        said += f" {self._phrases['range']} "
        said += self._counted(place, high, noun, near.amid(said, ""))
        return self._with_per(said, text, high.end)

    def measure(self, place: Place) -> Said | None:
        """Read an amount before its unit or currency, or with only a scale such as `bn`."""
        text = place.text
        if not (amount := self._amount(text, place.at, is_price=False)):
            return None
        start = amount.end + (text[amount.end : amount.end + 1] in (" ", "-"))
        noun, end = self._noun_at(text, start)
        is_word = text[start:end] in _ALSO_WORDS and match_at(_YEAR_AND_WORD, text, place.at)
        # A single letter by a hyphen is an ending or a name, as in `5-м` and `3-D`.
        is_letter = end - start == 1 and text[start].isalpha()
        is_joined = is_letter and "-" in (text[start - 1], text[end : end + 1])
        if noun and not is_word and not is_joined:
            said = self._counted(place, amount._replace(end=end), noun, self._around(place, end))
            return self._with_per(said, text, end)
        if amount.scale:
            return Said(self._scaled(amount, self._around(place, amount.end)), amount.end, "other")
        return None

    def ordinal(self, place: Place) -> Said | None:
        """Read `21st`, `2ª` or `5-м` as the form of the number that has that ending."""
        found = match_at(rf"([1-9]\d{{0,8}}){_ENDING}", place.text, place.at)
        if not found:
            return None
        ending, number = unicodedata.normalize("NFKC", found[2]).lower(), Number(found[1])
        near, language = self._around(place, found.end()), self._language
        may_be_cardinal = "-" in found[0] and found[2] not in language["suffixes"]
        for kind in ("ordinal", "cardinal") if may_be_cardinal else ("ordinal",):
            forms = self._numerals.forms(number, near, kind)
            for name in sorted(language.rule_sets(kind), key=partial(_misfit, forms)):
                said = language.number(number.value, kind, name.split("-")[1:])
                if said and said.endswith(ending):
                    return Said(said, found.end(), "one")
        return None

    def number(self, place: Place) -> Said | None:
        """Read a number by itself, with any of the pack's suffixes, or the parts of a row."""
        if not (found := match_at(NUMBER, place.text, place.at)):
            return None
        numerals, near = self._numerals, self._around(place, found.end())
        if fraction := self._fraction(place.text, place.at):
            return Said(self._scaled(fraction, near), fraction.end, numerals.count(fraction.number))
        if _is_telephone(found) or not (number := numerals.parse(found[0])):
            parts = (numerals.say(Number(each)) or "" for each in re.findall(r"\d+", found[0]))
            return Said(" , ".join(parts), found.end(), "other")
        said = numerals.say(number, near) or ""
        ending = match_at(rf"[-:']?({LETTER}++)", place.text, found.end())
        suffixes, is_spelt = self._language["suffixes"], bool(said) and not said[-1].isdecimal()
        if ending and ending[1] in suffixes and is_spelt:
            return Said(said + (suffixes[ending[1]] or ending[1]), ending.end())
        return Said(said, found.end(), numerals.count(number))

    def unit(self, place: Place) -> Said | None:
        """Read a unit that follows a pattern such as `1/2`, and a sign such as `%` anywhere."""
        text, at = place.text, place.at
        if text[at].isalpha() and not (place.last.plural and text[at - 1] == " "):
            return None
        noun, end = self._noun_at(text, at)
        if not noun or text[at:end] in _ALSO_WORDS:
            return None
        name = noun.get(place.last.plural or self._language.plural(5), noun["other"])
        said = self._with_per(name.replace("{0}", ""), text, end)
        return said._replace(plural=place.last.plural)

    def _noun_at(self, text: str, at: int) -> tuple[Forms | None, int]:
        symbols = {
            name: self._language.symbol_at(name, text, at) or "" for name in ("currencies", "units")
        }
        section = max(symbols, key=lambda name: len(symbols[name]))
        end = at + len(symbols[section])
        # In `5m30` and `3 $4`, the symbol does not belong to the number before it.
        is_taken = text[end : end + 1].isdecimal() and (section == "currencies" or end - at == 1)
        # Nor does one that starts an abbreviation such as `m.in.`.
        is_dotted = match_at(rf"\.{LETTER}{{1,2}}\.", text, end)
        noun = self._language.noun(section, symbols[section])
        return (None if is_taken or is_dotted else noun), end

    def _amount(self, text: str, at: int, is_price: bool) -> _Amount | None:
        if fraction := self._fraction(text, at):
            return fraction
        found = match_at(NUMBER, text, at)
        if not (found and (number := self._numerals.parse(found[0]))):
            return None
        start, language = past_space(text, found.end()), self._language
        for size in (1, 2, 3):  # A scale may touch its currency, as in `3 M€` and `2 Mds€`.
            end, scale = start + size, language.noun("scales", text[start : start + size])
            if scale and language.symbol_at("currencies", text, end) and not text[end].isascii():
                return _Amount(number, end, scale)
        symbol = language.symbol_at("scales", text, start) or ""
        end, scale = start + len(symbol), language.noun("scales", symbol)
        # A single letter is a scale only in a price, and never where it is a unit of its own.
        has_currency = language.symbol_at("currencies", text, past_space(text, end))
        is_in_price = (is_price and start == found.end()) or has_currency
        is_letter = len(symbol.rstrip(".")) == 1 and not is_in_price
        if not scale or is_letter or text[end : end + 1].isdecimal():
            return _Amount(number, found.end())
        is_spelt_out = f"{{0}} {symbol}" in scale.values()
        return _Amount(number, end, scale, symbol if is_spelt_out else "")

    def _fraction(self, text: str, at: int) -> _Amount | None:
        """Take a `1½` that no pattern has read for 1.5, since `1 1 2` is another value."""
        found = match_at(r"(?:(\d{1,9}) )?(\d)\u2044(10|[2458])(?!\d)", text, at)
        if not found or not 0 < int(found[2]) < int(found[3]):
            return None
        part = str(int(found[2]) / int(found[3])).removeprefix("0.")
        separator = self._language["separators"].get("decimal", ".")
        return _Amount(Number(found[1] or "0", part, separator), found.end())

    def _scaled(self, amount: _Amount, near: Neighbours) -> str:
        if not (scale := amount.scale):
            return self._numerals.say(amount.number, near) or ""
        if amount.spelt_scale:
            said = self._numerals.say(amount.number, near.before_noun(scale))
            return f"{said} {amount.spelt_scale}"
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


def _misfit(forms: list[str], rule_set: str) -> tuple[list[bool], bool, int]:
    """Order rule sets by the forms that they lack, and then have the plainest first."""
    parts = rule_set.split("-")
    return [form not in parts for form in forms], "masculine" not in parts, len(rule_set)


def _is_telephone(number: re.Match[str]) -> bool:
    """Tell whether what looks like thousands, as in `0212 555 123`, is a telephone's number."""
    before = number.string[max(0, number.start() - _SHORTEST_TELEPHONE) : number.start()]
    has_plus = before.endswith("+") and len(number[0]) >= _SHORTEST_TELEPHONE
    return " " in number[0] and (has_plus or re.search(_TELEPHONE, before) is not None)
