"""What typists write for a language's apostrophes and accents."""

import re

from pulsewright.text.locales import standard_language

_SPACED_ELISION = re.compile(r"(?i)\b([cdjlmnst]|\w*(?:ll|qu|st)|un)' (?=[aeiouhyàâèéêîìòôù])")
_FINAL_APOSTROPHE = re.compile(r"(?<![\w'])((?:\w+')?\w*)([aeiouAEIOU])'(?!\w)")
_OPENING_QUOTE = re.compile(r"(?<!\w)'\w")
# Italian words whose apostrophe is no accent.
_TRUNCATED = frozenset("po mo be ca de di da fa va sta to".split())
_GRAVE = str.maketrans("aeiouAEIOU", "àèìòùÀÈÌÒÙ")


def standard_spelling(sentence: str, language: str | None) -> str:
    base = standard_language(language)
    if base in ("uk", "be", "fr", "it", "ca"):
        # Elsewhere the modifier apostrophe is a letter.
        sentence = sentence.replace("\u02bc", "'")
    if base in ("fr", "it", "ca"):
        sentence = _SPACED_ELISION.sub(r"\1'", sentence)
    if base == "ca":
        sentence = sentence.replace("\u0140", "l\u00b7").replace("\u013f", "L\u00b7")
        sentence = re.sub(r"(?<=\wl)[.\u2022\u2027\u2219](?=l\w)", "\u00b7", sentence)
    if base == "it" and not _OPENING_QUOTE.search(sentence):
        sentence = _FINAL_APOSTROPHE.sub(_with_accent, sentence)
    return sentence


def _with_accent(found: re.Match[str]) -> str:
    """`perche'` is `perché`, and `citta'` is `città`."""
    word = (found[1] + found[2]).lower()
    if word in _TRUNCATED:
        return found[0]
    is_acute = word.endswith(("che", "tre")) or word in ("ne", "se")
    return found[1] + ("é" if is_acute else found[2].translate(_GRAVE))
