"""Whatever a locale writes, by Babel's copy of CLDR, is read with nothing dropped."""

import re
import shutil
import unicodedata
from datetime import date
from decimal import Decimal

import babel
import pytest
from babel.dates import format_date, get_month_names
from babel.localedata import locale_identifiers
from babel.numbers import (
    format_currency,
    format_decimal,
    format_percent,
    get_currency_name,
    get_territory_currencies,
)
from babel.units import format_unit

from pulsewright.speaking.text.languages import locale_of
from pulsewright.speaking.text.letters import CJK
from pulsewright.speaking.text.packs import language as packs
from pulsewright.speaking.text.reading.normaliser import EspeakNormaliser
from pulsewright.speaking.text.reading.spelling import standard_text
from pulsewright.speaking.text.settings import Reading

# These numbers end in digits that no language changes for the gender of a noun.
COUNT, GROUPED, DAY = 57, 3_456_789, date(2029, 11, 27)
UNITS = "length-kilometer mass-kilogram volume-liter temperature-celsius speed-kilometer-per-hour"
# These forms more often mean something else, so their parts are read in turn.
AMBIGUOUS = {
    *(("fy", f"{sign}\xa057-") for sign in ("€", "US$", "CHF")),  # The minus is last.
    *(("blo", "l 57"), ("ha", "L 57")),  # A lone letter is first.
    *((code, "57\xa0\u200b") for code in ("kea", "pt")),  # The escudo has no symbol.
    ("kl", "CHF-57"),  # CLDR has no name for this currency, so it looks like a code.
    ("la", "27 11 2029 p.C.n."),
    ("nqo", "߃،߄߅߆،߇߈߉"),
    ("tok", "3\xa045\xa067\xa089"),
}
# Unicode names the digits of each of CLDR's numbering systems after its script.
SCRIPTS = {
    "adlm": "ADLAM",
    "arab": "ARABIC-INDIC",
    "arabext": "EXTENDED ARABIC-INDIC",
    "beng": "BENGALI",
    "cakm": "CHAKMA",
    "deva": "DEVANAGARI",
    "hmnp": "NYIAKENG PUACHUE HMONG",
    "latn": "",
    "mtei": "MEETEI MAYEK",
    "mymr": "MYANMAR",
    "nkoo": "NKO",
    "olck": "OL CHIKI",
    "tibt": "TIBETAN",
}


class Writer:
    """This writes as a locale does. Babel leaves the digits and two signs in ASCII."""

    def __init__(self, code):
        self.locale = babel.Locale.parse(code)
        system = self.locale.default_numbering_system
        self.options = {"locale": self.locale, "numbering_system": system}
        symbols = {**self.locale.number_symbols["latn"], **self.locale.number_symbols[system]}
        zero = ord(unicodedata.lookup(f"{SCRIPTS[system]} DIGIT ZERO".strip()))
        self.digits = {ord("0") + digit: zero + digit for digit in range(10)}
        self.signs = {ord("-"): symbols["minusSign"], ord("%"): symbols["percentSign"]}

    def cases(self):
        """Yield each text, with the numbers and the words that its reading must have in turn."""
        yield self.written(format_decimal, GROUPED), [GROUPED]
        yield self.written(format_decimal, Decimal("-57.98")), ["minus", COUNT, "point", 9]
        yield self.written(format_percent, Decimal("0.57")), self.unit("concentr-percent")
        yield self.written(format_percent, Decimal("-0.57")), ["minus", COUNT]
        own = get_territory_currencies(self.locale.territory or "CH")
        for code in dict.fromkeys(["EUR", "USD", *own[:1]]):
            name = get_currency_name(code, COUNT, self.locale)
            price = {"currency": code, "currency_digits": False, "format": self.whole_price()}
            yield self.written(format_currency, COUNT, **price), [name] * (name != code)
            yield self.written(format_currency, -COUNT, **price), ["minus", COUNT]
        for unit in UNITS.split():
            short = format_unit(COUNT, unit, "short", **self.options)
            yield short.translate(self.digits), self.unit(unit)
        yield format_date(DAY, "short", self.locale).translate(self.digits), self.month()

    def written(self, write, number, **options):
        return write(number, **self.options, **options).translate(self.digits | self.signs)

    def whole_price(self):
        return self.locale.currency_formats["standard"].pattern.replace(".00", "")

    def unit(self, unit):
        """CLDR has words for a unit if its long form is no symbol."""
        long, short, root = (
            format_unit(COUNT, unit, width, locale=locale)
            for width, locale in (("long", self.locale), ("short", self.locale), ("short", "root"))
        )
        is_symbol = long in (short, root) and not re.search(CJK, long)
        if is_symbol or re.search("[/%٪°]", long):
            return [COUNT]
        before, _, after = long.partition(str(COUNT))
        return [before, COUNT, after]

    def month(self):
        name = get_month_names("wide", locale=self.locale)[DAY.month]
        is_named = name in format_date(DAY, "long", self.locale) and not re.search(r"\d", name)
        return [name] if is_named else [DAY.day]


