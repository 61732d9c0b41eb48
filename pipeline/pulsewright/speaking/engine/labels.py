"""A user's labels are checked against the voice, and given the pauses that their ends lack."""

import re
import warnings
from collections.abc import Collection

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.labels.context import PAUSE, QUINPHONE, is_silence, phone_of, spell
from pulsewright.speaking.labels.labelfile import Labels

# A pause has these in place of a phone's own position, syllable and word.
_PAUSE_FIELDS = {
    r"^@\w+_\w+/P:\w+\+\w+$": "@x_x/P:x+x",
    r"^@\w+_\w+/A:": "@x_x/A:",
    r"/B:\d-\d-\d+@[^/]+": "/B:x-x-x@x-x&x-x#x-x$x-x!x-x;x-x|x",
    r"/E:\w+\+\d+@[^/]+": "/E:x+x@x+x&x+x#x+x",
}


def check_phones(labels: Labels, heard: Collection[str], source: object) -> None:
    """Warn of phones that the voice has not `heard`, and refuse labels that have mostly such."""
    phones = {phone for phone in map(phone_of, labels.contexts) if not is_silence(phone)}
    unheard = sorted(phones.difference(heard))
    shown = ", ".join(repr(phone[:20]) for phone in unheard[:8])
    if len(unheard) > max(1, len(phones) / 2):
        raise InputError(
            f"{source}: most of its phones are unknown to this voice ({shown}). "
            "Use the phones that `pulsewright info` lists."
        )
    if unheard:
        message = f"{source}: this voice never heard {shown}, and says something else instead."
        warnings.warn(message, InputWarning, stacklevel=5)


def with_outer_pauses(labels: Labels, heard: Collection[str]) -> Labels:
    """Return labels without times that start and end with a pause, if the voice has `heard` one."""
    names = [name for name in heard if name and is_silence(name)]
    # Label sets that have both keep `sil` for the ends.
    pause = next((name for name in ("sil", PAUSE, *names) if name in names), None)
    rows = [list(found.groups()) for found in map(QUINPHONE.fullmatch, labels.contexts) if found]
    if pause is None or len(rows) < len(labels.contexts):
        return Labels(labels.contexts)
    name = spell(pause)
    if not is_silence(phone_of(labels.contexts[0])):
        outer, _, first, second, _, rest = rows[0]
        for at, row in enumerate(rows[:2]):
            row[1 - at] = name
        rows.insert(0, [outer, outer, name, first, second, _as_pause(rest)])
    if not is_silence(phone_of(labels.contexts[-1])):
        _, previous, last, _, outer, rest = rows[-1]
        for at, row in enumerate(rows[:-3:-1]):
            row[3 + at] = name
        rows.append([previous, last, name, outer, outer, _as_pause(rest)])
    return Labels(tuple("{}^{}-{}+{}={}{}".format(*row) for row in rows))


def _as_pause(fields: str) -> str:
    for pattern, blank in _PAUSE_FIELDS.items():
        fields = re.sub(pattern, blank, fields)
    return fields
