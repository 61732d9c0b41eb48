"""What typists write for a language's apostrophes and accents."""

import re
import unicodedata

from pulsewright.speaking.text.locales import standard_language
from pulsewright.speaking.text.traced import Traced

# Wide, circled and mathematical letters and digits, which are used as fonts are.
_STYLED = re.compile("[\uff10-\uff19\uff21-\uff3a\uff41-\uff5a\u24b6-\u24e9\U0001d400-\U0001d7ff]")
# In English also: degrees, ohms and micro, Roman and circled numbers, and units in one character.
_COMPOSITE = re.compile(
    "[\u2103\u2109\u210e\u2113\u2160-\u217f\u2460-\u2473\u3380-\u339e\uff01-\uff5e]"
)
_MODIFIER_APOSTROPHE = re.compile("\u02bc")
_DOTTED_L = re.compile("[\u013f\u0140]")
_GEMINATE_DOT = re.compile(r"(?<=\wl)[.\u2022\u2027\u2219](?=l\w)")
_SPACED_ELISION = re.compile(r"(?i)\b([cdjlmnst]|\w*(?:ll|qu|st)|un)' (?=[aeiouhyàâèéêîìòôù])")
_FINAL_APOSTROPHE = re.compile(r"(?<![\w'])((?:\w+')?\w*)([aeiouAEIOU])'(?!\w)")
_OPENING_QUOTE = re.compile(r"(?<!\w)'\w")
# Italian words whose apostrophe is no accent.
_TRUNCATED = frozenset("po mo be ca de di da fa va sta to".split())
_GRAVE = str.maketrans("aeiouAEIOU", "àèìòùÀÈÌÒÙ")


def standard_spelling(sentence: Traced, language: str | None) -> Traced:
    base = standard_language(language)
    sentence = sentence.sub(_STYLED, _unstyled)
    if base == "en":
        sentence = sentence.sub(_COMPOSITE, _unstyled)
    if base in ("en", "uk", "be", "fr", "it", "ca"):
        # Elsewhere the modifier apostrophe is a letter.
        sentence = sentence.sub(_MODIFIER_APOSTROPHE, "'")
    if base in ("fr", "it", "ca"):
        sentence = sentence.sub(_SPACED_ELISION, lambda found: found[1] + "'")
    if base == "ca":
        sentence = sentence.sub(_DOTTED_L, _unstyled).sub(_GEMINATE_DOT, "\u00b7")
    if base == "it" and not _OPENING_QUOTE.search(sentence.text):
        sentence = sentence.sub(_FINAL_APOSTROPHE, _with_accent)
    return sentence


def _unstyled(found: re.Match[str]) -> str:
    return unicodedata.normalize("NFKC", found[0])


def _with_accent(found: re.Match[str]) -> str:
    """`perche'` is `perché`, and `citta'` is `città`."""
    word = (found[1] + found[2]).lower()
    if word in _TRUNCATED:
        return found[0]
    is_acute = word.endswith(("che", "tre")) or word in ("ne", "se")
    return found[1] + ("é" if is_acute else found[2].translate(_GRAVE))
