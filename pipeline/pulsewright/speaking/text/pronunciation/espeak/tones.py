"""Tones that espeak-ng writes as contours, such as Mandarin's 55, 35, 214 and 51.

Its IPA keeps only a contour's first digit, and writes a 3 as the vowel ɜ.
"""

import re

_SWITCHED = r"\(en[^)]*\)[^(]*"
_IPA_TONE = re.compile(rf"{_SWITCHED}|([1-9ɜ])(?=[_\s]|$)")
_CONTOUR = re.compile(rf"{_SWITCHED}|([1-5]{{2,3}})(?=[_\s]|$)")
_TONED = re.compile(r"(\D+)([1-5])[1-5]{1,2}")


def with_contours(ipa: str, mnemonics: str) -> str:
    """One text's IPA, with the whole tones that its phonemes' own names show."""
    contours = [contour for contour in _CONTOUR.findall(mnemonics) if contour]
    digits = "".join(_IPA_TONE.findall(ipa)).replace("ɜ", "3")
    if digits != "".join(contour[0] for contour in contours):
        return ipa
    remaining = iter(contours)
    return _IPA_TONE.sub(lambda found: next(remaining) if found[1] else found[0], ipa)


def without_contour(phone: str) -> str:
    """The name in espeak-ng's own IPA, which is the one that older voices know."""
    found = _TONED.fullmatch(phone)
    return found[1] + found[2].replace("3", "ɜ") if found else phone
