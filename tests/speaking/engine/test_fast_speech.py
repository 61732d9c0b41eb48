import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright import Voice
from pulsewright.speaking.engine.fast_speech import at_rates

MEANS = np.full((12, 5), 2.0)
SPOKEN = np.array([False, *[True] * 10, False])


def durations(rate, means=MEANS, variances=0.2):
    return at_rates(means, variances * np.ones_like(means), SPOKEN, np.full(12, rate), {})


@given(st.floats(0.2, 5), st.integers(0, 9))
def test_the_rate_sets_the_total_length_and_every_state_keeps_some(rate, seed):
    means, variances = np.random.default_rng(seed).uniform(0.1, 9, (2, *MEANS.shape))
    found = durations(rate, means, variances)
    # Only the outer pauses may add to it, with the seven frames that they keep.
    assert -1e-9 < found.sum() - means.sum() / rate < (7 if rate > 1.5 else 1e-9)
    assert found.min() > 0


def test_pauses_give_first_and_then_what_varies_most():
    variances = np.full(MEANS.shape, 0.1)
    variances[3, 2] = 1
    means = np.where(SPOKEN[:, None], MEANS, 16)
    found = durations(4, means, variances)
    assert found[0] == pytest.approx(means[0] / 16)
    assert found.sum() == pytest.approx(means.sum() / 4)
    assert MEANS[3, 1] / 4 < found[3, 1] < MEANS[3, 1]
    assert found[3, 2] < 0.85 * found[3, 1]
    assert found[10, 1] < 0.85 * found[3, 1]


def test_slow_speech_stretches_all_alike():
    np.testing.assert_allclose(durations(0.5), 2 * MEANS)


@pytest.mark.parametrize("rate", [2.5, 4])
def test_a_fast_fricative_keeps_its_spectrum_and_is_less_hidden_by_its_vowels(debian, rate):
    def measures(speech):
        sounds = {}
        for phone in speech.phones:
            first, stop = (round(each * speech.sample_rate) for each in (phone.start, phone.end))
            sounds[phone.text] = speech.samples[first:stop][(stop - first) // 3 :][
                : (stop - first) // 3
            ]
        hiss = sounds["s"]
        return np.diff(hiss).std() / hiss.std(), hiss.std() / sounds["aa"].std()

    voice = Voice.load(debian)
    usual, fast = (measures(voice.say("A [[m aa1 s iy0]] one", rate=each)) for each in (1, rate))
    assert fast[0] > 0.8 * usual[0]
    assert fast[1] > 1.15 * usual[1]
