"""This loop turns random words into Gaussian noise by the ziggurat (Marsaglia and Tsang 2000)."""

from __future__ import annotations

import cython
from cython.cimports.pulsewright.base.kernel_types import (
    Index,
    Int32s,
    OutSingles,
    Single,
    Singles,
    exp,
    log,
    single,
)

from pulsewright.base.kernel import kernel, require


@kernel
def ziggurat(
    words: Int32s, steps: Singles, inner: Int32s, heights: Singles, tail: float, out: OutSingles
) -> tuple[int, int]:
    """Fill `out` as far as the words go. Return how many values it got, and how many words went.

    From its lowest bit, a word has 8 bits for a layer, 1 for the sign, and 23 for a number of the
    layer's `steps`. Up to `inner` steps, the layer lies wholly under the curve.
    """
    require(len(steps) == len(inner) == len(heights) == 256, len(out) >= len(words))
    made: Index = 0
    used: Index = 0
    with cython.nogil:
        while used + 2 < len(words):
            layer, number = words[used] & 255, words[used] >> 9 & 0x7FFFFF
            value: Single = single(number * (1 - (words[used] >> 7 & 2))) * steps[layer]
            out[made] = value
            if number < inner[layer]:
                made, used = made + 1, used + 1
            elif layer > 0:
                # This is rounded as numpy rounds it. One other verdict would shift all later noise.
                rise: Single = heights[layer - 1] - heights[layer]
                rise = single(rise * _uniform(words[used + 1]))
                if single(heights[layer] + rise) < exp(-0.5 * value * value):
                    made += 1
                used += 2
            else:
                # The lowest layer has the tail, which is drawn from an exponential distribution.
                at, beyond, room = used + 1, 0.0, 0.0
                while 2 * room <= beyond * beyond and at + 2 <= len(words):
                    beyond = -log(1 - _uniform(words[at])) / tail
                    at, room = at + 2, -log(1 - _uniform(words[at + 1]))
                if 2 * room <= beyond * beyond:
                    break
                out[made] = (tail + beyond) * (1 - (number >> 7 & 2))
                made, used = made + 1, at
    return made, used


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _uniform(word: Index) -> float:
    return (word >> 8 & 0xFFFFFF) / 16777216.0
