"""Regular endings, so that a word which is known need not be guessed in its other forms."""

from collections.abc import Iterator

from pulsewright.speaking.text.words import Marked, bare

_SIBILANTS = frozenset({"s", "z", "sh", "zh", "ch", "jh"})
_VOICELESS = frozenset({"p", "t", "k", "f", "th", "s", "sh", "ch"})
_FIXED = {"'d": ("d",), "'ll": ("ax", "l"), "'ve": ("ax", "v"), "'re": ("er",), "ing": ("ih", "ng")}
_SHORTEST_STEM = 3


def stems(spelling: str) -> Iterator[tuple[str, str]]:
    """Each way in which a word may be a stem and an ending, the likeliest first."""
    stem, apostrophe, clitic = spelling.rpartition("'")
    if stem and (clitic == "s" or apostrophe + clitic in _FIXED):
        yield stem, apostrophe + clitic
    for ending in ("s", "es", "ed", "ing"):
        stem = spelling.removesuffix(ending)
        if stem == spelling or len(stem) < _SHORTEST_STEM:
            continue
        if ending in ("ed", "ing"):
            yield stem[:-1] if stem[-1] == stem[-2] else f"{stem}e", ending
        if ending != "es" or stem.endswith(("s", "x", "z", "ch", "sh")):
            yield stem, ending


def with_ending(stem: Marked, ending: str) -> Marked:
    last = bare(stem[-1])
    if ending in _FIXED:
        return stem + _FIXED[ending]
    if ending == "ed":
        return stem + (("ih", "d") if last in ("t", "d") else ("t" if last in _VOICELESS else "d",))
    return stem + (("ih", "z") if last in _SIBILANTS else ("s" if last in _VOICELESS else "z",))
