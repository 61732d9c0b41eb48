"""Finding front ends by name, and choosing one for a corpus."""

import warnings
from collections.abc import Sequence
from pathlib import Path
from pkgutil import resolve_name

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.lexicon import Lexicon, read_lexicon
from pulsewright.text.settings import FrontEndName, Reading, TextSettings, is_english

_SHOWN = 6
_CLASSES = {
    "english": "pulsewright.text.english.frontend:English",
    "lexicon": "pulsewright.text.lookup:Lookup",
    "graphemes": "pulsewright.text.graphemes:Graphemes",
    "espeak": "pulsewright.text.espeak:Espeak",
}


def make_front_end(
    reading: Reading,
    lexicon: Lexicon | None = None,
    lexicon_file: Path | str | None = None,
    encoding: str | None = None,
) -> FrontEnd:
    """The words in `lexicon_file` replace those in `lexicon`."""
    kind: type[FrontEnd] = resolve_name(_CLASSES[reading.front_end])
    added: Lexicon = {}
    if lexicon_file:
        added = read_lexicon(Path(lexicon_file), encoding, kind.entry, kind.is_initialism)
    if reading.front_end == "lexicon" and not (lexicon or added):
        raise InputError("The `lexicon` front end needs a lexicon. Name its file in text.lexicon.")
    front_end = kind(reading, (lexicon or {}) | added)
    _warn_of_capitals(front_end, added, lexicon_file)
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
            warnings.warn(f"{message}. {cure}", InputWarning, stacklevel=3)


def choose_reading(settings: TextSettings, texts: Sequence[str]) -> Reading:
    """What the recipe asks for. Where it is silent, text that looks English is taken for it."""
    name: FrontEndName | None = settings.front_end
    language = settings.language
    if language is None and (name == "english" or _is_presumed_english(settings, texts)):
        language = "en"
    if name is None:
        name = "english" if is_english(language) else "lexicon" if settings.lexicon else "graphemes"
    return Reading(name, language)


def _is_presumed_english(settings: TextSettings, texts: Sequence[str]) -> bool:
    from pulsewright.text.english.dictionary import looks_english

    return looks_english(texts) if texts else not (settings.lexicon or settings.front_end)
