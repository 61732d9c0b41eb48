import numpy as np
import pytest
from scipy.ndimage import gaussian_filter1d

from pulsewright.dsp.smoothing import smoothed


@pytest.mark.parametrize(("edges", "mode"), [("symmetric", "reflect"), ("reflect", "mirror")])
@pytest.mark.parametrize("count", [1, 2, 5, 60])
@pytest.mark.parametrize("deviation", [0.1, 1.3, 7])
def test_smoothing_is_scipys_even_where_it_reaches_past_both_ends(edges, mode, count, deviation):
    rows = np.random.default_rng(0).standard_normal((3, count)).T
    expected = gaussian_filter1d(rows, deviation, axis=0, mode=mode)
    np.testing.assert_allclose(smoothed(rows, deviation, edges), expected, atol=1e-12)
