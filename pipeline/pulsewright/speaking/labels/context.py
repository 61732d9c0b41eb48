"""Full-context labels as strings: `ll^l-phone+r=rr@...`, the phone in its surroundings."""

import re
from collections.abc import Sequence
from urllib.parse import unquote

PAUSE = "pau"
NOTHING = "x"
"""What a field holds where it does not apply, such as the phone before the first."""
SILENCES = frozenset(
    {"", "pau", "sil", "sp", "ssil", "silb", "sile", "h#", "brth", "<sil>", "<eps>", "<p:>"}
    | {"<s>", "</s>", "[sil]", "sil0", "silence", "pause", "_", "#"}
)

QUINPHONE = re.compile(r"([^^]+)\^([^-]+)-([^+]+)\+([^=]+)=([^@/]+)(.*)")
_CENTRE = re.compile(r"[^-]*-([^+]+)\+")
_BARE = re.compile(r"@\w+_\w+/P:\w+\+\w+$")
_RESERVED = re.compile(r"""[-^+=@/|_*?,{}%"'\s]""")


def is_silence(phone: str) -> bool:
    return phone.lower() in SILENCES


def is_full_context(label: str) -> bool:
    return _CENTRE.match(label) is not None


def has_bare_phones(contexts: Sequence[str]) -> bool:
    """Whether labels are those that `phone_contexts` makes."""
    return _BARE.search(contexts[0]) is not None


def spelt_phone(context: str) -> str:
    """The phone that a label is about, as the label spells it."""
    found = _CENTRE.match(context)
    return found[1] if found else context


def phone_of(context: str) -> str:
    return unquote(spelt_phone(context))


def spell(phone: str) -> str:
    """A phone's name in a label. Characters that mean something there are written as %XX."""
    if phone == NOTHING:
        return f"%{ord(NOTHING):02X}"
    return _RESERVED.sub(lambda c: "".join(f"%{byte:02X}" for byte in c[0].encode()), phone)


def quinphones(phones: Sequence[str]) -> list[str]:
    """Each phone with two neighbours on either side. Every kind of silence becomes `PAUSE`."""
    names = [NOTHING] * 2 + [PAUSE if is_silence(p) else spell(p) for p in phones] + [NOTHING] * 2
    return ["{}^{}-{}+{}={}".format(*names[at : at + 5]) for at in range(len(phones))]


def phone_contexts(phones: Sequence[str]) -> list[str]:
    """Labels for bare phones: the quinphone, the place between pauses, the stretch's number."""
    stretches: list[list[int]] = []
    for at, phone in enumerate(phones):
        if not is_silence(phone):
            if not stretches or stretches[-1][-1] != at - 1:
                stretches.append([])
            stretches[-1].append(at)
    places = {
        at: f"{n + 1}_{len(stretch) - n}/P:{number + 1}+{len(stretches) - number}"
        for number, stretch in enumerate(stretches)
        for n, at in enumerate(stretch)
    }
    return [f"{five}@{places.get(at, 'x_x/P:x+x')}" for at, five in enumerate(quinphones(phones))]
