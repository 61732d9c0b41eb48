"""These test the parts of `frequency-mixed`, `uniform` and `events`."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from scipy.signal import lfilter

from pulsewright import Parameters, Recording
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.grains import pulse_train
from pulsewright.dsp.marks import Marks
from pulsewright.methods.events import excitation as events
from pulsewright.methods.events.excitation import burst_times
from pulsewright.methods.events.training.trainer import _through_partials, discrete_cepstra
from pulsewright.methods.events.training.trainer import analyse as analyse_events
from pulsewright.methods.frequency_mixed.excitation import frequencies
from pulsewright.methods.frequency_mixed.training.trainer import (
    EpochSample,
    sampled,
    train_codebooks,
)
from pulsewright.methods.frequency_mixed.training.trainer import analyse as analyse_epochs
from pulsewright.methods.uniform.excitation import (
    UniformSettings,
    boundaries_hz,
    excite,
    regenerate,
)
from pulsewright.methods.uniform.training import trainer as uniform
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.trees import Trees
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel

NOISE = np.random.default_rng(0).standard_normal(16000)
MARKS = Marks(np.arange(0.0, 16000, 100), np.ones(160, dtype=bool))
PULSES = 10.0 * (np.arange(16000) % 100 == 0)
# Two states, each with two leaves.
TREES = Trees(np.array([0, 1]), np.zeros(2, dtype=int), np.array([[~0, ~1], [~2, ~3]]))


def test_the_unvoiced_part_is_the_noise_and_there_is_none_below_3_khz():
    hz = frequencies(16000)
    clean, noisy = (analyse_epochs(PULSES + gain * NOISE, MARKS, 16000) for gain in (0, 1))
    assert clean.unvoiced[1:-1].max() < 1e-4
    assert noisy.unvoiced[:, hz <= 3000].max() < 1e-9
    assert 0.3 < noisy.unvoiced[:, hz > 6000].mean() < 0.6


def test_codebooks_are_exact_with_a_word_for_each_epoch_and_worse_with_fewer_bits():
    spectra, errors = analyse_epochs(PULSES + NOISE, MARKS, 16000), []
    (sample := EpochSample()).add(PULSES + NOISE, MARKS, 16000)
    for bits in (8, 5, 2):
        books = train_codebooks(sampled(sample.parts), bits, 16000)
        back = books.decode(books.encode(spectra, 16000), MARKS.voiced, 16000)
        errors.append([abs(a - b).mean() for a, b in zip(back[:2], spectra, strict=False)])
    assert max(errors[0]) < 0.002
    assert np.diff(errors, axis=0).min() > 0.02
    assert books.bits(np.array([False, True])) == 2 * (1 + 8 + 24) + 13 + 24 + 6


def test_a_discrete_cepstrum_passes_near_its_partials():
    cepstrum, fundamental = np.array([1, 0.8, -0.5, 0.3]), np.pi / 80
    powers = np.exp(np.cos(np.outer(fundamental * np.arange(1, 80), range(4))) @ cepstrum)
    found = discrete_cepstra(np.r_[powers, 0, 0][None], np.array([fundamental]), 32)[0]
    np.testing.assert_allclose(found, np.pad(cepstrum, (0, 28)), atol=0.06)


def test_periodic_events_give_back_their_waveform_and_noise_its_power():
    residual, rng = lfilter([0.3, 1, -0.5], [1, -0.5], PULSES), np.random.default_rng(0)
    spectra = analyse_events(residual := residual - residual.mean(), MARKS, 16000, "by-frequency")
    back = events.synthesise(lambda some: spectra.at(some), MARKS, 16000, rng)
    assert (back - residual)[500:-500].std() < 0.1 * residual.std()
    unvoiced = replace(MARKS, voiced=~MARKS.voiced)
    noise = analyse_events(NOISE, unvoiced, 16000, "by-frequency")
    assert events.synthesise(noise.at, unvoiced, 16000, rng).std() == pytest.approx(1, abs=0.07)


@pytest.mark.parametrize("f0_hz", [100, 210])
def test_sedreams_finds_the_closures_and_goes_on_through_noise_and_silence(f0_hz):
    speech, _, closures, _ = glottal_vowel(f0_hz, (600, 1700, 2600, *HIGHER_FORMANTS_HZ))
    marks, _ = uniform.sedreams(np.r_[speech, 0.01 * NOISE, np.zeros(4000)], 16000, 16000 / f0_hz)
    assert np.mean(abs(closures[:, None] - marks).min(axis=1) <= 4) > 0.95
    assert np.diff(marks, append=36000).max() < 2.7 * 16000 / f0_hz


def test_the_segment_the_envelope_and_the_ratio_of_a_period_are_the_planted_ones():
    rising = 0.02 + 0.2 * (np.arange(16000) % 100 / 100)
    _, periods = uniform.analyse(
        lfilter([1], [1, -0.9], PULSES + rising * NOISE), 16000, np.array([160.0])
    )
    inner = periods.at(np.arange(5, 150))
    assert (inner.segments.argmax(axis=1) == 10).all()
    first, last = np.polynomial.legendre.legval([-0.7, 0.7], inner.envelopes.mean(axis=0))
    assert last > 1.5 * first
    assert np.exp(inner.ratios).mean() < 0.02
    assert inner.likeness.min() > 0.9


def test_regeneration_fills_the_rest_of_the_period_evenly():
    kept = np.pad(NOISE[None, :15], ((0, 0), (3, 200)))
    tract = np.pad(np.poly(0.95 * np.exp([0.3j, -0.3j, 1j, -1j])).real, (0, 14))[None]
    made, shapes = regenerate(kept, tract, np.array([[1, 0.5, 0.2]]), np.array([111]), 24)
    assert np.flatnonzero(made[0]).tolist() == list(range(18, 114))
    np.testing.assert_allclose(
        abs(made[0, 18:114]).reshape(4, 24).max(axis=1), abs(made).max(), rtol=0.3
    )
    wanted = np.polynomial.legendre.legval(np.linspace(-1, 1, 193)[1::2], [1, 0.5, 0.2])
    np.testing.assert_allclose(shapes[0, 18:114], wanted)


def excited(periods, whitening, steady):
    settings, rng = UniformSettings(whitening=whitening, steady=steady), np.random.default_rng(0)
    return excite(periods, np.arange(len(periods.ratios)) * 100.0, settings, 15000, 16000, rng)


@cache
def vowel_periods():
    speech = glottal_vowel(160, (600, 1700, 2600, *HIGHER_FORMANTS_HZ), breath_db=-30)[0]
    return uniform.analyse(speech, 16000, np.array([160.0]))[1]


def test_the_papers_whitening_flattens_the_envelope_and_ours_every_harmonic():
    same = vowel_periods().at(np.full(150, 70))
    spectra = (np.fft.rfft(excited(same, each, False)[5000:10000]) for each in ("full", "envelope"))
    full, envelope = (20 * np.log10(abs(each[100:1150:50])) for each in spectra)
    assert full.std() < 0.5 < envelope.std() < 6
    assert envelope[:10].mean() == pytest.approx(envelope[10:].mean(), abs=3)


def test_above_4_khz_the_rest_of_a_period_is_noise():
    same = vowel_periods().at(np.full(150, 70))
    made = excited(same._replace(ratios=np.zeros((150, 1))), "envelope", False)
    found = np.median(band_hnr_db(made, 16000, np.full(187, 160.0), 5), axis=0)
    assert found[2] > 15 > 3 > found[4]


def test_steadying_makes_unlike_periods_repeat():
    rough, steady = (excited(vowel_periods(), "full", each) for each in (False, True))
    found = [
        np.median(band_hnr_db(s, 16000, np.full(187, 160.0), 5)[:, 2]) for s in (rough, steady)
    ]
    assert found[1] > found[0] + 6


def test_the_boundary_is_the_top_of_the_harmonic_bands():
    hnr_db = np.array([[20] * 5, [20, 20, 20, -9, 20], [-9] * 5], dtype=float)
    np.testing.assert_allclose(boundaries_hz(hnr_db, 16000), [8000, 1735, 0], atol=2)


def flat(clusters, f0_hz=160.0, hnr_db=30.0):
    """Return parameters whose filter changes nothing."""
    count = len(clusters)
    streams = {"mcep": np.zeros((count, 10)), "lf0": to_log_f0(np.full(count, f0_hz))}
    return Parameters(
        16000, 0.41, streams | {"hnr": np.full((count, 5), hnr_db)}, np.array(clusters)
    )


@pytest.mark.parametrize("name", ["frequency-mixed", "events"])
def test_each_cluster_learns_how_noisy_it_is(name):
    excitation, recordings = make_trainer(name, {}, 16000), []
    for cluster, gain in ((0, 0.03), (1, 1.0)):
        residual = pulse_train(np.full(200, 160.0), 16000, 16000) + gain * NOISE
        recordings.append(
            Recording(flat([cluster] * 200), np.arange(0, 16000, 100), residual, residual.copy)
        )
    shards = [excitation.gather(each, TREES, {}) for each in (recordings[:1], [], recordings[1:])]
    learned, hnr_db = excitation.fit(excitation.merge(shards), TREES, {}), []
    for cluster in (0, 1):
        made = excitation.render(flat([cluster] * 200, 130.0), learned, np.random.default_rng(0))
        assert made.std() == pytest.approx(1, abs=0.15)
        hnr_db.append(np.median(band_hnr_db(made, 16000, np.full(200, 130.0), 5)[:, 4]))
    assert hnr_db[0] > hnr_db[1] + 5


def test_uniform_speaks_by_the_hnr_whatever_the_voicing():
    speech = glottal_vowel(160, (600, 1700, 2600, *HIGHER_FORMANTS_HZ))[0]
    excitation, voiced = make_trainer("uniform", {}, 16000), flat([0] * 200)
    statistics = excitation.gather([Recording(voiced, None, None, speech.copy)], TREES, {})
    learned, holed = excitation.fit(statistics, TREES, {}), flat([0] * 200)
    holed.streams["lf0"][50:150] = np.nan
    whole, broken, noisy = (
        excitation.render(each, learned, np.random.default_rng(0))
        for each in (voiced, holed, flat([0] * 200, hnr_db=-10.0))
    )
    np.testing.assert_allclose(whole, broken, atol=1e-6)
    found = [np.median(band_hnr_db(s, 16000, voiced.f0_hz, 5)[:, 2]) for s in (whole, noisy)]
    assert found[0] > 20 > -5 > found[1]


@pytest.mark.parametrize("frames", [2, 40])
def test_a_plosive_has_one_burst_however_long_it_is(frames):
    assert TREES.leaf_trees().tolist() == [0, 0, 1, 1]
    chances, places = np.array([0, 0.3, 0, 0.6]), np.full(4, 0.5)
    learned = {"burst_chance": chances, "burst_place": places, "states": TREES.leaf_trees()}
    times, rows = burst_times(flat(np.repeat([0, 2, 1, 3, 0, 2], frames)), learned)
    assert (times.tolist(), rows.tolist()) == ([80 * (3.5 * frames - 0.5)], [3])


def test_a_spectrum_is_drawn_straight_through_its_partials_by_the_least_turn():
    bins = np.arange(65)
    spectra = np.exp(np.outer([1, 1], -0.05 * bins + 0.3j * bins))
    magnitudes, phases = _through_partials(spectra, np.array([[4.0], [10.0]]))
    places = np.array([bins.clip(4, 60), bins.clip(10, 50)])
    np.testing.assert_allclose(magnitudes, -0.05 * places)
    np.testing.assert_allclose(phases, 0.3 * places)


def test_a_period_is_split_at_its_dip_and_at_its_last_zero_crossing():
    residual = np.zeros(40)
    residual[7:14], residual[[17, 22]] = [0.1, -2, 1, 4, 1, -1, -1], [0.5, -1.5]
    residual[28:31] = [-1, 1, 3]
    segments, outlines, ratios = uniform._split_periods(residual, np.array([10, 30]), 3)
    assert segments.tolist() == [[0, -2, 1, 4, 1, 0, 0], [0, -1, 1, 3, 0, 0, 0]]
    assert np.exp(ratios[0, 0]) == pytest.approx((4.5 / 16) / (22 / 4))
    wanted = np.interp(np.linspace(12, 28, 32), [17, 22], [0.5, 1.5])
    np.testing.assert_allclose(outlines, [wanted / wanted.mean(), np.ones(32)])
