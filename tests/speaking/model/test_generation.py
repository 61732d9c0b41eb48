import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.speaking.engine.durations import given_durations
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.acoustic import Gaussians, GlobalVariance
from pulsewright.speaking.model.global_variance import (
    joint_likelihood,
    scale_variance,
    with_global_variance,
)
from pulsewright.speaking.model.mlpg import normal_equations
from pulsewright.speaking.model.states import WINDOWS


def random_frames(present, seed=0):
    rng, shape = np.random.default_rng(seed), (len(present), 3, 2)
    msd_weights = np.tile(np.where(present, 0.9, 0.1)[:, None], 3)
    return Gaussians(rng.normal(size=shape), rng.uniform(0.1, 2, shape), msd_weights)


@given(st.lists(st.booleans(), min_size=1, max_size=14), st.integers(0, 9))
def test_trajectories_equal_the_dense_solution(present, seed):
    frames, count = random_frames(present, seed), len(present)
    solved = normal_equations(frames, np.ones(len(frames.means), int)).solve()
    assert np.isfinite(solved[:, 0]).tolist() == present
    terms = [(t, 0) for t in range(count)]
    terms += [(t, w) for t in range(1, count - 1) for w in (1, 2) if all(present[t - 1 : t + 2])]
    windows = np.array([np.pad(WINDOWS[w], (t, count - t - 1))[1:-1] for t, w in terms])
    for d in range(2):
        means, variances = np.array(
            [(frames.means[*at, d], frames.variances[*at, d]) for at in terms]
        ).T
        dense = np.linalg.solve(windows.T / variances @ windows, windows.T / variances @ means)
        np.testing.assert_allclose(solved[present, d], dense[present], atol=1e-9)


def test_scaling_widens_speech_and_leaves_silence():
    trajectory, speech = np.random.default_rng(0).normal(size=(300, 2)), np.arange(300) >= 50
    scaled = scale_variance(trajectory, speech, np.array([1.0, 1.5]))
    np.testing.assert_array_equal(scaled[:45], trajectory[:45])
    np.testing.assert_allclose(scaled[55:].std(axis=0) / trajectory[55:].std(axis=0), [1, 1.5])


def test_global_variance_beats_scaling_on_the_joint_likelihood():
    equations, speech = (
        normal_equations(random_frames([True] * 300), np.ones(300, int)),
        np.arange(300) >= 20,
    )
    plain = equations.solve()
    wanted = 2 * plain[speech].var(axis=0)
    spread = GlobalVariance(wanted, (0.05 * wanted) ** 2, np.full(2, 2**0.5))
    climbed = with_global_variance(equations, speech, spread)
    np.testing.assert_allclose(climbed[speech].var(axis=0), wanted, rtol=0.05)
    values = [
        joint_likelihood(trajectory.T, equations, speech, spread)[0]
        for trajectory in (plain, scale_variance(plain, speech, spread.variance_ratio), climbed)
    ]
    assert (np.diff(values, axis=0) > 0).all()


def test_given_times_are_kept_and_shared_out_as_the_means_are():
    labels = Labels(("a", "b", "c"), (0, 0.1, 0.1, 0.115))
    durations = given_durations(np.tile([1.0, 2, 4, 2, 1], (3, 1)), labels, rate=1, frame_ms=5)
    assert durations[0].tolist() == [2, 4, 8, 4, 2]
    assert durations.sum(axis=1).tolist() == [20, 0, 3]
