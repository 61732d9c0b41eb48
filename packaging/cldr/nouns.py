"""A locale's names of units, currencies and scales are listed under their symbols.

An entry has a phrase for each plural category, or is the key of another entry.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

import babel
from babel.core import get_global
from babel.localedata import load
from babel.numbers import get_territory_currencies

from cldr.aliases import without_alias
from pulsewright.speaking.text.letters import CJK
from pulsewright.speaking.text.packs.notation import CATEGORIES
from pulsewright.speaking.text.reading import spelling

# The regions of a language repeat its forms, so these are asked for a million times.
plain = cache(spelling.plain)

# These symbols are the same in every language, and are seldom words. `in`, `mi` and `a` are words.
_UNITS_BY_KIND = {
    "length": "km=kilometer m=meter dm=decimeter cm=centimeter mm=millimeter µm,μm=micrometer "
    "nm=nanometer ft=foot yd=yard",
    "area": "km²,km2=square-kilometer m²,m2=square-meter cm²,cm2=square-centimeter ha=hectare",
    "volume": "km³,km3=cubic-kilometer m³,m3=cubic-meter cm³,cm3=cubic-centimeter hl=hectoliter "
    "l,L=liter dl,dL=deciliter cl,cL=centiliter ml,mL=milliliter gal=gallon",
    "mass": "t=tonne kg=kilogram g=gram mg=milligram µg,μg=microgram lb,lbs=pound oz=ounce",
    "duration": "h=hour min=minute s=second ms=millisecond µs,μs=microsecond ns=nanosecond",
    "speed": "km/h=kilometer-per-hour m/s=meter-per-second mph=mile-per-hour kn=knot",
    "acceleration": "m/s²,m/s2=meter-per-square-second",
    "temperature": "°C,°~C,ºC=celsius °F,°~F,ºF=fahrenheit",
    "angle": "°=degree",
    "concentr": "%,٪=percent ‰=permille ppm=part-per-1e6",
    "electric": "V=volt A=ampere mA=milliampere Ω=ohm",
    "power": "mW=milliwatt W=watt kW=kilowatt MW=megawatt GW=gigawatt hp=horsepower",
    "energy": "kWh=kilowatt-hour J=joule kJ=kilojoule cal=calorie kcal=kilocalorie",
    "frequency": "Hz=hertz kHz=kilohertz MHz=megahertz GHz=gigahertz",
    "pressure": "Pa=pascal hPa=hectopascal kPa=kilopascal MPa=megapascal mbar=millibar "
    "atm=atmosphere mmHg=millimeter-ofhg",
    "digital": "kB,KB=kilobyte MB=megabyte GB=gigabyte TB=terabyte kb,kbit=kilobit "
    "Mb,Mbit=megabit Gb,Gbit=gigabit",
    "force": "N=newton",
    "torque": "Nm,N·m=newton-meter",
    "light": "lx=lux lm=lumen",
    "graphics": "px=pixel",
}
_UNITS = {
    f"{kind}-{name}": symbols.replace("~", " ").split(",")
    for kind, pairs in _UNITS_BY_KIND.items()
    for symbols, name in (pair.split("=") for pair in pairs.split())
}
# These signs mean these currencies, unless a locale has a meaning of its own for one.
_SIGNS = (
    "$=USD €=EUR £=GBP ¥=JPY ￥=JPY ₹=INR ₽=RUB ₩=KRW ₺=TRY ₴=UAH ₪=ILS ₫=VND ฿=THB ₦=NGN ₱=PHP "
    "₸=KZT ₾=GEL ₼=AZN ֏=AMD ৳=BDT ₵=GHS ₡=CRC ₲=PYG ₭=LAK ₮=MNT ៛=KHR zł=PLN Kč=CZK C$=CAD "
    "AU$=AUD S$=SGD"
)
# These languages usually write their own money so, but Babel has only CLDR's main symbol.
_LOCAL_SIGNS = {
    "tr": "TL=TRY",
    "ro": "lei=RON",
    "vi": "đ=VND",
    "hi": "Rs=INR Rs.=INR रु.=INR",
    "ta": "Rs=INR Rs.=INR ரூ.=INR",
    "te": "Rs=INR Rs.=INR రూ.=INR",
    "kn": "Rs=INR Rs.=INR ರೂ.=INR",
    "ml": "Rs=INR Rs.=INR രൂ.=INR",
}
# These codes are also words or names, so they count only in a locale whose own money they are.
_ALSO_WORDS = "ALL AMD BOB CUP GEL MAD MOP PEN PHP SOS TOP TRY BAM RON".split()
_SCALES = ("1000", "1000000", "1000000000", "1000000000000")


def units(data: dict[str, Any]) -> dict[str, Any]:
    """Return the units that have words, under their common symbols and the locale's own."""
    entries: dict[str, Any] = {}
    common = {symbol for symbols in _UNITS.values() for symbol in symbols}
    for unit, (first, *others) in _UNITS.items():
        if forms := _unit_forms(data, unit):
            entries |= {first: forms} | dict.fromkeys(others, first)
            for before, after in _short_forms(data, unit):
                if not before and after not in common:
                    entries.setdefault(after, first)
    return entries


