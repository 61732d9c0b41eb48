import json
from functools import cache

import numpy as np
import pytest
from scipy import stats

from pulsewright.building.analysis.pitch import PitchRange
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.evaluation.distances import Analyser, Analysis, distances
from pulsewright.building.evaluation.dtw_kernels import dtw_path
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.evaluation.scores import SCORES, scores_document
from pulsewright.speaking.engine.voice import Voice
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import ROOT

ANALYSER = Analyser(16000, PitchRange(60, 400), "rapt")


@pytest.mark.parametrize("shape", [(1, 1), (1, 6), (7, 1), (9, 14), (14, 9)])
def test_warping_finds_the_cheapest_path(shape):
    first, second = (np.random.default_rng(n).standard_normal((n, 3)) for n in shape)

    @cache
    def cheapest(i, j):
        before = [
            cheapest(a, b) for a, b in ((i - 1, j), (i, j - 1), (i - 1, j - 1)) if min(a, b) >= 0
        ]
        return np.linalg.norm(first[i] - second[j]) + min(before, default=0)

    own, other = dtw_path(first, second)
    assert (own[0], other[0], own[-1] + 1, other[-1] + 1) == (0, 0, *shape)
    total = np.linalg.norm(first[own] - second[other], axis=1).sum()
    assert total == pytest.approx(cheapest(shape[0] - 1, shape[1] - 1))


def test_planted_differences_are_measured():
    mcep, speech = np.random.default_rng(0).standard_normal((100, 25)), np.arange(100) < 80
    natural = Analysis(np.full(100, 100.0), mcep, speech)
    f0_hz = np.where(np.arange(100) < 20, 0, 100 * 2 ** (1 / 12))
    shifted = mcep + 9 * np.eye(25)[0] + 0.1 * np.eye(25)[3]
    slower = Analysis(np.repeat(f0_hz, 2), np.repeat(shifted, 2, axis=0), np.repeat(speech, 2))
    expected = {
        "mcd_db": 0.6142,
        "voicing_error_percent": 25,
        "f0_error_cents": 100,
        "variance_ratio": 1,
    }
    assert distances(natural, slower) == pytest.approx(expected, rel=1e-3)
    flatter = distances(natural, Analysis(0 * f0_hz, 0.9 * mcep, speech))
    assert flatter["variance_ratio"] == pytest.approx(0.81)
    assert "f0_error_cents" not in flatter


def test_a_held_out_recording_is_aligned_through_long_silence(built):
    voice, contexts = read_voice(built.voice), read_labels(built.labels).contexts
    samples = read_speech(built.corpus / "wav" / f"{built.labels.stem}.wav", 16000)
    padded = np.concatenate([np.resize(samples[:800], 32000), samples])
    found = HeldOut(voice, contexts, padded, ANALYSER).boundaries[::STATES] / 200 - 2
    assert np.median(abs(found - built.truth[built.labels.stem])) < 0.015


def test_duration_error_grows_with_a_planted_change_of_rate(built):
    voice, labels = read_voice(built.voice), Labels(read_labels(built.labels).contexts, None)
    say = Voice(voice).say
    own, slow = (say(labels=labels, excitation="mixed", rate=r).samples for r in (1, 2 / 3))
    same, slower = (
        HeldOut(voice, labels.contexts, it, ANALYSER).scores("mixed", own) for it in (own, slow)
    )
    assert [same["mcd_db"], same["f0_error_cents"]] == pytest.approx([0, 0], abs=1e-9)
    assert same["duration_error_ms"] < 15 < 40 < slower["duration_error_ms"]


def test_nothing_to_measure_is_said_and_is_never_nan(built):
    voice, contexts = read_voice(built.voice), read_labels(built.labels).contexts
    noise = 0.1 * np.random.default_rng(0).standard_normal(3200)
    found = HeldOut(voice, contexts, noise, ANALYSER).scores("mixed", np.zeros(8000))
    document = scores_document({"mixed": {"hiss": found}, "other": {}}, ["other"])
    mixed, other = json.loads(json.dumps(document, allow_nan=False))["excitations"].values()
    assert [name for name, each in mixed.items() if each["mean"] is not None] == [
        "mcd_db",
        "voicing_error_percent",
    ]
    assert all(each["note"] and each["interval"] is None for each in mixed.values())
    assert "no frame is voiced" in mixed["f0_error_cents"]["note"]
    assert all("no sentence" in each["note"] for each in other.values())


def test_intervals_are_scipys():
    values = [5.0, 5.5, 6.25, 4.75]
    document = scores_document({"a": {str(v): {"mcd_db": v} for v in values}}, [])
    interval = document["excitations"]["a"]["mcd_db"]["interval"]
    assert interval == pytest.approx(stats.ttest_1samp(values, 0).confidence_interval())


def test_every_score_is_defined():
    text = (ROOT / "docs/report.md").read_text()
    assert [name for name in SCORES if f"`{name}`" not in text] == []
