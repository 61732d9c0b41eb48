"""The steps of adaptation are checked against dense algebra and planted truths."""

from collections import Counter

import numpy as np
import pytest

from pulsewright.building.training.adaptation import ensembles
from pulsewright.building.training.adaptation.additive import Additive, as_ensemble
from pulsewright.building.training.adaptation.ensembles import Adaptation
from pulsewright.building.training.adaptation.normalising import (
    FORMANT_FACTORS,
    Moments,
    best_matrix,
    scalings,
    warping_matrix,
    warpings,
)
from pulsewright.building.training.forest import Targets, fit_forest, join_forests
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, mel_warping
from pulsewright.speaking.labels.articulation import nearest_phones
from pulsewright.speaking.labels.context import quinphones
from pulsewright.speaking.labels.derive import derive_questions
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.phonetable import fitting_phone_table
from pulsewright.speaking.labels.questions import rephrased
from pulsewright.speaking.model.trees import Trees

RNG = np.random.default_rng(0)
ANSWERS = RNG.random((3000, 12)) < 0.5
SPARSE = SparseAnswers.of(ANSWERS)
TRUTH = np.column_stack(
    [
        4.0 * (ANSWERS[:, :3].sum(axis=1) == 2) + 3 * (ANSWERS[:, 3] & ANSWERS[:, 4]),
        5.0 * (ANSWERS[:, 5] ^ ANSWERS[:, 0]) + 2 * ANSWERS[:, 5] - 3 * ANSWERS[:, 6],
    ]
)
ENGLISH = "aa ae ah ao aw ax ay b ch d dh eh er ey f g hh ih iy jh k l m n ng ow oy p r s sh t th"
ENGLISH = [*ENGLISH.split(), *"uh uw v w y z zh pau".split()]


def targets(values, heard, seed=1):
    counts = np.zeros(values.shape)
    counts[heard] = 1
    noise = np.random.default_rng(seed).normal(0, 0.5, values.shape)
    return Targets(counts * (values + noise), counts, ANSWERS[:, 0].astype(int))


def forest(given, size=4):
    fitted = join_forests([fit_forest(SPARSE, given, size, np.random.default_rng(0))])
    return Additive.of_ensemble(fitted, ANSWERS.shape[1]), fitted


def error(predicted, values):
    return np.sqrt(np.mean((predicted.reshape(values.shape) - values) ** 2))


def test_a_sum_predicts_as_its_ensemble_and_survives_mapping_mixing_and_storing():
    one, stored = forest(targets(TRUTH, slice(None)))
    other, _ = forest(targets(-TRUTH, slice(500)), size=3)
    said, matrix = one.predict(ANSWERS), np.array([[1.0, 2, 0], [0, -1, 3]])
    assert said == pytest.approx(stored.predict(ANSWERS)[:, 0], abs=1e-4)
    assert one.mapped(matrix, 1).predict(ANSWERS) == pytest.approx(said @ matrix + 1, abs=1e-4)
    mixed, wanted = one.mixed(other, 0.3), 0.7 * said + 0.3 * other.predict(ANSWERS)
    assert mixed.predict(ANSWERS) == pytest.approx(wanted, abs=1e-4)
    assert len(one.mixed(mixed, 0.5).trees.roots) == len(mixed.trees.roots) == 7
    again = as_ensemble([mixed, one], np.full((2, 2), 1e-3))
    assert again.is_consistent(12, 2, 2)
    assert error(again.predict(ANSWERS), np.stack([wanted, said], axis=1)) < 0.05


def test_structural_map_is_the_posterior_of_random_steps_down_the_tree(monkeypatch):
    is_node = np.array([1, 1, 1, 0, 1, 0, 0, 0, 0], dtype=bool)
    tree, values = Trees.breadth_first(np.arange(4), is_node), RNG.normal(size=(5, 2))
    # The last leaf is never heard.
    leaves, weights = RNG.integers(0, 4, (30, 1)), RNG.uniform(0.5, 2, 30)
    residuals = RNG.normal(size=(30, 2)) + leaves
    monkeypatch.setattr(ensembles, "_VARIANCES", np.array([0.7]))
    paths, steps = tree.totals(np.eye(5)), ensembles._step_variances(tree, values)
    prior = (paths.T * steps) @ paths
    prior *= 0.7 / np.average(np.diag(prior)[leaves[:, 0]], weights=weights)
    seen = prior[:, leaves[:, 0]]
    expected = seen @ np.linalg.solve(seen[leaves[:, 0]] + np.diag(1 / weights), residuals)
    found = ensembles.leaf_shifts(tree, values, leaves, weights, residuals)
    assert found == pytest.approx(expected, abs=1e-4)
    assert abs(found[4]).min() > 0.01


