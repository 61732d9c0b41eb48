"""The many ways to typeset or type the same characters are reduced to one."""

import re
import unicodedata

from pulsewright.speaking.text.document import SPACES, Traced
from pulsewright.speaking.text.languages import JOINED_LETTER, OKINA, without_old_joiners
from pulsewright.speaking.text.letters import is_latin
from pulsewright.speaking.text.packs.language import Language

_TYPOGRAPHY = str.maketrans(
    dict.fromkeys("\u2018\u2019\u00b4`\u2032", "'")
    | dict.fromkeys("\u201c\u201d\u2033", '"')
    | dict.fromkeys("\u2010\u2011\u2212", "-")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\u20e3\ufeff\ufe0e\ufe0f", "")
    # The tatweel and its like only stretch a word, and the others only steer its direction.
    | dict.fromkeys("\u0640\u07fa\u180a\u061c\u202a\u202b\u202c\u202d\u202e", "")
    | dict.fromkeys("\u2066\u2067\u2068\u2069", "")
    | {"\u2026": "...", "\ufb00": "ff", "\ufb01": "fi", "\ufb02": "fl", "\ufb03": "ffi"}
    # These are units that are set as one character.
    | {chr(code): unicodedata.normalize("NFKC", chr(code)) for code in range(0x3382, 0x33A7)}
)
# Between Arabic letters the non-joiner is part of the spelling, and shows where a stem ends.
_IN_SPELLING = "(?<=[\u0620-\u06ff\u200c])\u200c(?=[\u0620-\u063f\u0641-\u064a\u066e-\u06d5])"
_TYPESET = f"(?!{_IN_SPELLING})[{''.join(map(chr, _TYPOGRAPHY))}]"
# Wide, circled and mathematical letters and digits are used as fonts are.
_STYLED = "[\uff10-\uff19\uff21-\uff3a\uff41-\uff5a\u24b6-\u24e9\U0001d400-\U0001d7ff]"
# These are the shapes of Arabic letters, which text from a PDF often has in place of the letters.
_SHAPED = "[\ufb50-\ufbff\ufe80-\ufefc]"
# Degrees, Roman and circled numbers, and units in one character are taken apart.
_COMPOSITE = "[\u2103\u2109\u210e\u2113\u2160-\u217f\u2460-\u2473\u3380-\u339e\uff04\uff05]"
_FRACTION = r"(?:(?<=(\d))|)[\u00bc-\u00be\u2150-\u215e]"
_GEMINATE_DOT = r"(?<=\wl)[.\u2022\u2027\u2219](?=l\w)"
_SPACED_ELISION = r"(?i)\b([cdjlmnst]|\w*(?:ll|qu|st)|un)' (?=[aeiouhyàâèéêîìòôù])"
_FINAL_APOSTROPHE = r"(?<![\w'])((?:\w+')?\w*)([aeiouAEIOU])'(?!\w)"
_TRUNCATED = "po mo be ca de di da fa va sta to".split()  # Their Italian apostrophe is no accent.
_GRAVE = str.maketrans("aeiouAEIOU", "àèìòùÀÈÌÒÙ")
_POLYNESIAN = ("haw", "sm", "to", "ty", "rar", "wls", "tkl", "mrq")
# The okina only ever stands before a vowel. A mark that a later one closes opens a quotation.
_TYPED_OKINA = (
    r"(?i)(?:(?<=\w)['\u02bc]|(?<!\w)['\u02bc](?!(?:[^']|\b'\b){0,200}'(?!\w)))"
    "(?=[aeiouāēīōūáéíóúâêîôû])"
)


def plain(text: str) -> str:
    """Return a text without the differences that only typesetting makes."""
    text = re.sub(_TYPESET, _untypeset, without_old_joiners(text))
    return " ".join(unicodedata.normalize("NFC", text).split())


def standard_spelling(text: Traced, language: Language) -> Traced:
    """Make a sentence `plain`, and mend what typists write for a language's accents."""
    base = language.base
    if not is_latin(text.text):
        text = text.sub(JOINED_LETTER, lambda found: without_old_joiners(found[0]))
    if spellings := language["spellings"]:
        either = "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))
        text = text.sub(either, lambda found: spellings[found[0]])
    text = _standard_characters(text)
    if base in ("en", "uk", "be", "fr", "it", "ca"):
        text = text.sub("\u02bc", "'")  # Elsewhere the modifier apostrophe is a letter.
    if base in _POLYNESIAN:
        text = text.sub(_TYPED_OKINA, OKINA)
    if base in ("fr", "it", "ca"):
        text = text.sub(_SPACED_ELISION, lambda found: found[1] + "'")
    if base == "ca":
        text = text.sub("[Ŀŀ]", _unstyled).sub(_GEMINATE_DOT, "\u00b7")
    # An apostrophe at the end of a word may also close a quotation.
    if base == "it" and not re.search(r"(?<!\w)'\w", text.text):
        text = text.sub(_FINAL_APOSTROPHE, _with_accent)
    return text


def _standard_characters(text: Traced) -> Traced:
    if text.text.isascii():
        return text.sub("`", "'").sub(SPACES, " ").stripped()
    text = text.sub(_SHAPED, _unstyled)
    text = text.sub(_TYPESET, _untypeset)
    text = text.sub("(?s).?[^\0-\u02ff]+", lambda found: unicodedata.normalize("NFC", found[0]))
    text = text.sub(SPACES, " ").stripped().sub(_STYLED, _unstyled)
    text = text.sub(_COMPOSITE, _unstyled).sub(r"(?![0-9])\d", lambda found: str(int(found[0])))
    return text.sub(_FRACTION, lambda found: " " * bool(found[1]) + _unstyled(found))


def standard_text(text: str, language: Language) -> str:
    return standard_spelling(Traced.of(text), language).text


def _untypeset(found: re.Match[str]) -> str:
    return found[0].translate(_TYPOGRAPHY)


def _unstyled(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", found[0])


def _with_accent(found: re.Match[str]) -> str:
    """Return `perché` for `perche'`, and `città` for `citta'`."""
    word = (found[1] + found[2]).lower()
    is_acute = word.endswith(("che", "tre")) or word in ("ne", "se")
    vowel = "é" if is_acute else found[2].translate(_GRAVE)
    return found[0] if word in _TRUNCATED else found[1] + vowel
