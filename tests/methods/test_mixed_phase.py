from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter, welch

from pulsewright import Parameters, Recording, Voice
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, log_gain, mel_warping
from pulsewright.dsp.units import between_frames
from pulsewright.methods.mixed_phase import excitation, grains, network, room
from pulsewright.methods.mixed_phase.enhancement import (
    at_same_power,
    formant_contrast,
    sharpened,
    transforms,
)
from pulsewright.speaking.engine import waveform
from pulsewright.speaking.excitation.registry import make_trainer
from tests.methods.aligned import learn

FRAMES, NO_PHASE = 400, {"phase": np.zeros(2)}
SEAM_DB = -35
PLAIN = {"formant_contrast": 0, "attack_contrast": 0, "reflections_db": -100}


def vowel_mcep(rate):
    hz = np.linspace(0, rate / 2, 1025)
    peaks = sum(1 / (1 + ((hz - formant) / 120) ** 2) for formant in (700, 1500, 2600))
    return from_power_spectra(0.01 * (0.02 + peaks)[None], 39, mel_warping(rate))


def steady(f0_hz, rate=16000, hnr_db=60):
    streams = {
        "mcep": np.repeat(vowel_mcep(rate), FRAMES, axis=0),
        "lf0": to_log_f0(np.broadcast_to(np.array(f0_hz, float), FRAMES)),
        "hnr": np.full((FRAMES, 5), float(hnr_db)),
    }
    return Parameters(rate, mel_warping(rate), streams, np.zeros(FRAMES, int))


def rendered(parameters, learned=NO_PHASE, **settings):
    method = make_trainer("mixed-phase", PLAIN | settings, parameters.sample_rate)
    return method.render(method.planned(parameters, learned), learned, np.random.default_rng(0))


@pytest.mark.parametrize("rate", [8000, 22050, 48000])
def test_plain_pulses_are_those_of_the_mlsa_filter(rate):
    parameters = steady(np.geomspace(100, 220, FRAMES), rate)
    ours, theirs = rendered(parameters), parameters.filter(parameters.impulses())
    assert np.std(ours - theirs) < 0.05 * np.std(theirs)


@pytest.mark.parametrize("f0_hz", [0, 20, 120, 900])
def test_noise_has_the_level_of_the_envelope(f0_hz):
    parameters = steady(f0_hz, hnr_db=-40)
    speech = rendered(parameters, formant_contrast=0.5, reflections_db=-10)
    wanted = np.exp(log_gain(vowel_mcep(16000), 0.41))
    assert speech.std() == pytest.approx(wanted.item(), rel=0.5 if f0_hz > 500 else 0.15)
    assert abs(speech.mean()) < 0.01 * speech.std()


def test_unvoiced_noise_has_the_shape_of_the_envelope():
    hz, power = welch(rendered(steady(0)), 16000, nperseg=256)
    wanted = log_amplitude(vowel_mcep(16000), 2 * np.pi * hz / 16000, 0.41)[0]
    assert np.std((np.log(power) / 2 - wanted)[3:-1]) < 0.1


def test_a_planted_phase_is_learned_and_spoken():
    def through_all_pass(parameters):
        return lfilter([-0.7, 1], [1, -0.7], parameters.filter(parameters.impulses()))

    def heard(f0_hz):
        parameters = steady(np.geomspace(f0_hz, 1.6 * f0_hz, FRAMES))
        epochs = np.rint(parameters.pitch_marks).astype(int)
        mcep = parameters.streams["mcep"]
        return Recording(parameters, epochs, None, lambda: through_all_pass(parameters), mcep)

    learned, new = learn("mixed-phase", [*map(heard, range(90, 150, 10))], steps=0), steady(137)
    errors = [np.std(rendered(new, each) - through_all_pass(new)) for each in (learned, NO_PHASE)]
    assert errors[0] < 0.15 * errors[1]


def test_formant_contrast_raises_the_peaks_and_lowers_the_valleys():
    mcep, hz = vowel_mcep(16000), np.array([1500, 2600, 2050, 3400, 300])
    added = log_amplitude(mcep @ formant_contrast(40, 0.41, 16000), 2 * np.pi * hz / 16000, 0.41)[0]
    assert added[:2].min() > 0.2 > -0.1 > added[2:4].max()
    assert abs(added[4]) < 0.05


@pytest.mark.parametrize("rate", [8000, 16000, 48000])
def test_formant_contrast_keeps_the_power(rate):
    mcep, warping = vowel_mcep(rate), mel_warping(rate)
    contrast = 0.5 * formant_contrast(40, warping, rate)
    plain, kept = mcep + mcep @ contrast, at_same_power(mcep, contrast, warping)
    assert abs(log_gain(plain, warping) - log_gain(mcep, warping)) > 0.05
    np.testing.assert_allclose(log_gain(kept, warping), log_gain(mcep, warping), atol=1e-4)
    np.testing.assert_allclose(kept[:, 1:], plain[:, 1:])


