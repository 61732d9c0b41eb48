"""A pack lists abbreviations, symbols and respellings, each with the words that are said for it."""

import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, product

from pulsewright.speaking.text.letters import LETTER, match_at
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.reading.place import Place, Said

_WORD = rf"{LETTER}++(?:'{LETTER}++)*"
_MOST_WORDS = 3  # A respelt phrase has no more.
# A sentence may end with an entry of these sections, or not. A later section overrules an earlier.
_MAY_CLOSE = {"symbols": True, "closing abbreviations": True, "abbreviations": False}


class Abbreviations:
    def __init__(self, language: Language) -> None:
        self._language = language
        listed = {
            key: (said, is_closing)
            for section, is_closing in _MAY_CLOSE.items()
            for key, said in language[section].items()
        }
        variants = {each: entry for key, entry in listed.items() for each in _spellings(key)}
        self._entries = variants | listed
        lengths = defaultdict(set)
        for key in self._entries:
            lengths[key[:2]].add(len(key))
        # The first two characters tell which lengths are worth trying.
        self._lengths = {
            start: sorted(each | lengths.get(start[0], set()), reverse=True)
            for start, each in lengths.items()
        }
        has_affixes = language["prefixes"] or language["suffixes"]
        # Without affixes, a text must start with one of these to be respelt.
        self._respelt = () if has_affixes else tuple(map(str.casefold, language["words"]))
        self._longest_respelt = max(map(len, self._respelt), default=0)

    def __call__(self, place: Place) -> Said | None:
        for said, _ in self.readings(place):
            return said
        return None

    def readings(self, place: Place) -> Iterator[tuple[Said, bool]]:
        """Yield each reading, the longest first, and whether it may close a sentence."""
        text, at = place.text, place.at
        for length in self._lengths.get(text[at : at + 2]) or self._lengths.get(text[at]) or ():
            written = text[at : at + length]
            if written in self._entries and _stands_apart(text, at, written):
                said, is_closing = self._entries[written]
                yield Said(said, at + len(written)), is_closing

    def respelling(self, place: Place) -> Said | None:
        """Respell a loan word or a short phrase, even between the pack's affixes."""
        words = self._language["words"]
        ahead = place.text[place.at : place.at + self._longest_respelt].casefold()
        if not words or (self._respelt and not ahead.startswith(self._respelt)):
            return None
        for end in reversed([*islice(_word_ends(place.text, place.at), _MOST_WORDS)]):
            for before, stem, after in divided(place.text[place.at : end], self._language):
                if (said := words.get(stem, words.get(stem.lower()))) is not None:
                    return Said(before + said + after, end)
        return None


def _word_ends(text: str, at: int) -> Iterator[int]:
    """Yield the end of the word at a place, and of each that follows after a space or a hyphen."""
    while found := match_at(_WORD, text, at):
        yield found.end()
        if not text.startswith((" ", "-"), found.end()):
            return
        at = found.end() + 1


def divided(word: str, language: Language) -> Iterator[tuple[str, str, str]]:
    """Yield a word whole, and then each stem of it with its prefix and suffix as they are said."""
    prefixes, suffixes = language["prefixes"], language["suffixes"]
    inner = range(1, len(word)) if prefixes or suffixes else range(0)
    starts = [at for at in inner if word[:at].lower() in prefixes]
    stops = [at for at in reversed(inner) if word[at:].lower() in suffixes]
    for start, stop in product([0, *starts], [len(word), *stops]):
        if start < stop:
            before, after = word[:start].lower(), word[stop:].lower()
            stem = word[start:stop].strip("-'") if start or after else word
            yield prefixes.get(before) or before, stem, suffixes.get(after) or after


def _spellings(key: str) -> set[str]:
    """An abbreviation may lack its spaces or have capitals, unless it is then an initial."""
    forms = {key, key.replace(". ", ".")}
    letters = sum(map(str.isalpha, key))
    forms |= {each[0].upper() + each[1:] for each in forms if letters > 1}
    return forms | {each.upper() for each in forms if letters > 2}


def _stands_apart(text: str, at: int, written: str) -> bool:
    """A symbol may touch a word, but four alike in a row are a line, which is counted."""
    before, after = text[at - 1 : at], text[at + len(written) : at + len(written) + 2]
    if len(written) == 1 and not written.isalnum():
        return written * 4 not in text[max(0, at - 3) : at + 4]
    is_cut = written[-1].isalpha() and re.match(r"[^\W\d]|'\w", after)
    is_face = not written[0].isalnum() and (before.strip(" (") or after[:1].isalnum())
    return not (is_cut or before.isalpha() or is_face)
