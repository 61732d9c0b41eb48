"""The text of SSML's `say-as` is written again, so that it can be read in only one way."""

import re
from collections.abc import Mapping

from pulsewright.speaking.text.packs.language import Language, language_of
from pulsewright.speaking.text.reading.numerals import Number, Numerals, roman

_AS_USUAL = ("time", "currency", "unit", "measure", "fraction", "duration", "address", "name")
_WHOLE = re.compile(r"(\d{1,3}(?:[,. ]\d{3}){1,3}|\d{1,12})(?:\.|st|nd|rd|th)?")
_MINUS = "-\u2212\u2013"
_CARDINAL = re.compile(rf"([{_MINUS}+]?) ?([\d.,' ]*\d)")
_DIGITS = re.compile(rf"\A[{_MINUS}](?=\d)|(?<=\d)[.,](?=\d)|\+|[^\W_]")
_TELEPHONE_GROUP = re.compile(r"[^\W_]+|[+*#]")
_ENGLISH_KEYS = {"*": "star", "#": "pound"}


def said_as(own: Language, attributes: Mapping[str, str], text: str, tag: str | None) -> str | None:
    """Return None if the kind of text is unknown, or the text is not of that kind."""
    kind, form = (attributes.get(key, "").strip().lower() for key in ("interpret-as", "format"))
    numerals = Numerals(language := own if tag == own.tag else language_of(tag))
    if kind == "number":
        kind = form if form in ("ordinal", "digits", "telephone") else "cardinal"
    if kind == "digits":
        return _digits(text, language)
    if kind == "telephone":
        keys = _ENGLISH_KEYS if language.base == "en" else {}
        groups = (keys.get(group) or " ".join(group) for group in _TELEPHONE_GROUP.findall(text))
        return ", ".join(groups).replace("+,", "+")
    if kind in ("cardinal", "ordinal") and (value := roman(text)):
        text = str(value)
    if kind == "cardinal":
        return _cardinal(text, form, attributes.get("detail", ""), numerals)
    if kind == "ordinal" and (found := _WHOLE.fullmatch(text)):
        return language.number(int(re.sub(r"\D", "", found[1])), "ordinal")
    if kind == "date":
        return _date(text, form, numerals) if form else text
    return text if kind in _AS_USUAL else None


def _cardinal(text: str, point: str, grouping: str, numerals: Numerals) -> str:
    """Say a number whose element may name its `point` and its `grouping` separator."""
    language, found = numerals.language, _CARDINAL.fullmatch(text)
    usual = language["separators"].get("decimal", ".")
    if point not in (".", ","):
        point = {".": ",", ",": "."}.get(grouping, "")
    # Other languages have their own rules for telling a point from a separator of thousands.
    if not found or not (point or language.base == "en") or text.count(point or usual) > 1:
        return text
    whole, _, part = (re.sub(r"\D", "", each) for each in found[2].partition(point or usual))
    said = numerals.say(Number(whole.lstrip("0") or whole[:1], part, usual, is_grouped=True))
    sign = "minus" if found[1] and found[1] in _MINUS else "plus" * bool(found[1])
    word = language["phrases"].get(sign)
    return f"{word} {said}" if word else f"{found[1]}{said}"


def _date(written: str, order: str, numerals: Numerals) -> str | None:
    """Rewrite a date whose numbers are in an `order` such as `dmy` or `md`."""
    order = "".join(dict.fromkeys(re.findall("[dmy]", order)))
    numbers = re.findall(r"\d{1,4}", written)
    if not order or len(numbers) != len(order):
        return None
    month, day, year = (dict(zip(order, numbers, strict=True)).get(key, "") for key in "mdy")
    if not (1 <= int(month or 1) <= 12 and 1 <= int(day or 1) <= 31):
        return None
    if numerals.language.base != "en":
        return f"{year}-{month}-{day}" if month and day and len(year) == 4 else written
    ways = {
        "month": month,
        "ordinal": day,
        "shortyear" if len(year) == 2 else "numbering-year": year,
    }
    return " ".join(numerals.say(Number(n), way=way) or n for way, n in ways.items() if n)


def _digits(text: str, language: Language) -> str:
    """Say each digit and letter alone. A sign and a decimal point are said too."""
    phrases, point = language["phrases"], language["separators"].get("decimal", ".")
    names = dict.fromkeys(_MINUS, phrases.get("minus", "")) | {".": "", ",": ""}
    if text.count(point) == 1:
        names[point] = phrases.get("comma" if point == "," else "point", "")
    return " ".join(names.get(each, each) for each in _DIGITS.findall(text))