def test_a_good_base_beats_the_own_forest_and_a_useless_one_gives_way_to_it():
    speaker = TRUTH @ [[1.3, 0.2], [0, 0.8]] + [10, -4] + 1.5 * ANSWERS[:, :1]
    shares, errors = {}, {}
    for name, taught, count in (("good", TRUTH, 80), ("useless", 3.0 * ANSWERS[:, 10:], 1200)):
        base, _ = forest(targets(taught, slice(None)))
        adaptation = Adaptation([base], np.eye(2), None, SPARSE, 4)
        most, rest = (targets(speaker, at) for at in (slice(count // 2), slice(count // 2, count)))
        shares[name], few = adaptation.own_share([most], [rest]), targets(speaker, slice(count))
        adapted = adaptation.ensemble([few], shares[name]).predict(ANSWERS)
        errors[name] = error(adapted, speaker), error(forest(few)[0].predict(ANSWERS), speaker)
    assert shares["good"] < 0.35 < 0.7 < shares["useless"]
    assert errors["good"][0] < 0.75 * errors["good"][1]


def vowels(factor, rate, size):
    """Return mel-cepstra of spectra with two formants each."""
    hz, peaks = np.linspace(0, rate / 2, 1025), [(300, 2300), (500, 1500), (700, 1100), (400, 900)]
    logs = [
        sum(3 * np.exp(-(((hz / factor - f) / (0.12 * f + 80)) ** 2)) for f in p) for p in peaks
    ]
    return from_power_spectra(np.exp(2 * np.array(logs)), size - 1, mel_warping(rate))


@pytest.mark.parametrize(("rate", "size"), [(8000, 30), (16000, 40), (48000, 56)])
@pytest.mark.parametrize("factor", [1.03**-5, 1, 1.03**6])
def test_warping_finds_and_moves_formants_across_sample_rates(rate, size, factor):
    said, heard = vowels(1, 22050, 40), vowels(factor, rate, size)
    candidates = [warping_matrix((40, size), (22050, rate), each) for each in FORMANT_FACTORS]
    best = best_matrix(candidates, said, heard + 1, np.ones(4))
    assert FORMANT_FACTORS[best] == pytest.approx(factor)
    radians = np.linspace(0, 2 * np.pi * 3500 / rate, 100)
    assert (
        abs(log_amplitude(said @ candidates[best] - heard, radians, mel_warping(rate))).max() < 0.3
    )


def moments(frames, states):
    found = Moments.empty(4, frames.shape[1])
    found.add(frames, states)
    return found


def test_speakers_are_normalised_to_a_vocal_tract_between_theirs():
    states = np.repeat(np.arange(4), 2000)
    spoken = [
        vowels(f, 16000, 40)[states] + shift for f, shift in ((1.03**-3, 0.1), (1.03**3, -0.1))
    ]
    transforms = warpings([moments(each, states) for each in spoken], 16000)
    between = vowels(1, 16000, 40)[states]
    for frames, transform in zip(spoken, transforms, strict=True):
        assert error(transform.of(frames, states), between) < 0.5 * error(sum(spoken) / 2, between)


def test_pitch_is_given_the_average_mean_and_spread_and_stays_unvoiced_where_it_was():
    states, melody = np.zeros(1001, int), np.append(np.tile([-1.0, 1], 500), np.nan)[:, None]
    spoken = [4.7 + 0.1 * melody, 5.3 + 0.3 * melody]
    for frames, transform in zip(
        spoken, scalings([moments(f, states) for f in spoken]), strict=True
    ):
        assert transform.of(frames, states) == pytest.approx(5 + 0.2 * melody, nan_ok=True)


@pytest.mark.parametrize(
    ("alphabet", "pairs"),
    [
        ("ipa", "a:aa iː:iy ʃ:sh tʃ:ch ɲ:n x:hh ɾ:r ʁ:g aɪ:ay ɑ̃:aa tʲ:t β:v ʎ:l sil:pau"),
        ("letters", "é:ey k:k c:k š:sh ш:sh м:m б:b λ:l ü:iy j:y"),
        ("arpabet", "AA1:aa ix:ih dx:d axr:er el:l zh:zh"),
    ],
)
def test_phones_stand_in_for_those_that_are_made_alike(alphabet, pairs):
    wanted = dict(pair.split(":") for pair in pairs.split())
    found, table = (
        nearest_phones(wanted, alphabet, ENGLISH, "arpabet"),
        fitting_phone_table(ENGLISH[:9]),
    )
    for phone, expected in wanted.items():
        assert ("vowel" in table.get(found[phone], ())) == ("vowel" in table.get(expected, ()))
    assert Counter(found[phone] == wanted[phone] for phone in wanted)[False] <= 3, found


def test_a_script_that_tells_no_sounds_has_stand_ins_only_in_its_own_base():
    assert nearest_phones(["ก", "ข"], "letters", ENGLISH, "arpabet") == {}
    assert nearest_phones(["ก", "ข"], "letters", ["ก", "pau"], "letters") == {"ก": "ก"}


def test_rephrased_questions_give_a_phone_the_answers_of_its_stand_in():
    stand_ins = {"x": "k", "c": "k", "k": "s", "a-": "aa", "pau": "pau"}
    own = [*RNG.choice([*stand_ins], 200)]

    def labels(phones):
        return [f"{five}@{at % 3}_1/A:0" for at, five in enumerate(quinphones(phones))]

    theirs = labels([stand_ins[phone] for phone in own])
    questions = derive_questions(theirs, {"consonant": ("k", "s")})
    asked = rephrased(questions, ["k", "s", "aa", "pau"], stand_ins)
    assert np.array_equal(Matcher(asked).answers(labels(own)), Matcher(questions).answers(theirs))
