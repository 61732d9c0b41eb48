"""`pulsewright label` prints the labels of a text, its words with their phones, or just those."""

from pathlib import Path
from typing import Literal, cast, get_args

from pulsewright.base.errors import InputError, suggest
from pulsewright.cli.textinput import TextInput
from pulsewright.speaking.text.frontend import choose_front_end
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.text.settings import FrontEndName, TextSettings
from pulsewright.speaking.text.words import BOUNDARY, Word, marked

Shown = Literal["labels", "words", "spoken"]


def reader_for(
    given: TextInput, voice: Path | None, language: str | None, name: str | None, pack: Path | None
) -> TextReader:
    """Read as the `voice` does, or else as a build would for the language and the front end."""
    if voice and (language or name or pack):
        cure = "Give either --voice or those."
        raise InputError(f"A voice has its own language, front end and pack. {cure}")
    if name and name not in get_args(FrontEndName):
        raise InputError(f"There is no front end '{name}'. {suggest(name, get_args(FrontEndName))}")
    if voice:
        from pulsewright.speaking.engine.voice import Voice

        return Voice.load(voice).reader(given.lexicon, given.encoding)
    lexicon_file, pack_file = (str(path) if path else None for path in (given.lexicon, pack))
    language = language or (None if pack else "en")
    settings = TextSettings(
        cast(FrontEndName, name), language, lexicon_file, pack_file, given.encoding
    )
    return TextReader(choose_front_end(settings, []))


def show_labels(reader: TextReader, given: TextInput, shown: Shown) -> None:
    for sentence in reader.sentences(reader.plain_document(given.read(), given.name)):
        words = with_pauses(sentence.words, reader.pauses)
        if shown == "spoken":
            print(*(word.spelling + word.punctuation for word in words))
        elif shown == "words":
            print(*map(_entry, words), sep="\n")
        else:
            print(*label_words(words, reader.front_end.reading), sep="\n")


def _entry(word: Word) -> str:
    """Return a word as a line of a lexicon file."""
    syllables = (" ".join(marked((syllable,))) for syllable in word.pronunciations[0])
    return f"{word.spelling}\t{f' {BOUNDARY} '.join(syllables)}"
