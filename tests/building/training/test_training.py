import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.workers import Workers
from pulsewright.building.training.clustering import AnswerTable, cluster_streams
from pulsewright.building.training.em import Aligner, Model
from pulsewright.building.training.hsmm import Occupancy, even_boundaries
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.building.training.monophones import first_model, monophone_tying
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.statistics import DURATIONS, Utterance
from pulsewright.speaking.labels.context import phone_contexts
from pulsewright.speaking.labels.derive import derive_questions
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.model.generation import spoken_phones

WEIGHTS = {"mcep": 1.0, "lf0": 0.5}


@pytest.fixture(scope="module")
def planted():
    """Return labels, and utterances from known models: as they are, and 3 frames off."""
    rng = np.random.default_rng(0)
    means = {phone: 2 * rng.standard_normal((5, 4)) for phone in ("pau", "a", "b", "s")}
    utterances, truth, start = [], [], []
    for _ in range(30):
        phones = ["pau", *rng.permutation(["a", "b", "s"]), "pau"]
        lengths = rng.integers(3, 8, 25)
        mcep = np.repeat(np.concatenate([means[phone] for phone in phones]), lengths, axis=0)
        voiced = np.repeat(np.isin(phones, ["a", "b"]).repeat(5), lengths)[:, None]
        lf0 = np.where(voiced, rng.normal(5, 0.1, voiced.shape), np.nan)
        streams = {"mcep": np.float32(rng.normal(mcep, 0.5)), "lf0": np.float32(lf0)}
        utterances.append((phone_contexts(phones), streams))
        truth.append(np.r_[0, np.cumsum(lengths)])
        start.append(even_boundaries(truth[-1][::5] + rng.integers(-3, 4, 6), len(mcep)))
    labels = sorted({context for contexts, _ in utterances for context in contexts})

    def aligned(alignments):
        return [
            Utterance(
                np.searchsorted(labels, own),
                spoken_phones(own),
                streams,
                edges,
                Occupancy.certain(edges),
            )
            for (own, streams), edges in zip(utterances, alignments, strict=True)
        ]

    return labels, aligned(truth), aligned(start)


def reestimated(model, tying, shards, rounds):
    for _ in range(rounds):
        model = model.maximised(map(Aligner(model, tying, WEIGHTS, 120).expect, shards), tying)
    whole = [each for shard in shards for each in shard]
    return model, Aligner(model, tying, WEIGHTS, 120).expect(whole, decode=True).utterances


def test_training_finds_the_planted_phones_and_likelihood_never_falls(planted):
    labels, truth, start = planted
    phones = monophone_tying(labels, WEIGHTS)
    mono, aligned = reestimated(first_model(start, phones, 0.01, Workers()), phones, [start], 6)
    errors = [one.boundaries - other.boundaries for one, other in zip(aligned, truth, strict=True)]
    assert np.mean(np.abs(errors)[:, ::5] <= 1) > 0.95
    answer_table = AnswerTable.of(labels, derive_questions(labels, {}))
    settings = dict.fromkeys(phones, TreeSettings())
    trees = cluster_streams(lambda _: aligned, answer_table, settings, 0.01, Workers())
    assert answer_table.questions[trees[DURATIONS].questions[0]].name == "C-silence"
    leaves = answer_table.tying(trees)
    tied, _ = reestimated(Model.fit(aligned, leaves, 0.01), leaves, [aligned], 6)
    for history in (mono.log_likelihoods, tied.log_likelihoods):
        assert np.diff(history).min() > -1e-6
        assert history[-1] > history[0]


def test_shards_add_up_to_the_whole_even_if_one_is_empty(planted):
    labels, _, start = planted
    tying = monophone_tying(labels, WEIGHTS)
    whole, parts = (
        reestimated(Model.fit(start, tying, 0.01), tying, shards, 1)[0]
        for shards in ([start], [[], start[:7], start[7:]])
    )
    assert parts.log_likelihoods == pytest.approx(whole.log_likelihoods)
    for name in tying:
        for key, values in vars(whole.gaussians[name]).items():
            np.testing.assert_allclose(getattr(parts.gaussians[name], key), values, 1e-9, 1e-12)


def test_an_answer_table_made_in_blocks_gives_every_label_its_own_answers():
    labels = [f"x^x-{'ab'[n % 2]}+x=x/A:{n % 7}/B:{n}" for n in range(9001)]
    answer_table = AnswerTable.of(labels, derive_questions(labels, {}))
    assert len(answer_table.questions) > 10
    assert np.array_equal(answer_table.answers, Matcher(answer_table.questions).answers(labels))


def test_dynamics_are_absent_beside_an_unvoiced_frame():
    seen = with_dynamics(np.float32([[1], [2], [4], [np.nan], [3]]))[:, :, 0]
    np.testing.assert_array_equal(seen[1], [2, 1.5, 1])
    assert np.isnan(seen).sum(axis=1).tolist() == [0, 0, 2, 3, 2]


def test_statistics_give_the_plain_mean_variance_and_voicing(planted):
    labels, truth, _ = planted
    fitted = Model.fit(truth, {"lf0": np.zeros((len(labels), 5), int)}, 0.01).gaussians["lf0"]
    seen = np.concatenate([with_dynamics(u.streams["lf0"]) for u in truth], dtype=float)
    np.testing.assert_allclose(fitted.means[0], np.nanmean(seen, axis=0))
    np.testing.assert_allclose(fitted.variances[0], np.nanvar(seen, axis=0))
    np.testing.assert_allclose(fitted.msd_weights[0], np.isfinite(seen[:, :, 0]).mean(axis=0))


@given(st.lists(st.integers(0, 30), min_size=1, max_size=8), st.integers(0, 100))
def test_every_state_gets_a_frame_whatever_the_labels_say(lengths, spare):
    frames = 5 * len(lengths) + spare
    boundaries = even_boundaries(np.cumsum([0, *lengths]), frames)
    assert (boundaries[0], boundaries[-1], len(boundaries)) == (0, frames, 5 * len(lengths) + 1)
    assert np.diff(boundaries).min() >= 1