def test_attacks_get_steeper_and_steady_sounds_stay():
    onset = 5 * np.clip(np.arange(-30, 30) / 4, 0, 1)[:, None]
    sharper = sharpened(onset, np.ones(60, bool), transforms({}, 1, 1, 0.5), 0, 0.41)
    assert sharper.max() < 5.2
    assert np.diff(sharper, axis=0).max() > 1.1 * np.diff(onset, axis=0).max()
    np.testing.assert_allclose(sharper[[0, 10, -10, -1]], onset[[0, 10, -10, -1]], atol=1e-6)


def test_reflections_follow_the_sound_at_their_level_and_keep_its_energy():
    response = room.with_reflections(np.eye(2000)[100], room.reflections({}, -16, 16000))
    assert abs(response[:100]).max() < 1e-6 > abs(response[900:]).max()
    assert 10 * np.log10(np.sum(response[101:] ** 2) / response[100] ** 2) == pytest.approx(
        -16, 1e-3
    )
    assert np.sum(response**2) == pytest.approx(1, 1e-3)


@pytest.mark.parametrize("length", [1, 2400, 7000])
def test_reflections_are_a_convolution(length):
    speech, reflected = np.random.default_rng(0).standard_normal(length), room.stand_in(16000)
    wanted = np.convolve(speech, room.response(reflected))[:length]
    np.testing.assert_allclose(room.with_reflections(speech, reflected), wanted, atol=1e-5)


def test_the_network_sees_the_frames_around_each_mark_and_holds_the_ends():
    mcep, places = np.random.default_rng(0).normal(size=(FRAMES, 40)), np.r_[-1.3, 2, 70.6, 401.2]
    rows = network.inputs(steady(100).with_streams({"mcep": mcep}), places, np.ones(4))
    own, *others = (between_frames(mcep, places + lag) for lag in (0, *network.LAGS))
    wanted = np.stack([own, *(each - own for each in others)], axis=1)
    np.testing.assert_allclose(rows[:, : 7 * 41].reshape(4, 7, 41)[..., :40], wanted, atol=1e-5)


def test_speech_does_not_depend_on_how_many_grains_are_made_at_once(monkeypatch):
    parameters = steady(np.r_[np.zeros(100), np.geomspace(50, 400, FRAMES - 100)], hnr_db=0)
    usual = rendered(parameters)
    monkeypatch.setattr(excitation, "GRAINS_AT_ONCE", 31)
    np.testing.assert_allclose(rendered(parameters), usual, atol=1e-4 * usual.std())


def worst_seam_db(built, monkeypatch, **options):
    """Compare the 20 ms around each seam with the same speech rendered whole, without its noise."""
    monkeypatch.setattr(grains, "gaussian_noise", lambda _, count: np.zeros(count))
    monkeypatch.setattr(waveform, "cut_frames", lambda f0_hz, _: range(37, len(f0_hz) - 20, 37))
    voice, options = Voice.load(built.voice), {"labels": built.labels, **options}
    pieces = [piece.samples for piece in voice.stream(excitation="mixed-phase", **options)]
    monkeypatch.setattr(excitation.MixedPhase, "can_stream", False)
    whole = voice.say(excitation="mixed-phase", **options).samples
    near = np.cumsum([*map(len, pieces[:-1])])[:, None] + np.arange(-160, 160)
    errors, levels = (each[near].std(axis=1) for each in (np.concatenate(pieces) - whole, whole))
    is_voiced = levels > 0.3 * whole.std()
    assert is_voiced.sum() >= 3
    return 20 * np.log10((errors / levels.clip(1e-9))[is_voiced].max())


@pytest.mark.parametrize("options", [{}, {"rate": 0.7, "pitch": -5, "formant": 1.1}])
def test_no_seam_shows_between_streamed_pieces(built, monkeypatch, options):
    assert worst_seam_db(built, monkeypatch, **options) < SEAM_DB


@pytest.mark.parametrize("fault", ["the pitch marks start anew", "the margin is too short"])
def test_a_bad_seam_would_show(built, monkeypatch, fault):
    if "marks" in fault:
        excerpt = Parameters.excerpt
        monkeypatch.setattr(
            Parameters, "excerpt", lambda *a: replace(excerpt(*a), given_marks=None)
        )
    else:
        monkeypatch.setattr(waveform, "_MARGIN", 1)
    assert worst_seam_db(built, monkeypatch) > SEAM_DB + 5
