"""What a recipe says about text, and what a voice remembers of it."""

from dataclasses import dataclass, replace
from typing import Literal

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


def reads_alike(one: Reading | None, other: Reading | None) -> bool:
    """Whether two voices take the same labels. Those that read no text are presumed to."""
    if one is None or other is None:
        return one is other
    return replace(one, language=base_language(one.language)) == replace(
        other, language=base_language(other.language)
    )


def is_english(language: str | None) -> bool:
    return base_language(language) in ("en", "eng")


def base_language(language: str | None) -> str:
    """`pt` for `pt-BR`."""
    return (language or "").replace("_", "-").split("-")[0].lower()