def letters(text):
    return "".join(each for each in text.casefold() if unicodedata.category(each)[0] in "LMN")


def misread(code, cases):
    """Yield each text whose reading lacks a part. Digits may stay only if they have no words."""
    normaliser = EspeakNormaliser(Reading("espeak", code), {})
    language = normaliser.pack
    minus = language["phrases"].get("minus")

    def expression(part, is_spelt):
        if part == "minus":
            return words(minus) if minus else r"-(?=\d)"
        if part == "point":
            return "" if is_spelt else r"(?<=\d)[.,](?=\d)"
        if isinstance(part, int):
            said = language.number(part) or normaliser.numerals.digits(str(part))
            return words(said) if is_spelt else str(part)
        return words(part)

    def words(text):
        return r"\W*".join(letters(standard_text(text, language)))

    for text, parts in cases:
        read = " ".join(token.spelling for token in normaliser.sentence_tokens(text))
        is_spelt = normaliser.numerals.has_digits and bool(minus or "minus" not in parts)
        wanted = ".*".join(expression(part, is_spelt) for part in parts)
        if not re.search(wanted, read.casefold()) or (is_spelt and re.search(r"\d", read)):
            yield code, text, read


def misread_in(codes, cases_of):
    """Read each text once for all the locales that have the same data."""
    found, tried = [], set()
    for code in sorted(codes):
        members = tuple(locale_of(code).members)
        cases = [case for case in cases_of(Writer(code)) if (members, case[0]) not in tried]
        tried |= {(members, text) for text, _ in cases}
        found += misread(code, cases) if cases else []
    return found, len(tried)


@pytest.fixture
def _only_cldr(monkeypatch, tmp_path):
    shutil.copy(packs.SHIPPED / f"{packs.EVERY_LANGUAGE}.json", tmp_path)
    monkeypatch.setattr(packs, "SHIPPED", tmp_path)
    packs.language_of.cache_clear()
    yield
    packs.language_of.cache_clear()


@pytest.mark.usefixtures("_only_cldr")
def test_no_locale_drops_a_digit_a_sign_a_unit_or_a_currency():
    found, count = misread_in(locale_identifiers(), Writer.cases)
    assert count > 5000
    assert {(code.partition("_")[0], text) for code, text, _ in found} == AMBIGUOUS, found


def test_no_shipped_pack_loses_a_digit_or_a_sign():
    """A pack may have other names than CLDR's, such as `dólares` for `dólares estadounidenses`."""

    def cases_of(writer):
        for text, parts in writer.cases():
            yield text, [part for part in parts if part in ("minus", COUNT, GROUPED)]

    packed = {path.stem for path in packs.SHIPPED.glob("*.json")}
    codes = [code for code in locale_identifiers() if code.partition("_")[0] in packed]
    found, count = misread_in(codes, cases_of)
    assert count > 500
    assert found == []
