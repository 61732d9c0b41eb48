"""The text of SSML's `say-as` is written again, so that it can be read in only one way."""

import re
from collections.abc import Mapping

from pulsewright.speaking.text.languages import decimal_separator, is_english
from pulsewright.speaking.text.reading.english import dates, numbers
from pulsewright.speaking.text.reading.spellout import spellout

_AS_USUAL = ("time", "currency", "unit", "measure", "fraction", "duration", "address", "name")
_WHOLE = re.compile(r"(\d{1,3}(?:[,. ]\d{3}){1,3}|\d{1,12})(?:\.|st|nd|rd|th)?")
_MINUS = "-\u2212\u2013"
_CARDINAL = re.compile(rf"([{_MINUS}+]?) ?([\d.,' ]*\d)")
_DIGITS = re.compile(rf"\A[{_MINUS}](?=\d)|(?<=\d)[.,](?=\d)|\+|[^\W_]")
_TELEPHONE_GROUP = re.compile(r"[^\W_]+|[+*#]")
_ENGLISH_KEYS = {"*": "star", "#": "pound"}


def said_as(attributes: Mapping[str, str], text: str, language: str | None) -> str | None:
    """Return None if the kind of text is unknown, or the text is not of that kind."""
    kind, form = (attributes.get(key, "").strip().lower() for key in ("interpret-as", "format"))
    in_english = is_english(language)
    if kind == "number":
        kind = form if form in ("ordinal", "digits", "telephone") else "cardinal"
    if kind == "digits":
        return _digits(text, language)
    if kind == "telephone":
        keys = _ENGLISH_KEYS if in_english else {}
        groups = (keys.get(group) or " ".join(group) for group in _TELEPHONE_GROUP.findall(text))
        return ", ".join(groups).replace("+,", "+")
    if kind in ("cardinal", "ordinal") and text and (value := numbers.roman(text)):
        text = str(value)
    if kind == "cardinal":
        return _cardinal(text, form, attributes.get("detail", ""), language)
    if kind == "ordinal" and (found := _WHOLE.fullmatch(text)):
        digits = re.sub(r"\D", "", found[1])
        return numbers.ordinal(digits) if in_english else spellout(language).ordinal(int(digits))
    if kind == "date":
        return dates.in_order(text, form) if in_english and form else text
    return text if kind in _AS_USUAL else None


def _cardinal(text: str, point: str, grouping: str, language: str | None) -> str:
    """Write a number whose element may name its `point` and its `grouping` separator."""
    usual = "." if is_english(language) else decimal_separator(language)
    if point not in (".", ","):
        point = {".": ",", ",": "."}.get(grouping, "")
    found = _CARDINAL.fullmatch(text)
    # Other languages have their own rules for telling a point from a separator of thousands.
    if not found or not (point or is_english(language)) or text.count(point or usual) > 1:
        return text
    whole, _, fraction = (re.sub(r"\D", "", part) for part in found[2].partition(point or usual))
    number = (whole.lstrip("0") or whole[:1]) + (usual + fraction if fraction else "")
    sign = "-" if found[1] and found[1] in _MINUS else found[1]
    if is_english(language):
        return {"-": "minus ", "+": "plus "}.get(sign, "") + numbers.amount(number)
    return sign + number


def _digits(text: str, language: str | None) -> str:
    """Say each digit and letter alone. A sign and a decimal point are said too."""
    words, point = spellout(language), decimal_separator(language)
    names = dict.fromkeys(_MINUS, words.minus() or "") | {".": "", ",": ""}
    if text.count(point) == 1:
        names[point] = words.point(point) or ""
    return " ".join(names.get(each, each) for each in _DIGITS.findall(text))
