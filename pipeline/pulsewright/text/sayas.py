"""SSML's `say-as`: text written again so that it can be read in only one way."""

import re

from pulsewright.text.english import dates, numbers
from pulsewright.text.settings import is_english
from pulsewright.text.spellout import spellout

_AS_USUAL = ("time", "currency", "unit", "measure", "fraction", "duration", "address", "name")
_WHOLE = re.compile(r"(\d{1,3}(?:[,. ]\d{3}){1,3}|\d{1,12})(?:\.|st|nd|rd|th)?")


def said_as(kind: str, form: str, text: str, language: str | None) -> str | None:
    """None if the kind is unknown, or the text is not of that kind. `form` is its `format`."""
    in_english = is_english(language)
    if kind in ("digits", "telephone"):
        groups = (" ".join(group) for group in re.findall(r"[^\W_]+|\+", text))
        return (", " if kind == "telephone" else " ").join(groups).replace("+,", "+")
    if kind in ("cardinal", "number"):
        if not in_english:
            return text
        if value := numbers.roman(text):
            return numbers.cardinal(str(value))
        return re.sub(r"\d[\d,]*(?:\.\d+)?", lambda found: numbers.amount(found[0]), text)
    if kind == "ordinal" and (found := _WHOLE.fullmatch(text)):
        digits = re.sub(r"\D", "", found[1])
        return numbers.ordinal(digits) if in_english else spellout(language).ordinal(int(digits))
    if kind == "date":
        return dates.in_order(text, form) if in_english and form else text
    return text if kind in _AS_USUAL else None
