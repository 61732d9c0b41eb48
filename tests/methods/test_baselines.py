import numpy as np
import pytest

from pulsewright import Parameters
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.speaking.excitation.registry import make_trainer


def render(name, f0_hz, hnr_db, rate=16000, **settings):
    """Render a second through a flat filter, which shows the excitation itself."""
    streams = {
        "mcep": np.zeros((200, 25)),
        "lf0": np.full((200, 1), np.log(f0_hz) if f0_hz else np.nan),
        "hnr": np.tile(hnr_db, (200, 1)),
    }
    parameters = Parameters(rate, 0.4, streams, np.zeros(200, int))
    return make_trainer(name, settings, rate).render(parameters, {}, np.random.default_rng(0))


@pytest.mark.parametrize("name", ["pulse-noise", "mixed"])
@pytest.mark.parametrize("f0_hz", [0, 90, 260])
@pytest.mark.parametrize("rate", [8000, 22050])
def test_power_is_one_and_only_voiced_speech_is_periodic(name, f0_hz, rate):
    samples = render(name, f0_hz, [12.0] * 5, rate)
    assert len(samples) == rate
    assert np.mean(samples**2) == pytest.approx(1, abs=0.1)
    measured = np.median(band_hnr_db(samples, rate, np.full(200, f0_hz or 120.0), 5)[:, 2])
    assert measured > 10 if f0_hz else measured < 0


@pytest.mark.parametrize("offset", [0, -4])
def test_mixed_has_the_hnr_that_it_was_given(offset):
    wanted = np.array([20.0, 17, 13, 9, 5])
    samples = render("mixed", 120, wanted, hnr_offset_db=offset)
    measured = np.median(band_hnr_db(samples, 16000, np.full(200, 120.0), 5), axis=0)
    np.testing.assert_allclose(measured[1:], wanted[1:] + offset, atol=2.5)
