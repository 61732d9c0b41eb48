"""Which of a homograph's pronunciations is meant, by the grammar and the subject of its clause."""

from collections.abc import Sequence
from typing import NamedTuple

from pulsewright.speaking.text.pronunciation.english import grammar
from pulsewright.speaking.text.pronunciation.english.dictionary import Entry
from pulsewright.speaking.text.words import bare


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_PLURAL_SUBJECTS = _set("i you we they who people")
_SINGULAR_SUBJECTS = _set("he she it who that which someone everyone nobody")
_BEFORE_INFINITIVES = _set(
    "to can could may might must shall should will would do does did don't doesn't didn't can't "
    "won't cannot couldn't wouldn't shouldn't please let's i'll we'll you'll he'll she'll they'll "
    "i'd we'd you'd they'd"
)
_HAVE = _set("has have had having i've we've you've they've hasn't haven't hadn't he's she's")
_BE = _set(
    "am is are was were be been being isn't aren't wasn't weren't i'm it's that's we're you're "
    "they're"
)
_LINKING = _BE | _set(
    "go goes going went gone seem seems seemed feel feels felt look looks looked stay stays stayed "
    "remain remains remained get gets got getting come comes came keep keeps kept become became"
)
_DEGREES = _set("very so too quite rather fairly pretty more most less as how")
_ADVERBS = _set("not never also just still already always often ever now then all even first once")
_DETERMINERS = _set(
    "a an the my your his her its our their no any some every each another whose many several"
)
_POINTERS = _set("this that these those")
_OBJECTS = (_DETERMINERS - {"every", "each"}) | _POINTERS | _set("me him us them it you all")
_PREPOSITIONS = _set("of in on at for with by from without about into under after before during")
_PAST = _set("yesterday ago last was were had did said when once")
# Their second readings are a town, a note of the scale and the like.
_NOT_HOMOGRAPHS = _set(
    "apply de do does evening evenings grave irony lied marked me nice number pace prayer "
    "prayers putting ralph re real sake sakes shower showers supply tales taxes thou tier tiers "
    "were wicked won"
)
# A word's less usual vowel, and the words that call for it. Its grammar could not tell.
_SENSES = {
    "bass": ("ae", "fish fishing fished caught catch sea lake river striped largemouth grilled"),
    "bow": ("aw", "take takes took taking ship ship's boat stern starboard port deep down head"),
    "lead": (
        "eh",
        "pipe pipes paint poisoning pencil pencils metal acid weight weights heavy "
        "copper zinc tin gold molten toxic exposure contains made bullet bullets levels solder",
    ),
    "row": ("aw", "blazing furious angry heated argument quarrel"),
    "sow": ("aw", "pig pigs piglets boar litter"),
    "tear": ("ih", "eye eyes cheek cheeks shed gas cry cried wept wiped rolled drop duct single"),
    "minute": ("uw", "detail details amount amounts quantities particles traces differences"),
}
_SENSES |= {"bows": _SENSES["bow"]}
_ONLY_BEFORE = ("minute",)
# The vowel of a verb that the dictionary has only as a noun.
_VERBS = {"bow": "aw", "bows": "aw", "tear": "eh", "tears": "eh"}


class Clause(NamedTuple):
    """The words on either side of one, in lower case, as far as any punctuation."""

    before: Sequence[str] = ()
    after: Sequence[str] = ()


def by_likelihood(spelling: str, entries: Sequence[Entry], clause: Clause) -> list[Entry]:
    if spelling in _NOT_HOMOGRAPHS:
        return list(entries[:1])
    if len(entries) == 1 or spelling in ("a", "an", "the"):
        return list(entries)
    if spelling == "used":
        is_habit = clause.after[:1] == ["to"] and not _is_passive_use(clause)
        return sorted(entries, key=lambda entry: (entry.phones[-1] == "t") != is_habit)
    roles = _roles(spelling, {entry.role for entry in entries}, clause)
    if roles[:1] == ("VB",) and spelling in _VERBS:
        return sorted(entries, key=lambda entry: _VERBS[spelling] not in map(bare, entry.phones))
    if spelling in _SENSES and roles[:1] != ("VB",):
        vowel, cues = _SENSES[spelling]
        near = clause.after[:1] if spelling in _ONLY_BEFORE else [*clause.before, *clause.after]
        is_meant = not _set(cues).isdisjoint(near)
        return sorted(entries, key=lambda entry: (vowel in map(bare, entry.phones)) != is_meant)
    return sorted(entries, key=lambda e: roles.index(e.role) if e.role in roles else len(roles))


