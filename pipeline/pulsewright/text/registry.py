"""Finding front ends by name, and choosing one for a corpus."""

from collections.abc import Sequence
from importlib.metadata import EntryPoint
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.lexicon import Lexicon, read_lexicon
from pulsewright.text.settings import FrontEndName, Reading, TextSettings, is_english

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
    kind: type[FrontEnd] = EntryPoint("", _CLASSES[reading.front_end], "").load()
    added = read_lexicon(Path(lexicon_file), encoding, kind.entry) if lexicon_file else {}
    if reading.front_end == "lexicon" and not (lexicon or added):
        raise InputError("The `lexicon` front end needs a lexicon. Name its file in text.lexicon.")
    return kind(reading, (lexicon or {}) | added)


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
