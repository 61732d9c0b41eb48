import numpy as np
import pytest

from pulsewright.dsp.noise import gaussian_noise


@pytest.mark.parametrize("counts", [[*range(40)] * 10, [1_000_001, 7, 500_000]])
def test_the_noise_is_numpys_and_so_is_all_that_is_drawn_after_it(counts):
    ours, theirs = np.random.default_rng(5), np.random.default_rng(5)
    for count in counts:
        wanted = theirs.standard_normal(count, np.float32)
        np.testing.assert_allclose(gaussian_noise(ours, count), wanted, atol=1e-6, strict=True)
        assert ours.random() == theirs.random()