def _is_passive_use(clause: Clause) -> bool:
    """`It is used to cut wood`, but `I am used to it` and `he used to`."""
    following = "".join(clause.after[1:2])
    is_verb = following not in _OBJECTS and not following.endswith("ing")
    return _head(clause.before) in _BE and is_verb


def _head(before: Sequence[str]) -> str:
    """The last word that is no adverb."""
    words = (w for w in reversed(before) if w not in _ADVERBS and not _is_adverb(w))
    return next(words, "")


def _is_adverb(word: str) -> bool:
    return word.endswith("ly") and word not in ("family", "daily", "weekly", "monthly", "early")


def _roles(spelling: str, known: set[str], clause: Clause) -> tuple[str, ...]:
    """Penn Treebank tags, the likeliest first; none if the clause does not tell."""
    before, after = clause
    last, head, following = "".join(before[-1:]), _head(before), "".join(after[:1])
    is_inflected = spelling.endswith("s") and not spelling.endswith("ss")
    is_before_noun = grammar.may_be_noun(following) and not following.endswith(("ed", "ly"))
    nominal = ("JJ", "NN") if is_before_noun and spelling != "content" else ("NN", "JJ")
    if spelling == "read":
        return ("VBD",) if _is_past(clause) else ("VB",)
    if last in _DETERMINERS or (last.endswith("'s") and last not in _BE | _HAVE | {"let's"}):
        return nominal
    if last in _DEGREES and "JJ" in known:
        return ("JJ",)
    is_question = head in _PLURAL_SUBJECTS | _SINGULAR_SUBJECTS and _head(before[:-1]) in _BE
    if head in _LINKING or head in _HAVE or is_question:
        return ("VBD", "JJ", "NN") if head not in _HAVE else ("VBD", *nominal)
    if head in _BEFORE_INFINITIVES and not is_inflected:
        return ("VB",) if "VB" in known else ("NN",)
    if head in (_SINGULAR_SUBJECTS if is_inflected else _PLURAL_SUBJECTS | {"he", "she"}):
        return ("VB", "VBD")
    if last in _PREPOSITIONS or following in _BE | {"of", "has"}:
        return nominal
    if following in _OBJECTS - {"that"} or following in ("up", "down", "off", "apart"):
        return ("VB", "VBD")
    if last in _POINTERS:
        return nominal
    if spelling in ("live", "lives", "close"):
        return _of_live_or_close(spelling, clause, is_before_noun)
    return ("VB",) if not before and spelling in ("use", "resume") else ()


def _of_live_or_close(spelling: str, clause: Clause, is_before_noun: bool) -> tuple[str, ...]:
    """After a noun, or with nothing before, these are verbs more often than other homographs."""
    following, last = "".join(clause.after[:1]), "".join(clause.before[-1:])
    if spelling == "lives":
        return (
            ("VB",)
            if following in _set("in on at with near here there alone next")
            and last not in _set("saves save saved lost")
            else ("NN",)
        )
    if spelling == "close":
        return (
            ("JJ",) if following in _set("to by enough together call friend friends") else ("VB",)
        )
    is_shown = last.startswith(("stream", "broadcast", "perform", "play", "watch", "record", "air"))
    return ("JJ",) if is_shown or is_before_noun else ("VB",)


def _is_past(clause: Clause) -> bool:
    """Of `read`, whose present has an ending after `she`."""
    before, after = clause
    head = _head(before)
    inverted = (
        _head(before[: before.index(head)]) if head in _PLURAL_SUBJECTS | _SINGULAR_SUBJECTS else ""
    )
    if (
        head in _BEFORE_INFINITIVES
        or inverted in _BEFORE_INFINITIVES
        or head in _DETERMINERS
        or not head
    ):
        return False
    if head in _HAVE | _BE | {"as", "he", "she", "it", "well"} or inverted in _HAVE | _BE:
        return True
    is_told = not _PAST.isdisjoint([*before, *after]) or any(w.endswith("ed") for w in before)
    return is_told or after[:1] == ["by"]
