from dataclasses import replace

import numpy as np
import pytest
from scipy.signal import lfilter

from pulsewright import Recording
from pulsewright.base.arrays import unnest
from pulsewright.dsp.filters import smoothed
from pulsewright.methods.mixed_phase import enhancement, network, room
from pulsewright.methods.mixed_phase.training import contrast, excerpts, fitting
from pulsewright.methods.mixed_phase.training.loss import energy_distance
from pulsewright.speaking.excitation.registry import make_trainer
from tests.methods.aligned import learn
from tests.methods.test_mixed_phase import FRAMES, NO_PHASE, rendered, steady

RATE, ECHO_SAMPLES = 16000, 160


def gliding(f0_hz):
    return steady(np.geomspace(f0_hz, 1.6 * f0_hz, FRAMES), hnr_db=10)


def heard(f0_hz, through=lambda speech: speech):
    parameters = gliding(f0_hz)
    speech, epochs = through(rendered(parameters)), np.rint(parameters.pitch_marks).astype(int)
    return Recording(parameters, epochs, None, lambda: speech, parameters.streams["mcep"])


def dull_with_echo(speech):
    return lfilter([0.6, 0.3], [1], speech + 0.3 * np.roll(speech, ECHO_SAMPLES))


@pytest.fixture(scope="module")
def learned():
    recordings = [heard(f0_hz, dull_with_echo) for f0_hz in range(90, 150, 10)]
    return learn("mixed-phase", recordings, steps=60)


def test_the_fit_brings_new_speech_nearer_to_a_planted_filter(learned):
    new = gliding(125)
    wanted = abs(np.fft.rfft(dull_with_echo(rendered(new))))[:16000].reshape(80, -1).mean(axis=1)

    def error_db(**settings):
        found = abs(np.fft.rfft(rendered(new, learned, **settings)))[:16000]
        return np.std(20 * np.log10(found.reshape(80, -1).mean(axis=1) / wanted)[2:])

    assert error_db(reflections_db=None) < 0.4 * error_db(correction=0)


def test_a_planted_echo_is_found_at_its_delay(learned):
    assert abs(np.argmax(learned["room"]) - ECHO_SAMPLES) <= 1


@pytest.mark.parametrize("name", ["hidden", "output", "room"])
def test_the_gradients_are_those_of_the_distance(learned, name):
    method, recording = make_trainer("mixed-phase", {}, RATE), heard(125)
    parameters = method.planned(recording.parameters, {})
    example = fitting.Example(parameters, *method.periods(parameters), recording.samples)
    weights = unnest("network", learned) | {"room": learned["room"]}

    def gradients(weights):
        return fitting.gradients(example, weights, learned["phase"], np.random.default_rng(0))

    # The second rendering counts as fixed, so it is not made from the weights here.
    def distance(recorded, made, remade, rate):
        return energy_distance(recorded, made, 4 * recorded, rate)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fitting, "energy_distance", distance)
        patch.setattr(room, "response", lambda reflected: np.append(1, reflected[1:]))
        gradient = gradients(weights)[1][name]
        step = 1e-3 * gradient / np.linalg.norm(gradient)
        up, down = (gradients(weights | {name: weights[name] + s})[0] for s in (step, -step))
    assert (up - down) / 2 == pytest.approx((gradient * step).sum(), rel=0.05)


def test_the_distance_is_least_for_noise_of_the_right_level():
    recorded, made, remade = 0.05 * np.random.default_rng(0).standard_normal((3, 5 * RATE))

    def distance(gain):
        own, other = gain * made, gain * remade
        # Both renderings move with the gain, so their own distance counts half.
        plain = energy_distance(recorded, own, own, RATE)[0]
        return plain + energy_distance(recorded, own, other, RATE)[0]

    assert distance(1) < min(distance(0.8), distance(1.25))


def test_enhancement_restores_a_planted_loss_of_contrast():
    rng = np.random.default_rng(0)
    recorded = smoothed(rng.standard_normal((20_000, 4)), 1.5, "reflect") * [0.01, 0.1, 0.1, 0.1]
    voiced, mixing = np.arange(len(recorded)) > 5000, np.eye(4)
    mixing[1:3, 1:3] = [[0.85, 0.1], [0.1, 0.85]]
    predicted = np.where(voiced[:, None], recorded @ mixing + [0, 0, 0, 0.05], recorded)
    matrices = contrast.contrast_transforms(contrast.moments(predicted, recorded, voiced))
    restored = enhancement.sharpened(predicted, voiced, matrices, 0, 0.41)
    assert np.std(restored - recorded) < 0.1 * np.std(predicted - recorded)


def test_the_sample_of_excerpts_is_bounded_and_the_same_for_any_shards(monkeypatch):
    monkeypatch.setattr(excerpts, "MOST", 5)
    method, recordings = make_trainer("mixed-phase", {}, RATE), [*map(heard, (90, 100, 110, 120))]
    whole = method.gather(recordings, None, {})
    parts = method.merge(
        [method.gather(each, None, {}) for each in (recordings[1:], recordings[:1])]
    )
    assert len(whole["excerpts/samples"]) == 5
    np.testing.assert_array_equal(whole["excerpts/samples"], parts["excerpts/samples"])


def test_recordings_too_short_for_an_excerpt_still_give_a_voice():
    whole = heard(100)
    short = replace(whole, parameters=whole.parameters.excerpt(0, 100), epochs=whole.epochs[:30])
    short = replace(short, predicted_mcep=whole.predicted_mcep[:100])
    assert learn("mixed-phase", [short]).keys() == NO_PHASE.keys()


@pytest.mark.parametrize("name", ["room", "contrast", "network/hidden", "network/deviations"])
def test_damaged_arrays_are_told_from_sound_ones(learned, name):
    method, sizes = make_trainer("mixed-phase", {}, RATE), {"mcep": 40, "hnr": 5}
    assert method.is_sound(learned, 1, sizes)
    for damaged in (learned[name][1:], learned[name] - 1000):
        assert not method.is_sound(learned | {name: damaged}, 1, sizes)


def test_inputs_far_from_any_in_training_are_corrected_within_bounds(learned):
    rows = np.full((1, len(learned["network/means"])), 1e6)
    found = network.corrections(rows, unnest("network", learned))
    assert 0 < abs(found).max() <= network.LARGEST_OUTPUT
