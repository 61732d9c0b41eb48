"""These test the speech that is made from the chosen units."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.vocoders import copies_of_burst
from pulsewright.building.analysis.pitch import own_f0
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.spectra import energy_db
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.renderers import packed, unpacked
from pulsewright.methods.units.splicing import Splice
from pulsewright.methods.units.training.pruning import stored_bytes
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.states import phone_codes
from tests.building.resynth.making import waveform_likeness
from tests.building.resynth.test_claims import BURST_AT, syllables
from tests.methods.aligned import (
    RATE,
    SENTENCES,
    aligned,
    changed,
    corpus,
    inventory,
    learn,
    recording,
    spoken,
)

NAMES = ["units-psola", "units-frequency-mixed", "units-events"]


def cepstral_distance(speech, parameters):
    voiced = parameters.f0_hz > 0
    mcep = mel_cepstra(speech, RATE, parameters.f0_hz, 12, 0.41)[voiced]
    return np.median(
        np.linalg.norm((mcep - parameters.streams["mcep"][voiced, :13])[:, 1:], axis=1)
    )


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("rate", "semitones"), [(1, 0), (0.5, -4), (2, 4)])
def test_an_unheard_sentence_gets_its_length_its_pitch_its_level_and_its_sounds(
    name, rate, semitones
):
    heard = recording(SENTENCES)
    lf0 = heard.parameters.streams["lf0"] + semitones * np.log(2) / 12
    target = changed(heard.parameters, rate, lf0=lf0)
    speech = spoken(name, target, generated_cost=1e5, own_pitch=0)
    assert len(speech) == target.sample_count
    found, voiced = own_f0(speech, RATE), target.f0_hz > 0
    assert np.median(abs(found[voiced] / target.f0_hz[voiced] - 1)) < 0.01
    assert speech.std() == pytest.approx(heard.samples.std(), rel=0.25)
    assert cepstral_distance(speech, target) < 0.55


@pytest.mark.parametrize("name", NAMES)
def test_units_keep_the_waveform_of_their_periods(name):
    heard = recording(2)
    speech = spoken(name, heard.parameters, correction=0)
    assert waveform_likeness(speech, heard.samples, heard.samples.argmax()) > 0.95


def test_units_keep_their_own_pitch_within_a_semitone_of_the_melody():
    own = recording(2).parameters
    wave = 0.1 * np.sin(np.arange(len(own.clusters)) / 30)[:, None]
    target, voiced = changed(own, lf0=own.streams["lf0"] + wave), own.f0_hz > 0
    found = own_f0(spoken("units-psola", target, join_weight=100), RATE)
    from_melody, from_own = (
        abs(np.log((found / each.f0_hz.clip(1))[voiced & (found > 0)])) for each in (target, own)
    )
    assert np.percentile(from_melody, 90) < 0.065
    assert np.median(from_own) < 0.7 * np.median(abs(wave))


@pytest.mark.parametrize("name", NAMES)
def test_correction_draws_the_spectrum_towards_the_prediction(name):
    own = recording(2).parameters
    target = changed(own, mcep=own.streams["mcep"] + 0.5 * (np.arange(40) == 3))
    plain, drawn = (cepstral_distance(spoken(name, target, correction=c), target) for c in (0, 1))
    assert drawn < 0.7 * plain


@pytest.mark.parametrize("name", NAMES)
def test_generated_speech_joins_real_speech_without_a_seam(name):
    """The second half of a steady vowel is given a phone that the corpus lacks."""
    heard = recording(2)
    phones = heard.parameters.streams["phones"].copy()
    vowel = np.flatnonzero(phones[:, 1] // 5 == 2)
    seam = vowel[len(vowel) // 2]
    phones[seam : vowel[-1] + 1, 0] = phone_codes(["zh"])
    phones[seam:, 1] += 5
    speech = spoken(name, changed(heard.parameters, phones=phones), own_pitch=0)
    near = slice(seam - 5, seam + 6)
    levels = [energy_db(each, RATE, len(phones))[near] for each in (speech, heard.samples)]
    assert abs(levels[0] - levels[1]).max() < 2
    np.testing.assert_allclose(own_f0(speech, RATE)[near], heard.parameters.f0_hz[near], rtol=0.05)


@pytest.mark.parametrize("name", NAMES)
def test_an_empty_inventory_generates_everything(name):
    whole, heard = Inventory.of(inventory(name)), recording(2)
    empty = inventory(name) | whole.take(np.zeros(len(whole), dtype=bool)).to_arrays()
    assert make_trainer(name, {}, RATE).is_sound(empty, 1, {})
    assert cepstral_distance(spoken(name, heard.parameters, empty), heard.parameters) < 0.55


def frames(count):
    return recording(0).parameters.excerpt(0, count)


def two_joins():
    marks = Marks(np.arange(60) * 100.0, np.ones(60, dtype=bool))
    joins, misfits = np.array([20, 40]), np.array([0.1, 1.0])
    return Splice(None, frames(75), marks, np.arange(60.0), joins, misfits, np.zeros((60, 1)))


def test_a_step_at_a_join_becomes_a_slope_and_the_rest_is_left():
    rows = np.repeat([[0.0], [1], [1]], 20, axis=0)
    spread = two_joins().without_steps(rows, 25)[:, 0]
    assert np.diff(spread).max() == pytest.approx(1 / 8)
    np.testing.assert_array_equal(np.delete(spread - rows[:, 0], range(16, 24)), 0)


def test_only_a_bad_join_gets_the_longer_time_constant():
    method = make_trainer("units-frequency-mixed", {"smoothing_ms": 2, "join_ms": 10}, RATE)
    constants = method.time_constants(two_joins())
    assert np.flatnonzero(constants != 2).tolist() == [38, 39, 40, 41]
    assert constants.max() == 10


def test_smoothing_softens_a_bad_join():
    name, steps = "units-frequency-mixed", []
    own = Inventory.of(inventory(name))
    vowels = [np.flatnonzero(own.states["phones"] == code)[1] for code in phone_codes(["aa", "iy"])]
    places = (own.first_epochs[vowels, None] + np.arange(8.0)).ravel()
    splice = Splice(
        own,
        frames(24),
        Marks(np.arange(16) * 120.0, np.ones(16, dtype=bool)),
        places,
        np.array([8]),
        np.array([2.0]),
        np.zeros((16, 1)),
    )
    for join_ms in (0, 10):
        method = make_trainer(name, {"join_ms": join_ms}, RATE)
        speech = method.speak(splice, inventory(name), np.random.default_rng(0))
        before, after = np.log(abs(np.fft.rfft(speech[830:1070].reshape(2, 120)))[:, 2:20])
        steps.append(np.linalg.norm(after - before))
    assert steps[1] < 0.7 * steps[0]


def test_only_codes_are_stored_and_at_the_bit_rate_that_is_asked_for():
    seconds, widths = sum(len(each.samples) for each in corpus()) / RATE, []
    for kilobits in (25, 40):
        own = Inventory.of(learn("units-frequency-mixed", corpus(), kilobits=kilobits))
        assert not own.values
        assert 8 * stored_bytes(own.to_arrays()) / seconds < 1000 * kilobits
        widths.append(own.epochs["envelopes"].shape[1])
    assert widths[1] > 1.5 * widths[0]


@given(st.integers(1, 11), st.integers(0, 99))
def test_codes_are_packed_without_loss_or_waste(bits, seed):
    codes = np.random.default_rng(seed).integers(0, 2**bits, (3, 12))
    assert packed(codes, bits).shape == (3, -(-12 * bits // 8))
    np.testing.assert_array_equal(unpacked(packed(codes, bits), bits), codes)


@pytest.mark.parametrize("rate", [0.25, 1, 3])
def test_a_singular_event_of_a_unit_is_spoken_once(rate):
    heard = aligned(syllables(), ["aa", "t", "eh"], np.array([0, 0.2, 0.35, 0.55]))
    learned, target = learn("units-events", [heard]), changed(heard.parameters, rate)
    speech = spoken("units-events", target, learned, correction=0, generated_cost=1e5)
    assert copies_of_burst(heard.samples, BURST_AT + 16, speech, rate) == 1
