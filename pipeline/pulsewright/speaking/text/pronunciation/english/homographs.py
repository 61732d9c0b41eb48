"""The grammar and the subject of its clause tell which of a homograph's readings is meant."""

from collections.abc import Sequence
from typing import NamedTuple

from pulsewright.speaking.text.english import DictionaryEntry, may_be_noun, word_set
from pulsewright.speaking.text.words import Token, bare

_REACH = 8  # Words further off than this say little about a homograph.
_PLURAL_SUBJECTS = word_set("i you we they who people")
_SINGULAR_SUBJECTS = word_set("he she it who that which someone everyone nobody")
_SUBJECTS = _PLURAL_SUBJECTS | _SINGULAR_SUBJECTS
_BEFORE_INFINITIVES = word_set(
    "to can could may might must shall should will would do does did don't doesn't didn't can't "
    "won't cannot couldn't wouldn't shouldn't please let's i'll we'll you'll he'll she'll they'll "
    "i'd we'd you'd they'd"
)
_HAVE = word_set("has have had having i've we've you've they've hasn't haven't hadn't he's she's")
_BE = word_set(
    "am is are was were be been being isn't aren't wasn't weren't i'm it's that's we're you're "
    "they're"
)
_LINKING = _BE | word_set(
    "go goes going went gone seem seems seemed feel feels felt look looks looked stay stays stayed "
    "remain remains remained get gets got getting come comes came keep keeps kept become became"
)
_DEGREES = word_set("very so too quite rather fairly pretty more most less as how")
_ADVERBS = word_set(
    "not never also just still already always often ever now then all even first once"
)
_NOT_ADVERBS = word_set("family daily weekly monthly early")
_DETERMINERS = word_set(
    "a an the my your his her its our their no any some every each another whose many several"
)
_POINTERS = word_set("this that these those")
_OBJECTS = (_DETERMINERS - {"every", "each"}) | _POINTERS | word_set("me him us them it you all")
_PREPOSITIONS = word_set(
    "of in on at for with by from without about into under after before during"
)
_PAST = word_set("yesterday ago last was were had did said when once")
# Their second readings are a town, a note of the scale and the like.
_NOT_HOMOGRAPHS = word_set(
    "apply de do does evening evenings grave irony lied marked me nice number pace prayer "
    "prayers putting ralph re real sake sakes shower showers supply tales taxes thou tier tiers "
    "were wicked won"
)
_METAL = (
    "pipe pipes paint poisoning pencil pencils metal acid weight weights heavy copper zinc tin "
    "gold molten toxic exposure contains made bullet bullets levels solder"
)
# Grammar cannot tell these apart. Each has its less usual vowel, and the words that call for it.
_SENSES = {
    "bass": ("ae", "fish fishing fished caught catch sea lake river striped largemouth grilled"),
    "bow": ("aw", "take takes took taking ship ship's boat stern starboard port deep down head"),
    "lead": ("eh", _METAL),
    "row": ("aw", "blazing furious angry heated argument quarrel"),
    "sow": ("aw", "pig pigs piglets boar litter"),
    "tear": ("ih", "eye eyes cheek cheeks shed gas cry cried wept wiped rolled drop duct single"),
    "minute": ("uw", "detail details amount amounts quantities particles traces differences"),
}
_SENSES |= {"bows": _SENSES["bow"]}
# The dictionary has these verbs only as nouns, so each is known by its vowel.
_VERBS = {"bow": "aw", "bows": "aw", "tear": "eh", "tears": "eh"}


class Clause(NamedTuple):
    """These words lie on either side of one, in lower case, as far as any punctuation."""

    before: Sequence[str]
    after: Sequence[str]

    @classmethod
    def around(cls, tokens: Sequence[Token], at: int) -> "Clause":
        first, stop = at, at + 1
        while first > max(0, at - _REACH) and not tokens[first - 1].punctuation:
            first -= 1
        while stop < min(len(tokens), at + _REACH) and not tokens[stop - 1].punctuation:
            stop += 1
        words = [token.spelling.lower() for token in tokens[first:stop]]
        return cls(words[: at - first], words[at - first + 1 :])


