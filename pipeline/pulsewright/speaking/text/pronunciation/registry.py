"""Finding front ends by name, and choosing one for a corpus."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from pkgutil import resolve_name

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.lexicon.entries import Lexicon, read_lexicon
from pulsewright.speaking.text.script import WORD
from pulsewright.speaking.text.settings import FrontEndName, Reading, TextSettings, is_english

_SHOWN = 6
# From this many words, letter-to-sound gets 98 % of the phones of unseen Spanish words right.
_LEAST_DICTIONARY_WORDS = 300
_CLASSES = {
    "english": "pulsewright.speaking.text.pronunciation.english.frontend:English",
    "lexicon": "pulsewright.speaking.text.pronunciation.lookup:Lookup",
    "graphemes": "pulsewright.speaking.text.pronunciation.graphemes:Graphemes",
    "espeak": "pulsewright.speaking.text.pronunciation.espeak.frontend:Espeak",
}


def make_front_end(
    reading: Reading,
    lexicon: Lexicon | None = None,
    lexicon_file: Path | str | None = None,
    encoding: str | None = None,
) -> FrontEnd:
    """The words in `lexicon_file` replace those in `lexicon`."""
    return _with_entries(reading, lexicon, _entries(reading, lexicon_file, encoding), lexicon_file)


def choose_front_end(settings: TextSettings, texts: Sequence[str]) -> FrontEnd:
    """Return the front end for a corpus with these texts, with the recipe's lexicon in it."""
    reading = choose_reading(settings, texts)
    added = _entries(reading, settings.lexicon, settings.encoding)
    if reading.front_end == "graphemes" and not settings.front_end and is_dictionary(added, texts):
        reading = replace(reading, front_end="lexicon")
    return _with_entries(reading, None, added, settings.lexicon)


def is_dictionary(lexicon: Lexicon, texts: Sequence[str] = ()) -> bool:
    """Whether a lexicon shows how its language is spelled, and is no mere list of exceptions.

    It does if it has many words that are not names, or half of the different words in `texts`.
    """
    if not lexicon or sum(word == word.lower() for word in lexicon) >= _LEAST_DICTIONARY_WORDS:
        return bool(lexicon)
    words = {word for text in texts for word in re.findall(WORD, text.lower())}
    return 2 * len(words.intersection(map(str.lower, lexicon))) >= len(words) > 0


def _entries(reading: Reading, file: Path | str | None, encoding: str | None) -> Lexicon:
    if not file:
        return {}
    kind: type[FrontEnd] = resolve_name(_CLASSES[reading.front_end])
    convert = None if kind.entry is FrontEnd.entry else kind.entry
    return read_lexicon(Path(file), encoding, convert, kind.is_initialism)


def _with_entries(reading: Reading, own: Lexicon | None, added: Lexicon, file: object) -> FrontEnd:
    if reading.front_end == "lexicon" and not (own or added):
        raise InputError("The `lexicon` front end needs a lexicon. Name its file in text.lexicon.")
    front_end: FrontEnd = resolve_name(_CLASSES[reading.front_end])(reading, own or {})
    if added:
        front_end = front_end.extended(added)
        _warn_of_capitals(front_end, added, file)
    return front_end


def _warn_of_capitals(front_end: FrontEnd, added: Lexicon, source: object) -> None:
    """Say what becomes of the lower case of each entry that has none beside it."""
    alone = [word for word in added if word.lower() not in added]
    kept = [word for word in alone if front_end.listed(word.lower()) is not added[word]]
    shared = [word for word in alone if front_end.listed(word.lower()) is added[word]]
    doubtful = [word for word in shared if front_end.may_differ(word.lower(), added[word][0])]
    for words, outcome, cure in (
        (kept, "is not used for", "If it should be, write it in lower case."),
        (doubtful, "is also used for", "If that is another word, give it an entry of its own."),
    ):
        if words:
            others = ", ".join(map(repr, words[1:_SHOWN])) + " and more" * (len(words) > _SHOWN)
            message = f"{source}: {words[0]!r} {outcome} {words[0].lower()!r}"
            message += f" (likewise {others})" * bool(others)
            warnings.warn(f"{message}. {cure}", InputWarning, stacklevel=4)


def choose_reading(settings: TextSettings, texts: Sequence[str]) -> Reading:
    """Return what the recipe asks for, whatever its lexicon holds.

    Where the recipe is silent, text that looks English is taken for it.
    """
    name: FrontEndName | None = settings.front_end
    language = settings.language
    if language is None and (name == "english" or _is_presumed_english(settings, texts)):
        language = "en"
    return Reading(name or ("english" if is_english(language) else "graphemes"), language)


def _is_presumed_english(settings: TextSettings, texts: Sequence[str]) -> bool:
    from pulsewright.speaking.text.pronunciation.english.dictionary import looks_english

    return looks_english(texts) if texts else not settings.front_end
