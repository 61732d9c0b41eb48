import numpy as np
import pytest
from nara_wpe.wpe import wpe_v6

from pulsewright.building.analysis.cleaning import wpe
from pulsewright.building.analysis.cleaning.cleaner import treat
from pulsewright.building.analysis.cleaning.hum import without_hum
from pulsewright.building.analysis.cleaning.stft import Stft, power_of
from pulsewright.building.analysis.cleaning.suppression import Noise, fit_late_share
from pulsewright.building.corpus.acoustics.sittings import Sitting, find_sittings
from pulsewright.building.corpus.acoustics.treatment import (
    Treatment,
    choose_treatments,
    ordinary_gain_db,
)
from pulsewright.dsp.resampling import resample
from tests.rooms import RATE, level_db, measured, sentences, with_echo, with_hiss, with_hum

SPEECH = sentences(24)
FEW = SPEECH[:8]
EVERYTHING = Treatment(True, True, 50, 3, (1,) * 20)


def pause_db(recordings, rate=RATE):
    """Compare the last 80 ms, where only noise and reverberation are left, with the whole."""
    return np.mean([level_db(each[-rate * 2 // 25 :]) - level_db(each) for each in recordings])


@pytest.mark.parametrize("rate", [8000, 22050, 44100])
@pytest.mark.parametrize("count", [1, 1000, 12345])
def test_the_transform_is_inverted_exactly(rate, count):
    stft, samples = Stft(rate, 8), np.random.default_rng(0).standard_normal(count)
    np.testing.assert_allclose(stft.inverse(stft(samples), count), samples, atol=1e-5)


def test_wpe_agrees_with_nara_wpe():
    rng = np.random.default_rng(0)
    spectra = rng.standard_normal((700, 3, 2)) @ [1, 1j] * rng.uniform(0.5, 2, (700, 1))
    for frame in range(3, 700):
        spectra[frame] += 0.6j * spectra[frame - 3]
    own = wpe.prediction_error(spectra, wpe.fit_wpe([spectra], np.zeros(3), spread_bins=1))
    theirs = wpe_v6(spectra.T[:, None], taps=20, delay=wpe.DELAY, iterations=3)[:, 0].T
    assert level_db(abs(own - theirs)) < level_db(abs(spectra - theirs)) - 20


@pytest.mark.parametrize("hz", [49.92, 60.1])
def test_hum_is_subtracted_and_the_speech_is_left(hz):
    speech = np.concatenate(SPEECH[:5])
    humming = with_hum(speech, hz, -10)
    left = without_hum(humming, RATE, round(hz)) - speech
    assert level_db(left) < level_db(humming - speech) - 15
    assert not without_hum(np.pad(humming, RATE), RATE, round(hz))[: RATE // 2].any()


@pytest.mark.parametrize("edit", [lambda x: x[3000:-3000], lambda x: np.pad(x, RATE)])
def test_noise_is_found_without_pauses_and_among_digital_silence(edit):
    stft, rng = Stft(RATE, 8), np.random.default_rng(0)
    noises = [0.01 * rng.standard_normal(len(each)) for each in SPEECH]
    found = Noise.fit([power_of(stft(edit(x + n))) for x, n in zip(SPEECH, noises, strict=True)])
    truth = power_of(stft(np.concatenate(noises))).mean()
    assert np.median(abs(10 * np.log10(found.spectrum / truth))) < 1


def test_more_reverberation_is_suppressed_more():
    def share(recordings):
        powers = [power_of(stft(each)) for each in recordings]
        return fit_late_share(powers, Noise.fit(powers), stft)

    stft = Stft(RATE, 8)
    room, hall = (share([with_echo(each, t60) for each in FEW]) for t60 in (0.25, 0.7))
    assert share(FEW) < 0.01 < room < hall


@pytest.mark.parametrize("rate", [8000, 16000, 44100])
def test_noise_goes_and_the_speech_stays(rate):
    clean = [resample(each, RATE, rate) for each in FEW]
    noisy = [with_hiss(each, 12) for each in clean]
    cleaned = treat(noisy, rate, Treatment(denoise=True))
    assert pause_db(cleaned, rate) < pause_db(noisy, rate) - 20
    before, after = (np.concatenate(x) - np.concatenate(clean) for x in (noisy, cleaned))
    assert level_db(after) < level_db(before) - 2


def test_echo_goes_and_the_level_stays():
    echoing = [with_echo(each, 0.5) for each in FEW]
    cleaned = treat(echoing, RATE, Treatment(dereverberate=True))
    assert pause_db(cleaned) < pause_db(echoing) - 10
    assert level_db(np.concatenate(cleaned)) == pytest.approx(level_db(np.concatenate(FEW)), abs=2)


@pytest.mark.parametrize(
    "samples", [SPEECH[0][4000:7200], np.eye(1, 3200, 100)[0], np.pad(SPEECH[0], 4 * RATE)]
)
def test_any_recording_can_be_a_sitting_by_itself(samples):
    (cleaned,) = treat([samples], RATE, EVERYTHING)
    assert cleaned.shape == samples.shape
    assert 0 < abs(cleaned).max() < 10


def test_a_quiet_and_bright_sitting_is_brought_to_the_larger_one():
    other = [np.convolve(each, [1, -0.8], "same") / 2 for each in SPEECH]
    sittings = find_sittings(measured(a=SPEECH + SPEECH, b=other))
    left, evened, *_ = choose_treatments(sittings, "auto")
    assert (left, evened.cleans) == (Treatment(), False)
    treated = Sitting.of(measured(b=treat(other, RATE, evened)))
    assert treated.level_db == pytest.approx(sittings[0].level_db, abs=1.5)
    before, after = (
        np.std(x.spectrum_db - sittings[0].spectrum_db) for x in (sittings[1], treated)
    )
    assert after < before / 3
    assert set(choose_treatments(sittings, False)) == {Treatment()}
    assert all(each.denoise and each.dereverberate for each in choose_treatments(sittings, True))


@pytest.mark.parametrize("clean", ["auto", False])
@pytest.mark.parametrize("change_db", [-70, -40, -10, 0, 15])
def test_a_corpus_at_any_level_is_brought_to_an_ordinary_one(change_db, clean):
    sittings = find_sittings(measured(a=[each * 10 ** (change_db / 20) for each in SPEECH[:4]]))
    gain_db = ordinary_gain_db(sittings, clean)
    assert (gain_db == 0) == (change_db == 0)
    assert sittings[0].level_db + gain_db == pytest.approx(-19, abs=1 if gain_db else 5)
