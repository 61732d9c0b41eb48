"""Write what Unicode's CLDR says of each locale, as the sections of a language pack.

The names and plural rules are Babel's copy of CLDR, and the rules for numbers are unicode-rbnf's.
"""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from importlib.resources import files
from typing import Any
from xml.etree import ElementTree
from zipfile import ZIP_DEFLATED, ZipFile

import babel
from babel.core import get_global
from babel.localedata import load, locale_identifiers
from babel.numbers import get_territory_currencies
from babel.plural import to_gettext

from pulsewright.base.atomic import atomic_file
from pulsewright.speaking.text.languages import LOCALE_INDEX, LOCALES
from pulsewright.speaking.text.reading.spelling import plain

CATEGORIES = ("zero", "one", "two", "few", "many", "other")
# These symbols are the same in every language, and are seldom words. `in`, `mi` and `a` are.
UNITS = {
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
# These signs mean these currencies, unless a locale has a meaning of its own for one.
SIGNS = dict(
    pair.split("=")
    for pair in "$=USD €=EUR £=GBP ¥=JPY ￥=JPY ₹=INR ₽=RUB ₩=KRW ₺=TRY ₴=UAH ₪=ILS ₫=VND ฿=THB "
    "₦=NGN ₱=PHP ₸=KZT ₾=GEL ₼=AZN ֏=AMD ৳=BDT ₵=GHS ₡=CRC ₲=PYG ₭=LAK ₮=MNT ៛=KHR zł=PLN "
    "Kč=CZK C$=CAD AU$=AUD S$=SGD".split()
)
# These codes are also words or names, so they count only in a locale that writes its money so.
ALSO_WORDS = "ALL AMD BOB CUP GEL MAD MOP PEN PHP SOS TOP TRY BAM RON".split()
SCALES = ("1000", "1000000", "1000000000", "1000000000000")
RBNF_PARENTS = {"nb": "no"}


def write_locales() -> None:
    aliases = {code: to for code, to in get_global("language_aliases").items() if "_" not in code}
    # `zh_TW` stands for `zh_Hant_TW`.
    without_scripts = (re.sub(r"_[A-Z][a-z]{3}", "", code) for code in locale_identifiers())
    codes: dict[str, list[Any]] = {}
    members: dict[str, str] = {}  # Each content is stored once, under its first name.

    def stored(name: str, sections: dict[str, Any]) -> list[str]:
        content = json.dumps(sections, ensure_ascii=False)
        return [members.setdefault(content, name)] if sections else []

    for code in sorted({*locale_identifiers(), *without_scripts, *aliases.values()}):
        with suppress(babel.UnknownLocaleError, ValueError):
            locale = babel.Locale.parse(code)
            parent = "_".join(filter(None, (locale.language, locale.script)))
            general, own = _sections(parent), _sections(str(locale))
            names = [n for c in _rbnf_codes(locale) for n in stored(f"rbnf-{c}", _number_rules(c))]
            names += stored(parent, general) + stored(str(locale), _changes(general, own))
            subtags = [locale.language, locale.script, locale.territory]
            codes[code.lower()] = [*subtags, own["separators"]["decimal"], names]
    members[json.dumps({"aliases": aliases, "codes": codes})] = LOCALE_INDEX
    with atomic_file(LOCALES) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
        for content, name in members.items():
            archive.writestr(name, content)


def _changes(general: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    changed = {name: section for name, section in own.items() if section != general[name]}
    return {
        name: {k: v for k, v in each.items() if general[name].get(k) != v}
        if isinstance(each, dict)
        else each
        for name, each in changed.items()
    }


@cache
def _sections(code: str) -> dict[str, Any]:
    data, locale = load(code), babel.Locale.parse(code)
    months, weekdays = (_names(data[key]) for key in ("months", "days"))
    tags = [each for each in CATEGORIES if each in locale.plural_form.tags | {"other"}]
    # gettext does not know the exponent of a number such as 1.2M, so that is taken as 0.
    rule = re.sub(
        r"\b[ce]\b", "0", to_gettext(locale.plural_form).partition("plural=")[2].rstrip(";")
    )
    with_decimals = [locale.plural_form(whole + 0.5) for whole in range(3)]
    per = _own(data["compound_unit_patterns"]["per"]["long"]).get("compound", "/")
    return {
        "separators": {"decimal": locale.number_symbols["latn"]["decimal"]},
        "plurals": {"rule": rule, "categories": tags, "with decimals": with_decimals},
        "phrases": {"per": per.format("{measure}", "{unit}")} if "/" not in per else {},
        "units": dict(_units(data["unit_patterns"])),
        "currencies": _currencies(data),
        "scales": dict(_scales(data["compact_decimal_formats"])),
        "months": months[1],
        "weekdays": weekdays[1],
        "numbers": {
            name: own for name, own in (("month", months[0]), ("weekday", weekdays[0])) if own
        },
        "patterns": [*_dates(locale)] if months[0] else [],
    }


def _own(value: Any) -> dict[Any, Any]:
    """Return what a locale has in place of an alias, which is nothing if it has only the alias."""
    return value[1] if isinstance(value, tuple) else value if isinstance(value, dict) else {}


def _units(patterns: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield the units that have words, and then the locale's own symbols for them."""
    local = {}
    for kind, pairs in UNITS.items():
        for symbols, _, name in (pair.partition("=") for pair in pairs.split()):
            widths, root = (
                each[f"{kind}-{name}"] for each in (patterns, load("root")["unit_patterns"])
            )
            short, long = _own(widths["short"]), _own(widths["long"])
            worded = {
                k: v for k, v in short.items() if re.search(r"[^\W\d]{4}", v) and "." not in v
            }
            forms = {
                k: plain(v) for k, v in (worded | long).items() if v not in root["short"].values()
            }
            forms = {key: form for key, form in forms.items() if not re.search("[/%°]", form)}
            first, *others = symbols.replace("~", " ").split(",")
            if counted := [forms[key] for key in CATEGORIES if key in forms]:
                yield first, {"other": counted[-1]} | forms
                yield from ((other, first) for other in others)
                for form in (plain(short[key]) for key in CATEGORIES if key in short):
                    symbol = form.replace("{0}", "").strip()
                    is_letter = symbol.isascii() and len(symbol.rstrip(".")) < 2
                    if form.startswith("{0}") and form not in counted and not is_letter:
                        local.setdefault(symbol, first)
    known = {
        s for pairs in UNITS.values() for p in pairs.split() for s in p.partition("=")[0].split(",")
    }
    yield from ((symbol, unit) for symbol, unit in local.items() if symbol not in known)


@cache
def _current_currencies() -> set[str]:
    return {
        code
        for land in get_global("territory_currencies")
        for code in get_territory_currencies(land)
    }


def _currencies(data: dict[str, Any]) -> dict[str, Any]:
    nouns: dict[str, Any] = {}
    symbols = {plain(symbol): code for code, symbol in data["currency_symbols"].items()}
    for code in sorted(_current_currencies() & data["currency_names"].keys()):
        names = {"other": data["currency_names"][code]} | data["currency_names_plural"].get(
            code, {}
        )
        patterns = _own(data["currency_unit_patterns"])
        forms = {
            key: plain(patterns.get(key, patterns["other"]).replace("{1}", name))
            for key, name in names.items()
            if key in CATEGORIES and name != code
        }
        if "other" in forms:
            is_word = code in ALSO_WORDS and symbols.get(code) != code
            nouns[f"({code})" if is_word else code] = forms
    root = {plain(symbol): code for code, symbol in load("root")["currency_symbols"].items()}
    keys = {key.strip("()"): key for key in nouns}
    return {s: keys[code] for s, code in (SIGNS | root | symbols).items() if code in keys} | nouns


def _scales(formats: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    def words(width: str, scale: str) -> dict[str, str]:
        patterns = {k: v[scale].pattern for k, v in _own(formats[width]).items() if scale in v}
        found = {
            k: re.fullmatch(r"0 ?([^0;]+)(;.*)?", plain(v).replace("'", ""))
            for k, v in patterns.items()
        }
        return {key: each[1] for key, each in found.items() if each and key in CATEGORIES}

    for scale in SCALES:
        if "other" in (long := words("long", scale)):
            yield long["other"], {key: f"{{0}} {name}" for key, name in long.items()}
            for symbol in {*long.values(), *words("short", scale).values()} - {long["other"]}:
                yield symbol, long["other"]


def _names(contexts: dict[str, Any]) -> tuple[dict[str, str], dict[str, int]]:
    """Return the months or the days as a rule set, and the number of each name that they have."""
    wide = {number: plain(name) for number, name in _own(contexts["format"]["wide"]).items()}
    # A locale without names has those of the root, such as `M01` and `Sun`.
    if any(re.search(r"\d|^Sun$", name) for name in wide.values()):
        return {}, {}
    others = (
        _own(contexts["format"]["abbreviated"]),
        _own(_own(contexts["stand-alone"]).get("wide")),
    )
    names = {plain(name): number for each in (*others, wide) for number, name in each.items()}
    return {str(n): name for n, name in wide.items()}, {
        n: k for n, k in names.items() if not n.isdecimal()
    }


def _dates(locale: babel.Locale) -> Iterator[dict[str, Any]]:
    """Yield patterns that say a date in digits as the locale's long form has it."""
    short, long = (locale.date_formats[width].pattern for width in ("short", "long"))
    slots = {"d": "{day}", "M": "{month}", "y": "{year}"}
    order = [*dict.fromkeys(re.findall("[dMy]", re.sub("'.*?'", "", short)))]
    is_dotted = "d." in long

    def spoken(found: re.Match[str]) -> str:
        if found[1] is not None:  # A quoted word stays, unless it is abbreviated.
            return "" if found[2] or found[1].endswith(".") else found[1]
        day = "{day:ordinal}" if is_dotted else "{day}"
        month = "{month:month}" if len(found[0]) > 2 else "{month}"
        return {"d": day, "M": month, "y": "{year:numbering-year}"}.get(found[0][0], "")

    said = plain(re.sub(r"'(.*?)'(\.?)|([A-Za-z])\3*|[^\W\d]{1,2}\.|[.,]", spoken, long))
    common = {"closing": True, "then": "other"}
    if len(order) == 3 and all(slot[:-1] in said for slot in slots.values()):
        usual = order if order[0] != "y" else ["d", "M", "y"]
        for letters, marks in ((usual, "./-"), ("yMd", "./-")):
            for mark in marks:
                written = (mark + " " * (mark == ".")).join(slots[each] for each in letters)
                yield common | {"written": written, "said": said}
    if is_dotted:
        ordinal = {"written": "{whole 1-999}.", "said": "{whole:ordinal}", "closing": False}
        yield common | ordinal | {"before": ["{lower}", "{month name}"]}


def _rbnf_codes(locale: babel.Locale) -> Iterator[str]:
    """Yield the files of number rules for a locale, from the most general on."""
    language, parents = (
        RBNF_PARENTS.get(locale.language, locale.language),
        get_global("parent_exceptions"),
    )
    codes = ["no"] * (language == "nn") + [language, f"{language}_{locale.script}"]
    codes += [parents.get(str(locale), ""), f"{language}_{locale.territory}"]
    for code in dict.fromkeys(codes):
        if code != "root" and (files("unicode_rbnf") / "rbnf" / f"{code}.xml").is_file():
            yield code


@cache
def _number_rules(code: str) -> dict[str, Any]:
    """Return the rule sets for whole numbers, and the words for a minus and a decimal point."""
    root = ElementTree.fromstring((files("unicode_rbnf") / "rbnf" / f"{code}.xml").read_bytes())
    sets = root.findall(".//rulesetGrouping[@type='SpelloutRules']/ruleset")
    numbers: dict[str, dict[str, str]] = {}
    phrases: dict[str, str] = {}

    def renamed(found: re.Match[str]) -> str:
        return "%" + "part-" * (found[1] == "%%") + found[2].removeprefix("spellout-")

    for each in (each for each in sets if each.get("type") != "lenient-parse"):
        signs = "%%" if each.get("access") == "private" else "%"
        name = re.sub(r"(%%?)(.*)", renamed, signs + each.attrib["type"])[1:]
        for rule in each:
            text = (rule.text or "").removesuffix(";").replace("←", "<").replace("→", ">")
            text, value = re.sub(r"(%%?)([\w-]+)", renamed, text), rule.attrib["value"]
            if value.isdecimal():
                radix = rule.get("radix", "").replace(",", "")
                numbers.setdefault(name, {})[value + f"/{radix}" * bool(radix)] = text
            elif re.match("cardinal|numbering$", name) and (word := _word_in(text)):
                if key := {"-x": "minus", "x.x": "point", "x,x": "comma"}.get(value):
                    phrases.setdefault(key, word)
    if "point" in phrases and babel.Locale.parse(code).number_symbols["latn"]["decimal"] == ",":
        phrases.setdefault("comma", phrases["point"])
    return {name: each for name, each in (("numbers", numbers), ("phrases", phrases)) if each}


def _word_in(rule: str) -> str | None:
    word = re.sub("<[^<]*<|>[^>]*>+", "", rule).strip(" \u200b\u00ad")
    return None if re.search(r"[=\[$]", word) else word
