"""Phones that a text gives: `[[HH AH0 L OW1]]`, and SSML's `phoneme`."""

from collections.abc import Container

from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.lexicon.entries import segments, with_marks_attached
from pulsewright.speaking.text.words import BOUNDARY, Marked, bare

MAX_PHONES = 100


def read_phones(front_end: FrontEnd, heard: Container[str] | None, written: str) -> Marked | None:
    """As in a lexicon. None unless the voice has `heard` every one.

    Plain letters without spaces are IPA only between slashes, since `[[Main Page]]` is a link.
    """
    cells = written.strip().strip("/").replace("'", "ˈ").split()
    is_ipa = written.strip().startswith("/") or not written.isascii()
    readings = [cells, segments("".join(cells))] if is_ipa else [cells]
    if heard is None and len(cells) == 1:
        del readings[:-1]  # nothing would tell a whole word from one phone
    for phones in map(with_marks_attached, readings):
        if not is_ipa and not all(_is_one_phone(front_end, phone) for phone in phones):
            continue
        try:
            phones = front_end.entry(phones)
        except ValueError:
            continue
        sounds = [bare(phone) for phone in phones if phone != BOUNDARY]
        is_known = heard is None or all(sound in heard for sound in sounds)
        if is_known and 0 < len(sounds) <= MAX_PHONES and not any(map(is_silence, sounds)):
            return phones
    return None


def _is_one_phone(front_end: FrontEnd, name: str) -> bool:
    """By its own name, and not as IPA that the front end would translate."""
    try:
        own = front_end.entry((name,)) if name != BOUNDARY else (name,)
    except ValueError:
        return False
    return [*map(bare, own)] == [bare(front_end.own_phone(name))]
