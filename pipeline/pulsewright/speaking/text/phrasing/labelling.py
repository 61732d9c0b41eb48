"""From words, or from bare phones, to the labels that a voice was or will be trained on."""

from collections.abc import Sequence
from dataclasses import replace

from pulsewright.speaking.labels.context import PAUSE, is_silence, phone_contexts, phone_of
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.phrasing.contexts import phone_sequence, word_contexts
from pulsewright.speaking.text.phrasing.phone_mapping import as_words, map_phones
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Word, bare


def label_words(
    words: Sequence[Word], reading: Reading, opens: bool = True, closes: bool = True
) -> tuple[str, ...]:
    """With a pause at either end, unless the recording `opens` or `closes` without one."""
    knows_words = reading.contexts == "words"
    contexts = word_contexts(words) if knows_words else phone_contexts(phone_sequence(words))
    return tuple(contexts[not opens : len(contexts) - (not closes)])


def label_phones(
    labels: Labels, words: Sequence[Word], front_end: FrontEnd
) -> tuple[Labels, list[Word]]:
    """Bare phones in the front end's terms, and the `words`, if any, as the phones say them."""
    phones = [phone_of(context) for context in labels.contexts]
    if front_end.reading.contexts == "phones" or all(map(is_silence, phones)):
        own = [PAUSE if is_silence(p) else bare(front_end.own_phone(p)) or p for p in phones]
        return replace(labels, contexts=tuple(phone_contexts(own))), []
    said = map_phones(phones, words, front_end) if words else as_words(phones, front_end)
    contexts = label_words(said, front_end.reading, is_silence(phones[0]), is_silence(phones[-1]))
    return replace(labels, contexts=contexts), said if words else []
