from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from pulsewright import Parameters, Recording
from pulsewright.building.analysis.catalogue import FeatureSettings, Subject, measure_all
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.melcepstrum import log_amplitude
from pulsewright.dsp.spectra import energy_db
from pulsewright.methods.glottal.excitation import Glottal, steadied
from pulsewright.methods.glottal.pulses import SAMPLE_STEPS, Pulses
from pulsewright.methods.glottal.training.trainer import is_whole, pools, pulses_of
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.trees import Trees
from tests.building.resynth.making import waveform_likeness
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel

NAMES = ["single-pulse", "pulse-library"]
# Leaves 0 and 1 are siblings, and so are 2 and 3.
TREES = Trees(np.array([0]), np.zeros(3, dtype=int), np.array([[1, 2], [~0, ~1], [~2, ~3]]))


@cache
def recording(f0_hz, cluster, breath_db=-30):
    speech, *_, contour = glottal_vowel(
        f0_hz, (530, 1840, 2480, *HIGHER_FORMANTS_HZ), breath_db=breath_db
    )
    subject = Subject(speech, 16000, {"lf0": to_log_f0(contour)})
    streams = measure_all(subject, Glottal.needs, FeatureSettings())
    epochs = streams.pop("epochs")[1:]
    return Recording(
        Parameters(16000, 0.41, streams, np.full(200, cluster)), epochs, None, speech.copy
    )


def corpus():
    return [recording(110, 0), recording(130, 0), recording(150, 1), recording(200, 3)]


@cache
def trained(name, **settings):
    excitation = make_trainer(name, settings, 16000)
    return excitation, excitation.fit(excitation.gather(corpus(), TREES, {}), TREES, {})


def rendered(name, parameters, **settings):
    excitation, learned = trained(name, **settings)
    return excitation.render(parameters, learned, np.random.default_rng(0))


def test_a_pulse_is_two_windowed_periods_of_unit_energy_with_its_dip_in_the_middle():
    pulses = pulses_of(recording(130, 2))
    assert len(pulses) > 120
    assert set(pulses.clusters) == {2}
    np.testing.assert_allclose(
        pulses.lengths, 32000 / np.exp(pulses.described("lf0")[:, 0]), rtol=0.02
    )
    for index in range(2, len(pulses), 10):
        samples = pulses.take([index]).samples / SAMPLE_STEPS
        assert (samples**2).sum() == pytest.approx(1, abs=0.001)
        assert abs(samples[[0, -1]]).max() < 0.001
        assert samples.argmin() == pytest.approx(pulses.closures[index], abs=3)
        assert pulses.outlines[index].argmin() in (19, 20)


def test_pulses_at_a_missed_or_misplaced_closure_or_beyond_the_ends_are_broken():
    closures = np.array([-1.0, 100, 200, 300, 500, 600, 700, 815, 900, 1000, 1100, 1200])
    whole = is_whole(closures, np.full(12, 100.0), 1200)
    assert closures[1:-1][whole].tolist() == [200, 600, 1000]


def test_pruning_covers_every_cluster_whatever_the_shards():
    library = make_trainer("pulse-library", {"size": 31}, 16000)
    whole = library.gather(corpus(), TREES, {})
    assert sorted(np.bincount(whole["clusters"])) == [0, 10, 10, 11]
    assert len(np.unique(whole["lengths"][whole["clusters"] == 0] > 270)) == 2
    shards = [library.gather(each, TREES, {}) for each in (corpus()[:1], [], corpus()[1:])]
    for name, array in library.merge(shards).items():
        np.testing.assert_array_equal(array, whole[name])


def test_a_thin_cluster_looks_in_the_lowest_node_that_has_enough():
    clusters = np.repeat([0, 1, 3], [5, 2, 3])
    assert pools(clusters, TREES, 3).tolist() == [[0, 5], [0, 7], [7, 10], [7, 10]]
    assert pools(clusters, TREES, 4).tolist() == [[0, 5], [0, 7], [0, 10], [0, 10]]
    assert pools(clusters, TREES, 99).tolist() == [[0, 10]] * 4


def test_pulses_come_from_the_cluster_and_without_one_from_wherever_the_pitch_fits():
    library, learned = trained("pulse-library", candidates=5)
    target = recording(150, 1).parameters
    for cluster, wanted in ((0, 0), (3, 3), (-1, 1)):
        chosen = library.choose(replace(target, clusters=np.full(200, cluster)), learned)
        assert np.mean(learned["clusters"][chosen] == wanted) > (0.95 if cluster < 0 else 0.999)
        assert np.diff(chosen).all()


