"""A recipe has settings for text, and a voice remembers what came of them."""

from typing import Literal

from pulsewright.base.records import frozen
from pulsewright.speaking.text.languages import base_language, nearest_espeak_voice

FrontEndName = Literal["english", "lexicon", "graphemes", "espeak"]


@frozen
class TextSettings:
    front_end: FrontEndName | None = None  # Unless given, it follows from the rest and the corpus.
    language: str | None = None
    lexicon: str | None = None
    pack: str | None = None
    encoding: str | None = None  # Unless given, the code page of a file is guessed, with a warning.


@frozen
class Reading:
    """A reading says how a voice turns text into labels."""

    front_end: FrontEndName
    language: str | None = None
    contexts: Literal["words", "phones"] = "words"  # A voice of bare phones knows nothing of words.
    espeak_voice: str | None = None  # Unless given, it follows from the language.
    pack: str = ""  # This is the user's language pack, as JSON.

    def __post_init__(self) -> None:
        if self.front_end == "espeak" and self.language and not self.espeak_voice:
            object.__setattr__(self, "espeak_voice", nearest_espeak_voice(self.language))

    @property
    def spoken_language(self) -> str | None:
        """The English front end tells the language, even if the recipe named none."""
        return self.language or ("en" if self.front_end == "english" else None)


def reads_alike(one: Reading | None, other: Reading | None) -> bool:
    """Tell whether two voices take the same labels. Two that read no text are presumed to."""
    if one is None or other is None:
        return one is other
    languages = {base_language(each.espeak_voice or each.language) for each in (one, other)}
    return (one.front_end, one.contexts) == (other.front_end, other.contexts) and len(languages) < 2
