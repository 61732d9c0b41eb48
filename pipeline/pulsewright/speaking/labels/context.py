"""A full-context label, `ll^l-phone+r=rr@...`, describes a phone in its surroundings."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from urllib.parse import unquote

from pulsewright.base.regexes import lazy_regex

PAUSE = "pau"
NOTHING = "x"  # A field holds this where it does not apply, as before the first phone.
SILENCES = frozenset(
    {"", "pau", "sil", "sp", "ssil", "silb", "sile", "h#", "brth", "<sil>", "<eps>", "<p:>"}
    | {"<s>", "</s>", "[sil]", "sil0", "silence", "pause", "_", "#"}
)

QUINPHONE = lazy_regex(r"([^^]+)\^([^-]+)-([^+]+)\+([^=]+)=([^@/]+)(.*)")
_CENTRE = lazy_regex(r"[^-]*-([^+]+)\+")
_BARE = lazy_regex(r"@\w+_\w+/P:\w+\+\w+$")
_RESERVED = lazy_regex(r"""[-^+=@/|_*?,{}%"'\s]""")


@lru_cache(maxsize=1024)
def is_silence(phone: str) -> bool:
    return phone.lower() in SILENCES


def is_full_context(label: str) -> bool:
    return _CENTRE.match(label) is not None


def has_bare_phones(contexts: Sequence[str]) -> bool:
    """Tell whether the labels are those that `phone_contexts` makes."""
    return _BARE.search(contexts[0]) is not None


def spelt_phone(context: str) -> str:
    """Return the phone that a label is about, as the label spells it."""
    found = _CENTRE.match(context)
    return found[1] if found else context


def phone_of(context: str) -> str:
    return unquote(spelt_phone(context))


@lru_cache(maxsize=1024)
def spell(phone: str) -> str:
    """Return a phone's name for a label, with the characters that mean something there as %XX."""
    if phone == NOTHING:
        return f"%{ord(NOTHING):02X}"
    return _RESERVED.sub(lambda c: "".join(f"%{byte:02X}" for byte in c[0].encode()), phone)


def quinphones(phones: Sequence[str]) -> list[str]:
    """Give each phone two neighbours on either side. Every kind of silence becomes `PAUSE`."""
    names = [NOTHING] * 2 + [PAUSE if is_silence(p) else spell(p) for p in phones] + [NOTHING] * 2
    fives = zip(*(names[at:] for at in range(5)), strict=False)
    return [f"{a}^{b}-{c}+{d}={e}" for a, b, c, d, e in fives]


def phone_contexts(phones: Sequence[str]) -> list[str]:
    """Label bare phones with their quinphone, their place between pauses and their phrase."""
    runs = [(is_pause, len(list(run))) for is_pause, run in groupby(phones, is_silence)]
    phrase_count = sum(not is_pause for is_pause, _ in runs)
    places, phrase = [], 0
    for is_pause, length in runs:
        phrase += not is_pause
        for at in range(length):
            place = f"{at + 1}_{length - at}/P:{phrase}+{phrase_count - phrase + 1}"
            places.append("x_x/P:x+x" if is_pause else place)
    return [f"{five}@{place}" for five, place in zip(quinphones(phones), places, strict=True)]
