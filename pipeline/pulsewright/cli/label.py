"""`pulsewright label` prints the labels of a text, or its words with their phones."""

from pathlib import Path
from typing import cast, get_args

from pulsewright.base.errors import InputError, suggest
from pulsewright.cli.textinput import TextInput
from pulsewright.speaking.text.frontend import choose_front_end
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.settings import FrontEndName, TextSettings
from pulsewright.speaking.text.words import BOUNDARY, Word, marked


def show_labels(
    given: TextInput, voice: Path | None, language: str | None, name: str | None, *, as_words: bool
) -> None:
    """Read as the `voice` does, or else as a build would for the language and the front end."""
    if voice and (language or name):
        cure = "Give either --voice or those."
        raise InputError(f"A voice has its own language and front end. {cure}")
    if name and name not in get_args(FrontEndName):
        raise InputError(f"There is no front end '{name}'. {suggest(name, get_args(FrontEndName))}")
    if voice:
        from pulsewright.speaking.engine.voice import Voice

        reader = Voice.load(voice).reader(given.lexicon, given.encoding)
    else:
        lexicon = str(given.lexicon) if given.lexicon else None
        settings = TextSettings(cast(FrontEndName, name), language or "en", lexicon, given.encoding)
        reader = TextReader(choose_front_end(settings, []))
    for sentence in reader.sentences(reader.plain_document(given.read(), given.name)):
        words = with_pauses(sentence.words, reader.pauses)
        lines = map(_entry, words) if as_words else label_words(words, reader.front_end.reading)
        print(*lines, sep="\n")


def _entry(word: Word) -> str:
    """Return a word as a line of a lexicon file."""
    syllables = (" ".join(marked((syllable,))) for syllable in word.pronunciations[0])
    return f"{word.spelling}\t{f' {BOUNDARY} '.join(syllables)}"