def unit_patterns(data: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """Yield a pattern for each unit whose symbol stands before its number, as in Swahili `km 5`."""
    symbols = {
        f"{before} {{number}} {after}".strip(): first
        for unit, (first, *_) in _UNITS.items()
        if _unit_forms(data, unit)
        for before, after in _short_forms(data, unit)
        if before and not re.search("[{}()|]", before + after)
    }
    for written in sorted(symbols, key=len, reverse=True):  # `km 5/saa` goes before `km 5`.
        yield {"written": written, "said": f"{{number:{symbols[written]}}}"}


def per_phrase(data: dict[str, Any]) -> dict[str, str]:
    per = without_alias(data["compound_unit_patterns"]["per"]["long"]).get("compound", "/")
    return {} if "/" in per else {"per": plain(per.format("{measure}", "{unit}"))}


def _unit_forms(data: dict[str, Any], unit: str) -> dict[str, str]:
    """Return a unit's long forms. A locale may give words as its short ones, and no long ones."""
    widths, symbols = data["unit_patterns"][unit], load("root")["unit_patterns"][unit]["short"]
    short, long = without_alias(widths["short"]), without_alias(widths["long"])
    worded = {key: form for key, form in short.items() if _is_worded(form)}
    forms = {
        key: plain(form)
        for key, form in (worded | long).items()
        if form not in symbols.values() and not re.search("[/%٪°]", form)
    }
    # Some locales have a word only for the plural, and an abbreviation for the singular.
    abbreviated = {plain(form) for form in short.values() if not _is_worded(form)}
    if forms.get("other") not in abbreviated:
        forms = {key: form for key, form in forms.items() if form not in abbreviated}
    counted = [forms[key] for key in CATEGORIES if key in forms and "{0}" in forms[key]]
    return {"other": counted[-1]} | forms if counted else {}


@cache
def _is_worded(form: str) -> bool:
    return "." not in form and re.search(rf"[^\W\d]{{4}}|{CJK}", form) is not None


def _short_forms(data: dict[str, Any], unit: str) -> list[tuple[str, str]]:
    """Return what a locale abbreviates a unit to, before its number and after it."""
    short, words = without_alias(data["unit_patterns"][unit]["short"]), _unit_forms(data, unit)
    found = []
    for form in (plain(short[key]) for key in CATEGORIES if key in short):
        before, number, after = map(str.strip, form.partition("{0}"))
        symbol = before + after
        # A lone Latin letter is too often a word.
        is_letter = symbol.isascii() and len(symbol.rstrip(".")) < 2 and symbol[:1].isalpha()
        if number and symbol and not is_letter and form not in words.values():
            found.append((before, after))
    return [*dict.fromkeys(found)]


def currencies(data: dict[str, Any], locale: babel.Locale) -> dict[str, Any]:
    """Return the currencies in use, under their codes and their signs."""
    entries, keys = {}, {}
    own, likely = _symbols(data), get_global("likely_subtags").get(locale.language, "")
    at_home = get_territory_currencies(locale.territory or likely.rpartition("_")[2])
    for code in sorted(_current_currencies()):
        if forms := _currency_forms(data, code):
            is_word = code in _ALSO_WORDS and own.get(code) != code and code not in at_home
            keys[code] = f"({code})" if is_word else code
            entries[keys[code]] = forms
    pairs = [*_SIGNS.split(), *_LOCAL_SIGNS.get(locale.language, "").split()]
    signs = dict(pair.split("=") for pair in pairs)
    signs |= _symbols(load("root")) | own
    # An abbreviation of several parts, such as the dirham's, often lacks its last full stop.
    signs |= {sign.removesuffix("."): code for sign, code in own.items() if sign.count(".") > 1}
    # The letters that stand for a locale's own money are better than no name for it.
    letters = (sign for sign, code in own.items() if code in at_home and sign[0].isalpha())
    unnamed = {sign: {"other": f"{{0}} {sign}"} for sign in letters if "$" not in sign}
    return unnamed | {sign: keys[code] for sign, code in signs.items() if code in keys} | entries


def _symbols(data: dict[str, Any]) -> dict[str, str]:
    """A currency that has been withdrawn may have had the symbol of one in use."""
    symbols = ((plain(symbol), code) for code, symbol in data["currency_symbols"].items())
    return {symbol: code for symbol, code in symbols if symbol and code in _current_currencies()}


@cache
def _current_currencies() -> set[str]:
    territories = get_global("territory_currencies")
    return {code for each in territories for code in get_territory_currencies(each)}


def _currency_forms(data: dict[str, Any], code: str) -> dict[str, str]:
    names = {"other": data["currency_names"].get(code, code)}
    names |= data["currency_names_plural"].get(code, {})
    patterns = without_alias(data["currency_unit_patterns"])
    forms = {
        key: plain(patterns.get(key, patterns["other"]).replace("{1}", name))
        for key, name in names.items()
        if key in CATEGORIES and name != code
    }
    return forms if "other" in forms else {}


def scales(data: dict[str, Any]) -> dict[str, Any]:
    """Return the words for thousands to trillions, under themselves and their abbreviations."""
    entries: dict[str, Any] = {}
    for scale in _SCALES:
        long, short = (_scale_words(data, width, scale) for width in ("long", "short"))
        if "other" in long:
            entries |= dict.fromkeys([*short.values(), *long.values()], long["other"])
            entries[long["other"]] = {key: f"{{0}} {name}" for key, name in long.items()}
    return entries


def _scale_words(data: dict[str, Any], width: str, scale: str) -> dict[str, str]:
    words = {}
    for key, patterns in without_alias(data["compact_decimal_formats"][width]).items():
        pattern = plain(patterns[scale].pattern).replace("'", "") if scale in patterns else ""
        if key in CATEGORIES and (found := re.fullmatch(r"0 ?([^0;]+)(;.*)?", pattern)):
            words[key] = found[1]
    return words
