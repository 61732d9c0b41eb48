"""`pulsewright label`."""

from pathlib import Path
from typing import get_args

from pulsewright.base.errors import InputError, suggest
from pulsewright.cli.textinput import TextInput
from pulsewright.speaking.text.phrasing.labelling import label_words
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.registry import choose_front_end
from pulsewright.speaking.text.reader import Reader
from pulsewright.speaking.text.settings import FrontEndName, TextSettings
from pulsewright.speaking.text.words import BOUNDARY, Word, marked


def show_labels(
    given: TextInput,
    voice_path: Path | None,
    language: str | None,
    name: str | None,
    *,
    as_words: bool,
) -> None:
    if voice_path is None:
        front_end, heard, pauses = _as_in_a_build(given, language or "en", name), None, None
    elif language or name:
        raise InputError(
            "A voice has its own language and front end. Give either --voice or those."
        )
    else:
        from pulsewright.speaking.engine.speaking import front_end_of
        from pulsewright.speaking.voice.opening import open_voice

        voice = open_voice(voice_path)
        front_end, heard = front_end_of(voice, given.lexicon, given.encoding), voice.model.phones
        pauses = voice.pauses
    with given.opened() as text:
        for words in Reader(front_end, heard, given.name, pauses).sentences(text):
            print(
                *(map(_entry, words) if as_words else label_words(words, front_end.reading)),
                sep="\n",
            )


def _as_in_a_build(given: TextInput, language: str, name: str | None) -> FrontEnd:
    names: tuple[FrontEndName, ...] = get_args(FrontEndName)
    if name and name not in names:
        raise InputError(f"There is no front end '{name}'. {suggest(name, names)}")
    chosen = next((each for each in names if each == name), None)
    lexicon = str(given.lexicon) if given.lexicon else None
    return choose_front_end(TextSettings(chosen, language, lexicon, given.encoding), [])


def _entry(word: Word) -> str:
    """A line of a lexicon file."""
    syllables = (" ".join(marked((syllable,))) for syllable in word.pronunciations[0])
    return f"{word.spelling}\t{f' {BOUNDARY} '.join(syllables)}"
