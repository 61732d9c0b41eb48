"""The final rise of a question. Few corpora have enough questions for it to be learned."""

from collections.abc import Sequence

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.speaking.labels.context import phone_of

_RISING_TONE = "|H-H%/"
# In voiced frames: about one long syllable.
_RISE_FRAMES = 50
# The last of them fade out, so the top must be reached before.
_TOP_AT = 0.8


def question_ends(contexts: Sequence[str]) -> Bools:
    """Which labels are the pause after a question, unless its last syllable has a lexical tone."""
    asks = np.array([_RISING_TONE in context for context in contexts])
    ends = np.append(False, asks[:-1] & ~asks[1:])
    for at in np.flatnonzero(ends).tolist():
        ends[at] = not any(phone_of(each)[-1:].isdigit() for each in contexts[max(0, at - 2) : at])
    return ends


def with_final_rises(lf0: Floats, stops: Ints, semitones: float) -> Floats:
    """Before each of the frames `stops`, a glide up to so far above the mean, if it ends lower."""
    voiced, risen = np.flatnonzero(~np.isnan(lf0[:, 0])), lf0.copy()
    for stop in stops:
        if len(last := voiced[voiced < stop][-_RISE_FRAMES:]):
            top = lf0[voiced].mean() + semitones * np.log(2) / 12
            passed = np.linspace(0, 1 / _TOP_AT, len(last)).clip(0, 1)
            share = np.sin(np.pi / 2 * passed)[:, None] ** 2
            risen[last] += share * np.maximum(0, top - lf0[last])
    return risen
