"""This is numpy's Gaussian noise in single precision, value for value, in a third of its time."""

from functools import cache
from math import erfc, exp, log, pi, sqrt

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.noise_kernels import ziggurat

# So many layers of equal area cover the curve if the lowest has the tail from here on.
_LAYERS, _TAIL = 256, 3.6541528853610088
_STEPS = 2**23


def gaussian_noise(rng: np.random.Generator, count: int) -> Floats:
    """Draw as `rng.standard_normal(count, np.float32)` does, from what `default_rng` gives."""
    noise, made, bits = np.empty(count, np.float32), 0, rng.bit_generator
    assert isinstance(bits, np.random.PCG64)
    # The generator makes two words at a time, and may have one left.
    while made < count and bits.state["has_uint32"]:
        noise[made], made = rng.standard_normal(dtype=np.float32), made + 1
    if pairs := (count - made) // 2:
        words = bits.random_raw(pairs).view(np.int32)
        more, used = ziggurat(words, *_layers(), _TAIL, noise[made:])
        made += more
        bits.advance(used // 2 - pairs)
        rng.random(used % 2, np.float32)
    # Some words were rejected, so about one value in fifty is still missing.
    rng.standard_normal(dtype=np.float32, out=noise[made:])
    return noise


@cache
def _layers() -> tuple[Floats, Ints, Floats]:
    """Return each layer's step, how many of them lie under the curve, and its lower side's height.

    Layer 0 is the lowest, and the others count from the top.
    """
    lowest = exp(-(_TAIL**2) / 2)
    area, edges = _TAIL * lowest + sqrt(pi / 2) * erfc(_TAIL / sqrt(2)), [_TAIL]
    for _ in range(_LAYERS - 2):
        edges.append(sqrt(-2 * log(area / edges[-1] + exp(-(edges[-1] ** 2) / 2))))
    corners = np.array([0, *reversed(edges)])
    widths = np.append(area / lowest, corners[1:])
    inner = np.rint(_STEPS * np.roll(corners, 1) / widths).astype(np.int32)
    return (widths / _STEPS).astype(np.float32), inner, np.exp(-(corners**2) / 2).astype(np.float32)
