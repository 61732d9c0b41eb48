"""What a word's neighbours tell: its class, its accent, and which of two homographs it is."""

from collections.abc import Sequence

from pulsewright.text.english.dictionary import Entry
from pulsewright.text.words import CONTENT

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
_BEFORE_VERBS = _SUBJECTS | frozenset(
    "to can could may might must shall should will would do does did don't doesn't didn't can't "
    "won't cannot couldn't wouldn't shouldn't please let's not never i'll we'll you'll".split()
)
_BEFORE_PARTICIPLES = frozenset(
    "has have had having was were is are be been being i've we've you've they've he she".split()
)
_BEFORE_NOUNS = frozenset(
    "a an the my your his her its our their this these those no any some every each of in on at "
    "for with by from".split()
)
# Their second readings are a town, a note of the scale and the like.
_NOT_HOMOGRAPHS = frozenset(
    "apply de do does lied me nice number re real supply thou were wicked won".split()
)


def word_class(spelling: str) -> str:
    return _CLASS_OF.get(spelling, CONTENT)


def is_accented(spelling: str, ends_phrase: bool) -> bool:
    if spelling in _UNACCENTED:
        return False
    return spelling not in _CLASS_OF or ends_phrase or _CLASS_OF[spelling] == "wp"


def by_likelihood(spelling: str, entries: Sequence[Entry], before: str, after: str) -> list[Entry]:
    """A word's entries, with those first whose word class suits the words on either side."""
    if spelling in _NOT_HOMOGRAPHS:
        return list(entries[:1])
    if spelling == "used":
        return sorted(entries, key=lambda entry: (entry.phones[-1] == "t") != (after == "to"))
    wanted: tuple[str, ...] = ()
    if before in _BEFORE_NOUNS:
        wanted = ("NN", "JJ")
    elif before in _BEFORE_PARTICIPLES and any(entry.role == "VBD" for entry in entries):
        wanted = ("VBD",)
    elif before in _BEFORE_VERBS or (not before and word_class(after) in ("det", "pps")):
        wanted = ("VB",)
    return sorted(entries, key=lambda entry: entry.role not in wanted)