def test_low_harmonics_are_steadied_at_their_level_and_high_ones_left():
    turns = np.exp(1j * np.random.default_rng(0).normal(0, 0.5, (60, 257)))
    steady = steadied(turns, np.full(60, 100.0), 1000, 16000)
    assert abs(np.diff(steady[:, :10], axis=0)).mean() < 0.1 * abs(np.diff(turns, axis=0)).mean()
    assert abs(steady[:, :10]).mean() == pytest.approx(1, abs=0.02)
    np.testing.assert_array_equal(steady[:, 128:], turns[:, 128:])


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        *[(name, {}) for name in NAMES],
        ("pulse-library", {"search": "three-pulse", "match_source": False, "steady_below_hz": 0}),
    ],
)
def test_an_unheard_vowel_gets_its_pitch_its_level_and_its_spectrum(name, settings):
    heard = recording(140, -1)
    f0_hz, speech = (
        heard.parameters.f0_hz,
        rendered(name, heard.parameters, valley_gain=1, **settings),
    )
    assert len(speech) == 16000
    found = track_f0(speech, 16000, PitchRange(70, 300), "rapt")
    np.testing.assert_allclose(found[10:-10], f0_hz[10:-10], rtol=0.03)
    np.testing.assert_allclose(
        energy_db(speech, 16000, 200)[5:-5], heard.parameters.streams["energy"][5:-5], atol=0.5
    )
    one, other = (
        mel_cepstra(each, 16000, f0_hz, 24, 0.41)[10:-10, 1:] for each in (speech, heard.samples)
    )
    assert 6.14 * np.linalg.norm((one - other).mean(axis=0)) < 1.5


@pytest.mark.parametrize("name", NAMES)
def test_the_speech_has_the_shape_of_the_glottal_pulse(name):
    """Impulses would give the same spectrum, but not the slow opening before each closure."""
    heard = recording(140, -1)
    speech = rendered(name, heard.parameters, valley_gain=1)
    assert waveform_likeness(speech, heard.samples) > 0.95


def test_the_join_cost_makes_neighbours_more_alike():
    target, steps = recording(140, -1).parameters, []
    for weight in (0, 100):
        library, learned = trained("pulse-library", join_weight=weight, repeat_cost=1000)
        outlines = learned["outlines"][library.choose(target, learned)].astype(float)
        steps.append(np.linalg.norm(np.diff(outlines, axis=0), axis=1).mean())
    assert steps[1] < 0.8 * steps[0]


def test_enhancement_deepens_the_valleys_between_formants():
    target = recording(140, -1).parameters
    made = (rendered("pulse-library", target, valley_gain=gain) for gain in (1, 0.3))
    plain, sharp = (mel_cepstra(s, 16000, target.f0_hz, 24, 0.41).mean(axis=0) for s in made)
    contrasts = log_amplitude(
        np.array([plain, sharp]), np.array([530, 1200]) * np.pi / 8000, 0.41
    ) @ [1, -1]
    assert 8.686 * (contrasts[1] - contrasts[0]) > 2


def test_the_single_pulse_is_as_noisy_as_the_hnr_says():
    parameters = recording(140, -1).parameters
    for wanted_db in (0, 10):
        noisy = parameters.with_streams({"hnr": np.full((200, 5), float(wanted_db))})
        residual = prediction_residual(rendered("single-pulse", noisy, hnr_offset_db=0), 16000)
        found = band_hnr_db(residual, 16000, parameters.f0_hz, 5)[10:-10, 2:4]
        np.testing.assert_allclose(np.median(found, axis=0), wanted_db, atol=2.5)
    assert len(Pulses.of(trained("single-pulse")[1])) == 1


@pytest.mark.parametrize("name", NAMES)
def test_lsfs_that_cross_or_leave_their_range_keep_the_level(name):
    parameters, rng = recording(140, 0).parameters, np.random.default_rng(0)
    wild = {
        key: parameters.streams[key]
        + rng.normal(0, 0.3, (200, 1))
        + rng.normal(0, 0.2, parameters.streams[key].shape)
        for key in ("tract-lsf", "source-lsf")
    }
    assert 0.05 < rendered(name, parameters.with_streams(wild)).std() < 0.2


@pytest.mark.parametrize("name", NAMES)
def test_unvoiced_speech_is_noise_at_its_level(name):
    whisper = recording(140, 0).parameters.with_streams({"lf0": np.full((200, 1), np.nan)})
    speech = rendered(name, whisper)
    assert speech.std() == pytest.approx(0.1, rel=0.1)
    residual = prediction_residual(speech, 16000)
    assert np.median(band_hnr_db(residual, 16000, recording(140, 0).parameters.f0_hz, 5)) < -5


@pytest.mark.parametrize("name", NAMES)
def test_a_corpus_without_one_whole_pulse_speaks_with_impulses(name):
    excitation, heard = make_trainer(name, {}, 16000), recording(140, 0)
    broken = replace(heard, epochs=heard.epochs[::3])
    learned = excitation.fit(excitation.gather([broken], TREES, {}), TREES, {})
    assert len(learned["lengths"]) == 0
    speech = excitation.render(heard.parameters, learned, np.random.default_rng(0))
    assert np.median(track_f0(speech, 16000, PitchRange(70, 300), "rapt")) == pytest.approx(
        140, rel=0.02
    )
