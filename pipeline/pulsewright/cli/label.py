"""`pulsewright label`."""

from pathlib import Path

from pulsewright.cli.textinput import TextInput
from pulsewright.text.labelling import label_words
from pulsewright.text.registry import make_front_end
from pulsewright.text.settings import Reading
from pulsewright.text.words import BOUNDARY, Word, marked
from pulsewright.voice.reader import Reader


def show_labels(given: TextInput, voice_path: Path | None, *, as_words: bool) -> None:
    if voice_path is None:
        front_end, heard = (
            make_front_end(Reading("english"), None, given.lexicon, given.encoding),
            None,
        )
    else:
        from pulsewright.voice.opening import open_voice
        from pulsewright.voice.speaker import front_end_of

        voice = open_voice(voice_path)
        front_end, heard = front_end_of(voice, given.lexicon, given.encoding), voice.model.phones
    with given.opened() as text:
        for words in Reader(front_end, heard, given.name).sentences(text):
            print(
                *(map(_entry, words) if as_words else label_words(words, front_end.reading)),
                sep="\n",
            )


def _entry(word: Word) -> str:
    """A line of a lexicon file."""
    syllables = (" ".join(marked((syllable,))) for syllable in word.pronunciations[0])
    return f"{word.spelling}\t{f' {BOUNDARY} '.join(syllables)}"
