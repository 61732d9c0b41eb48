"""A word's class and its accent."""

from pulsewright.speaking.text.words import CONTENT

# The classes of the standard labels. Pronouns count as content there.
_CLASSES = {
    "in": "about after against among as at because before between by down for from if in into of "
    "on over per that through under until up while with without",
    "to": "to",
    "det": "a all an another any both each every many neither no some the these this those",
    "md": "can could may might must ought should will would",
    "cc": "and but nor or plus yet",
    "wp": "how what when where who",
    "pps": "her his its mine our their",
    "aux": "am are be had has have is was were",
}
_CLASS_OF = {word: name for name, words in _CLASSES.items() for word in words.split()}
_SUBJECTS = frozenset("i you he she it we they who".split())
_UNACCENTED = _SUBJECTS | frozenset("me him us them my your been than there it's i'm".split())
# What follows a measure, and is not what it measures.
_NOT_NOUNS = _UNACCENTED | frozenset(
    "long wide tall high deep thick old away ago later earlier apart ahead back left remaining "
    "more less here there now today off out so then than near alone together not which his".split()
)


def word_class(spelling: str) -> str:
    return _CLASS_OF.get(spelling, CONTENT)


def is_accented(spelling: str, ends_phrase: bool) -> bool:
    if spelling in _UNACCENTED:
        return False
    return spelling not in _CLASS_OF or ends_phrase or _CLASS_OF[spelling] == "wp"


def may_be_noun(word: str) -> bool:
    """Or an adjective before one."""
    return word.isalpha() and word not in _CLASS_OF and word not in _NOT_NOUNS
