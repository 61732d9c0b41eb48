import numpy as np
import pytest

from pulsewright.speaking.model.ensemble import LEAF_STEP, SLOPE_STEP, Ensemble
from pulsewright.speaking.model.trees import Trees


@pytest.mark.parametrize("step", [-128, 127])
@pytest.mark.parametrize("yeses", [0, 3, 256, 257, 702])
def test_many_of_the_largest_slopes_add_up(step, yeses):
    leaves = Trees(np.array([~0, ~1]), np.zeros(0, int), np.zeros((0, 2), int))
    values, slopes = np.full((2, 19), step, np.int8), np.full((702, 1, 19), step, np.int8)
    ensemble = Ensemble(leaves, values, np.arange(702), slopes, np.zeros((1, 19)), np.ones((1, 19)))
    found = ensemble.predict(np.arange(702)[None] < yeses)
    np.testing.assert_array_equal(found, step * (LEAF_STEP + yeses * SLOPE_STEP))
