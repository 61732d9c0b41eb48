"""A sentence runs from left to right ("ltr"), or from right to left ("rtl").

A browser would go by its first letter, which is wrong for Hebrew that starts with "Google".
"""

import unicodedata
from collections import Counter

from pulsewright.speaking.text.packs.language import language_of


def usual_direction(text: str, language: str | None) -> str:
    """Return "rtl" if the language writes its months so, or if most of the text's letters are."""
    months = "".join(language_of(language)["months"])
    return "rtl" if direction_of(months, "ltr") == "rtl" else direction_of(text, "ltr")


def direction_of(sentence: str, usual: str) -> str:
    """Let a sentence in two scripts run the `usual` way, unless most of it runs leftwards."""
    classes = Counter(map(unicodedata.bidirectional, sentence))
    if (leftwards := classes["R"] + classes["AL"]) > classes["L"]:
        return "rtl"
    return usual if leftwards else "ltr"
