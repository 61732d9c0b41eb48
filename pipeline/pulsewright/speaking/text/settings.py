"""What a recipe says about text, and what a voice remembers of it."""

from dataclasses import dataclass, replace
from typing import Literal

from pulsewright.speaking.text.dialects import nearest_espeak_voice

FrontEndName = Literal["english", "lexicon", "graphemes", "espeak"]


@dataclass(frozen=True)
class TextSettings:
    front_end: FrontEndName | None = None
    """Follows from the language, the lexicon and the corpus unless given."""
    language: str | None = None
    lexicon: str | None = None
    encoding: str | None = None
    """The code page of files that are not Unicode. Guessed, with a warning, unless given."""


@dataclass(frozen=True)
class Reading:
    """How a voice turns text into labels."""

    front_end: FrontEndName
    language: str | None = None
    contexts: Literal["words", "phones"] = "words"
    """`phones` if it was trained on bare phones, and so knows nothing of syllables and words."""
    espeak_voice: str | None = None
    """The voice of espeak-ng that gives the phones. It follows from the language unless given."""

    def __post_init__(self) -> None:
        if self.front_end == "espeak" and self.language and not self.espeak_voice:
            object.__setattr__(self, "espeak_voice", nearest_espeak_voice(self.language))


def reads_alike(one: Reading | None, other: Reading | None) -> bool:
    """Whether two voices take the same labels. Those that read no text are presumed to."""
    if one is None or other is None:
        return one is other
    return _without_dialect(one) == _without_dialect(other)


def _without_dialect(reading: Reading) -> Reading:
    language = base_language(reading.espeak_voice or reading.language)
    return replace(reading, language=language, espeak_voice=None)


def is_english(language: str | None) -> bool:
    return base_language(language) in ("en", "eng")


def base_language(language: str | None) -> str:
    """`pt` for `pt-BR`."""
    return (language or "").replace("_", "-").split("-")[0].lower()
