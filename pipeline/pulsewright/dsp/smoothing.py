"""Real or complex rows are smoothed over a Gaussian or an exponential window."""

from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats
from pulsewright.dsp.fir_kernels import exponential_means, mixed_rows

_REACH = 4  # scipy.ndimage cuts a Gaussian off at so many deviations too.


def smoothed(
    rows: NDArray[Any], deviation: float, edges: Literal["symmetric", "reflect"]
) -> NDArray[Any]:
    """Average each row with its neighbours. Beyond the `edges`, rows are as `np.pad` has them."""
    reach = int(_REACH * deviation + 0.5)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    period = max(1, 2 * len(rows) - 2 * (edges == "reflect"))
    places = np.arange(-reach, len(rows) + reach) % period
    order = np.minimum(places, period - places - (edges == "symmetric"))
    return _like(rows, mixed_rows(_as_real(rows), order, weights / weights.sum()))


def low_passed(rows: NDArray[Any], memory: Floats) -> NDArray[Any]:
    """Average each row with its neighbours, over a two-sided exponential window.

    `memory` is the share that is left of the row before. It is broadcast to the shape of `rows`.
    """
    each = np.broadcast_to(memory, rows.shape).repeat(1 + np.iscomplexobj(rows), axis=1)
    return _like(rows, exponential_means(_as_real(rows), each))


def _as_real(rows: NDArray[Any]) -> Floats:
    return np.ascontiguousarray(rows, complex).view(float) if np.iscomplexobj(rows) else rows


def _like(rows: NDArray[Any], real: Floats) -> NDArray[Any]:
    return real.view(complex) if np.iscomplexobj(rows) else real
