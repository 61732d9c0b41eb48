"""A sentence runs from left to right ("ltr"), or from right to left ("rtl").

A browser would go by its first letter, which is wrong for Hebrew that starts with "Google".
"""

import unicodedata
from collections import Counter
from contextlib import suppress

from babel import Locale, UnknownLocaleError


def usual_direction(text: str, language: str | None) -> str:
    """Return "rtl" if the language is written so, or if most of the text's letters are."""
    with suppress(UnknownLocaleError, ValueError):
        if Locale.parse((language or "en").replace("-", "_")).text_direction == "rtl":
            return "rtl"
    return direction_of(text, "ltr")


def direction_of(sentence: str, usual: str) -> str:
    """Let a sentence in two scripts run the `usual` way, unless most of it runs leftwards."""
    classes = Counter(map(unicodedata.bidirectional, sentence))
    if (leftwards := classes["R"] + classes["AL"]) > classes["L"]:
        return "rtl"
    return usual if leftwards else "ltr"
