"""Sounds that are written as no word is: `shh`, `hmm`, and words drawn out, as in `sooo`."""

import re
from itertools import product

from pulsewright.speaking.text.pronunciation.english import dictionary
from pulsewright.speaking.text.words import Marked

_SOUNDS = {
    r"s+hh+|ssh+h": "sh sh",
    r"h+m+": "hh m m",
    r"m{3,}": "m m",
    r"m+h+m+": "m hh m",
    r"p+s{2,}t+": "p s s t",
    r"p+f{2,}t*|pft": "p f f t",
    r"br{2,}": "b r ˈer",
    r"gr{2,}": "g r ˈer",
    r"z{3,}": "z z",
    r"s{3,}": "s s",
    r"tsk": "t ˈih s k",
    r"a+h+": "ˈaa",
    r"a+w+": "ˈao",
    r"a+r+g+h+": "ˈaa r g",
    r"e+w+": "ˈiy uw",
    r"o{2,}h+": "ˈuw",
    r"u+h+": "ˈah",
    r"u+h*m+": "ˈah m",
    r"e+r+m+": "ˈer m",
    r"meh+": "m ˈeh",
}
_ANY = re.compile("|".join(f"({pattern})" for pattern in _SOUNDS))
_DRAWN_OUT = re.compile(r"([a-z])\1{2,}")
_MOST_RUNS = 4


def sound_of(spelling: str) -> Marked | None:
    found = _ANY.fullmatch(spelling)
    return (
        tuple([*_SOUNDS.values()][found.lastindex - 1].split())
        if found and found.lastindex
        else None
    )


def shortened(spelling: str) -> str | None:
    """The dictionary's word, where three letters alike or more stand for one or two."""
    parts = _DRAWN_OUT.split(spelling)
    if not 0 < len(parts) // 2 <= _MOST_RUNS or len({*spelling}) == 1:
        return None
    # `Sooo` and `nooo` end a word, and `gooood` does not.
    choices = [
        [part] if at % 2 == 0 else [part * 2, part][:: 1 if parts[at + 1] else -1]
        for at, part in enumerate(parts)
    ]
    return next(filter(dictionary.has, map("".join, product(*choices))), None)