def by_likelihood(
    spelling: str, entries: Sequence[DictionaryEntry], clause: Clause
) -> list[DictionaryEntry]:
    if spelling in _NOT_HOMOGRAPHS:
        return list(entries[:1])
    if spelling == "used":
        # The habit is in `I am used to it` and `he used to`, but not in `it is used to cut wood`.
        following = "".join(clause.after[1:2])
        is_verb = following not in _OBJECTS and not following.endswith("ing")
        is_habit = clause.after[:1] == ["to"] and not (is_verb and _head(clause.before) in _BE)
        return sorted(entries, key=lambda entry: (entry.phones[-1] == "t") != is_habit)
    roles = _roles(spelling, {entry.role for entry in entries}, clause)
    if roles[:1] == ("VB",) and spelling in _VERBS:
        return sorted(entries, key=lambda entry: _VERBS[spelling] not in map(bare, entry.phones))
    if spelling in _SENSES and roles[:1] != ("VB",):
        vowel, cues = _SENSES[spelling]
        near = clause.after[:1] if spelling == "minute" else [*clause.before, *clause.after]
        is_meant = not word_set(cues).isdisjoint(near)
        return sorted(entries, key=lambda entry: (vowel in map(bare, entry.phones)) != is_meant)
    return sorted(entries, key=lambda e: roles.index(e.role) if e.role in roles else len(roles))


def _head(before: Sequence[str]) -> str:
    """Return the last word that is no adverb."""
    for word in reversed(before):
        if word in _NOT_ADVERBS or not (word in _ADVERBS or word.endswith("ly")):
            return word
    return ""


def _roles(spelling: str, known: set[str], clause: Clause) -> tuple[str, ...]:
    """Return Penn Treebank tags, the likeliest first, or none if the clause does not tell."""
    before, after = clause
    last, head, following = "".join(before[-1:]), _head(before), "".join(after[:1])
    is_inflected = spelling.endswith("s") and not spelling.endswith("ss")
    is_before_noun = may_be_noun(following) and not following.endswith(("ed", "ly"))
    nominal = ("JJ", "NN") if is_before_noun and spelling != "content" else ("NN", "JJ")
    if spelling == "read":
        return ("VBD",) if _is_past(before, after) else ("VB",)
    if last in _DETERMINERS or (last.endswith("'s") and last not in _BE | _HAVE | {"let's"}):
        return nominal
    if last in _DEGREES and "JJ" in known:
        return ("JJ",)
    is_question = head in _SUBJECTS and _head(before[:-1]) in _BE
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
    # After a noun, or with nothing before, these few are verbs more often than other homographs.
    if spelling == "lives":
        is_place = following in word_set("in on at with near here there alone next")
        return ("VB",) if is_place and last not in word_set("saves save saved lost") else ("NN",)
    if spelling == "close":
        is_near = following in word_set("to by enough together call friend friends")
        return ("JJ",) if is_near else ("VB",)
    if spelling == "live":
        shows = ("stream", "broadcast", "perform", "play", "watch", "record", "air")
        return ("JJ",) if last.startswith(shows) or is_before_noun else ("VB",)
    return ("VB",) if not before and spelling in ("use", "resume") else ()


def _is_past(before: Sequence[str], after: Sequence[str]) -> bool:
    """Tell whether `read` is in the past. Its present would have an ending after `she`."""
    head = _head(before)
    inverted = _head(before[: before.index(head)]) if head in _SUBJECTS else ""
    if not head or head in _BEFORE_INFINITIVES | _DETERMINERS or inverted in _BEFORE_INFINITIVES:
        return False
    if head in _HAVE | _BE | {"as", "he", "she", "it", "well"} or inverted in _HAVE | _BE:
        return True
    is_told = not _PAST.isdisjoint([*before, *after]) or any(w.endswith("ed") for w in before)
    return is_told or after[:1] == ["by"]
