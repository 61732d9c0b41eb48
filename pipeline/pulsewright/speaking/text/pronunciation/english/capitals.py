"""Words that capitals turn into other words."""

from pulsewright.speaking.text.pronunciation.english import dictionary
from pulsewright.speaking.text.words import Marked, bare, looks_like_vowel

# Pronounced in one way as a name, and in another as a common word.
_CAPITONYMS = frozenset(
    "august begin colon concord degas ewe guy herb job levy lima mobile natal nice polish "
    "rainier ravel reading said scone slough tangier tours worms".split()
)


def is_another_word(written: str, phones: Marked) -> bool:
    """Whether a lexicon's `Polish`, `US` or `No.` is not the dictionary's word in lower case."""
    if written.endswith("."):
        return dictionary.has(written.rstrip("."))
    return written.lower() in _CAPITONYMS or is_initialism(written, phones)


def is_initialism(written: str, phones: Marked) -> bool:
    """Whether capitals are said letter by letter, though in lower case they are a word."""
    known = dictionary.entries(written)
    if not (written.isupper() and written.isalpha() and known):
        return False
    names = [("ey",) if letter == "A" else _first(letter) for letter in written]
    spelled = _outline(tuple(phone for name in names for phone in name))
    return _outline(phones) == spelled != _outline(known[0].phones)


def _first(word: str) -> Marked:
    return next((entry.phones for entry in dictionary.entries(word)), ())


def _outline(phones: Marked) -> list[str]:
    """Without stress or syllables, and with every short vowel alike."""
    plain = [bare(phone) for phone in phones if phone != "."]
    return ["ax" if looks_like_vowel(p) and p[-1] in "hx" else p for p in plain]
