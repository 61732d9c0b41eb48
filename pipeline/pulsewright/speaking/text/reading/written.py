"""Words as they are written, for highlighting and subtitles."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pulsewright.speaking.text.markup.document import Literal
from pulsewright.speaking.text.reading.tokens import STAND_IN
from pulsewright.speaking.text.traced import Traced

Span = tuple[int, int]
_SPACE = re.compile(r"\s+")


class Written(NamedTuple):
    text: str
    """Without any markup."""
    span: Span
    in_context: str
    """With the punctuation and the space around it."""


def written_words(
    sentence: Traced, spans: Sequence[Span], literals: Mapping[int, Literal]
) -> list[Written]:
    """For spans that are in order."""
    text, (starts, stops) = sentence.text, sentence.origins.T

    def shown(first: int, stop: int) -> str:
        characters = (
            literals[start].text if each == STAND_IN and start in literals else each
            for each, start in zip(text[first:stop], starts[first:stop].tolist(), strict=True)
        )
        return _SPACE.sub(" ", "".join(characters))

    firsts = np.searchsorted(stops, [start for start, _ in spans], "right").tolist()
    ends = np.searchsorted(starts, [stop for _, stop in spans]).tolist()
    # Punctuation after a space goes with the word that follows.
    cuts = [
        max(text.rfind(" ", end, first), text.rfind("\n", end, first)) + 1 or first
        for end, first in zip(ends, firsts[1:], strict=False)
    ]
    contexts = [shown(*edges) for edges in pairwise([0, *cuts, len(text)])]
    contexts[-1] += " "
    return [
        Written(shown(first, end).strip(), span, context)
        for first, end, span, context in zip(firsts, ends, spans, contexts, strict=True)
    ]
