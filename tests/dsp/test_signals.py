import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.audio import read_audio, read_speech
from pulsewright.dsp.contour import elapsed_cycles, pitch_marks
from pulsewright.dsp.grains import pulse_train
from pulsewright.dsp.limiter import CEILING, limit
from pulsewright.dsp.spectra import erb_crossfades, erb_edges_hz

LEVELS = np.rint(3000 * np.sin(np.arange(4000) / 7) ** 3 + 50 * np.sin(np.arange(4000)))
TONE = LEVELS / 32768


@pytest.mark.parametrize(
    ("name", "samples", "subtype"),
    [
        ("a.flac", TONE, "PCM_24"),
        ("a.aiff", TONE, "PCM_16"),
        ("float.wav", TONE, "FLOAT"),
        ("inverted.wav", -TONE, "PCM_16"),
        ("offset.wav", TONE + 0.25, "PCM_16"),
        ("stereo.wav", np.c_[TONE, TONE], "PCM_16"),
        ("one-sided.wav", np.c_[0 * TONE, TONE], "PCM_16"),
        ("out-of-phase.wav", np.c_[TONE, -TONE], "PCM_16"),
    ],
)
def test_a_recording_reads_the_same_however_it_was_saved(tmp_path, name, samples, subtype):
    soundfile.write(tmp_path / "clean.wav", TONE, 16000, "PCM_16")
    soundfile.write(tmp_path / name, samples, 16000, subtype)
    clean, other = (read_speech(tmp_path / each, 16000) for each in ("clean.wav", name))
    np.testing.assert_allclose(other, clean, atol=1e-15)


@pytest.mark.parametrize(
    ("samples", "cause"),
    [
        ([], "no sound"),
        ([0.0] * 99, "no sound"),
        ([0, np.nan], "not numbers"),
        ([0, 1] * 40000, "minutes"),
    ],
)
def test_unusable_audio_is_named_with_its_cause(tmp_path, samples, cause):
    soundfile.write(tmp_path / "bad.wav", np.array(samples, dtype=float), 100, "FLOAT")
    with pytest.raises(InputError, match=f"bad.wav.*{cause}"):
        read_audio(tmp_path / "bad.wav")


@given(arrays(float, st.integers(1, 500), elements=st.floats(-1e3, 1e3)))
def test_nothing_passes_the_limiter(samples):
    assert abs(limit(samples, 8000)).max() <= CEILING


def test_the_limiter_turns_down_only_the_peak_and_does_not_flatten_it():
    samples = np.sin(np.arange(8000) / 3) * np.r_[np.full(7000, 0.5), np.full(1000, 3.0)]
    limited = limit(samples, 8000)
    np.testing.assert_allclose(limited[:6500], samples[:6500])
    assert np.corrcoef(limited[7400:], samples[7400:])[0, 1] > 0.9999


def test_band_edges_and_crossfades():
    np.testing.assert_allclose(erb_edges_hz(5, 16000), [0, 240, 730, 1735, 3791, 8000], atol=1)
    np.testing.assert_allclose(erb_crossfades(np.linspace(0, 8000, 99), 5, 16000).sum(axis=0), 1)


@pytest.mark.parametrize("rate", [8000, 22050])
def test_pitch_marks_are_where_a_count_of_every_sample_puts_them(rate):
    f0_hz = 150 * np.exp(np.cumsum(np.random.default_rng(0).normal(0, 0.03, 200)))
    f0_hz[60:90] = 0
    times = np.arange(rate)
    cycles = elapsed_cycles(f0_hz, rate, rate)
    spans = np.interp(np.array([[0, 59.5], [89.5, 199.5]]) * rate / 200, times, cycles)
    wanted = np.interp(np.concatenate([np.arange(*span) for span in spans]), cycles, times)
    np.testing.assert_allclose(pitch_marks(f0_hz, rate, rate), wanted, atol=0.002)


def test_pulses_keep_a_fractional_period_and_unit_power():
    f0_hz = np.r_[np.zeros(20), np.full(180, 217.0)]
    np.testing.assert_allclose(np.diff(pitch_marks(f0_hz, 16000, 16000)), 16000 / 217)
    train = pulse_train(f0_hz, 16000, 16000)
    assert abs(train[:1480]).max() < 0.01 * train.max()
    assert np.mean(train[1600:] ** 2) == pytest.approx(1, abs=0.06)
    assert not pulse_train(np.zeros(9), 720, 16000).any()
