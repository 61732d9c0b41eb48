"""Words and phones as the choices that a speaker had."""

from collections.abc import Sequence

from pulsewright.building.alignment.lattice import Choice, Slot
from pulsewright.speaking.labels.context import PAUSE, is_silence
from pulsewright.speaking.text.words import Word, phones_of

_NO_PAUSE = Choice(())
_LIKELY_PAUSE = (_NO_PAUSE, Choice((PAUSE,)))
# Longer than the closure of a stop, which is as silent as a pause.
_UNLIKELY_PAUSE = (_NO_PAUSE, Choice((PAUSE,), cost=20, pause_frames=10))
_VARIANT_COST = 5


def word_slots(words: Sequence[Word]) -> list[Slot]:
    """A pause, and then each word and a pause after it."""
    slots: list[Slot] = [_LIKELY_PAUSE]
    for word in words:
        sounds = [tuple(phones_of(each)) for each in word.pronunciations]
        slots.append([Choice(phones, _VARIANT_COST * (at > 0)) for at, phones in enumerate(sounds)])
        slots.append(_LIKELY_PAUSE if word.punctuation else _UNLIKELY_PAUSE)
    return slots


def phone_slots(given: Sequence[str]) -> list[Slot]:
    """Silence that labels leave out at either end is in the recording all the same."""
    phones = tuple(PAUSE if is_silence(phone) else phone for phone in given)
    before, after = ((_NO_PAUSE,) if phones[end] == PAUSE else _LIKELY_PAUSE for end in (0, -1))
    return [before, [Choice(phones)], after]


def backwards(slots: Sequence[Slot]) -> list[Slot]:
    """The same sounds from last to first, between the same outer pauses: a text that is wrong.

    They go two at a time, so that consonants and vowels still take turns as in the language.
    """

    def turned(phones: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(p for at in reversed(range(0, len(phones), 2)) for p in phones[at : at + 2])

    inner = [[c._replace(phones=turned(c.phones)) for c in slot] for slot in slots[-2:0:-1]]
    return [slots[0], *inner, slots[-1]]
