"""A pack's examples are read as a voice with that pack would read them."""

import unicodedata
from collections.abc import Iterator

from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.languages import is_english
from pulsewright.speaking.text.packs.packfile import Example, Pack
from pulsewright.speaking.text.reading.spelling import standard_text
from pulsewright.speaking.text.settings import FrontEndName, Reading


def misread_examples(pack: Pack) -> Iterator[tuple[Example, str]]:
    """Yield each example that is read otherwise than it says, with how it is read.

    Capitals, hyphens and punctuation do not count. What stands between slashes is phones.
    """
    name: FrontEndName = "english" if is_english(pack.language) else "graphemes"
    front_end = make_front_end(Reading(name, pack.language, pack=pack.stored))
    for example in pack.examples:
        if example.said.startswith("/"):
            phones = [phone for word in front_end.read(example.written) for phone in word.phones]
            read, is_right = f"/{' '.join(phones)}/", phones == example.said.strip("/").split()
        else:
            read = " ".join(token.spelling for token in front_end.tokens(example.written))
            said = standard_text(example.said, front_end.normaliser.pack)
            is_right = _words(read) == _words(said)
        if not is_right:
            yield example, read


def _words(text: str) -> list[str]:
    kept = (each if unicodedata.category(each)[0] in "LMN" else " " for each in text.casefold())
    return "".join(kept).split()
