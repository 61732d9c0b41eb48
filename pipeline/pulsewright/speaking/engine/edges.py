"""The two ends of an utterance, where speech must not start or stop at full strength."""

import re
from collections.abc import Collection

import numpy as np

from pulsewright.speaking.labels.context import PAUSE, QUINPHONE, is_silence, phone_of, spell
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.durations import BRISK_RATE

_FADE_IN_SECONDS, _FADE_OUT_SECONDS = 0.01, 0.03
# This fits within the closing pause of fast speech, where the last sound may still be ringing.
_FAST_FADE_OUT_SECONDS = 0.02
# What a pause has in place of a phone's own position, syllable and word.
_PAUSE_FIELDS = (
    (re.compile(r"^@\w+_\w+/P:\w+\+\w+$"), "@x_x/P:x+x"),
    (re.compile(r"^@\w+_\w+/A:"), "@x_x/A:"),
    (re.compile(r"/B:\d-\d-\d+@[^/]+"), "/B:x-x-x@x-x&x-x#x-x$x-x!x-x;x-x|x"),
    (re.compile(r"/E:\w+\+\d+@[^/]+"), "/E:x+x@x+x&x+x#x+x"),
)


def with_outer_pauses(labels: Labels, heard: Collection[str]) -> Labels:
    """Labels without times that start and end with a pause, if the voice has `heard` one."""
    names = [name for name in heard if name and is_silence(name)]
    # Label sets that have both keep `sil` for the ends.
    pause = next((name for name in ("sil", PAUSE, *names) if name in names), None)
    parsed = [found for found in map(QUINPHONE.fullmatch, labels.contexts) if found]
    if pause is None or len(parsed) < len(labels.contexts):
        return Labels(labels.contexts)
    rows, name = [list(found.groups()) for found in parsed], spell(pause)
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
    for pattern, blank in _PAUSE_FIELDS:
        fields = pattern.sub(blank, fields)
    return fields


def fades(labels: Labels, rate: float) -> tuple[float, float]:
    """Return the seconds over which to fade in and out, at an end that has too little pause."""
    lengths = np.diff(labels.boundaries_seconds or (0, np.inf)) / rate
    fade_in, fade_out = (
        seconds * (lengths[at] < seconds or not is_silence(phone_of(labels.contexts[at])))
        for at, seconds in ((0, _FADE_IN_SECONDS), (-1, _FADE_OUT_SECONDS))
    )
    return fade_in, max(fade_out, _FAST_FADE_OUT_SECONDS if rate > BRISK_RATE else 0)
