from itertools import combinations, product

import numpy as np
import pytest

from pulsewright.base.workers import Workers
from pulsewright.building.alignment import flatstart
from pulsewright.building.alignment import lattice as lattices
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.lattice import Choice, Lattice, phone_slots
from pulsewright.building.alignment.verification import mismatches
from pulsewright.building.training.hsmm import Occupancy
from pulsewright.building.training.phone_classes import learn_classes
from pulsewright.building.training.statistics import Utterance

MAYBE_PAUSE = [Choice(()), Choice(("pau",))]
FIRST = {"pau": 0, "a": 1, "b": 4}


@pytest.mark.parametrize("seed", range(6))
def test_the_best_path_is_the_best_of_all_paths(seed):
    slots = [MAYBE_PAUSE, [Choice(("a",)), Choice(("b", "a"), 0.7)], MAYBE_PAUSE, [Choice(("b",))]]
    scores = np.random.default_rng(seed).normal(size=(13, 7)) * 2
    best = (-np.inf, None)
    for choices in product(*slots):
        states = [FIRST[p] + n * (p != "pau") for c in choices for p in c.phones for n in range(3)]
        for cuts in combinations(range(1, 13), len(states) - 1):
            path = np.repeat(states, np.diff([0, *cuts, 13])).tolist()
            best = max(best, (scores[range(13), path].sum() - sum(c.cost for c in choices), path))
    # A noise, whose scores are the last column, here sounds just like silence.
    lattice, scores = Lattice(slots, FIRST), np.column_stack([scores, scores[:, 0]])
    found = lattice.distributions[lattice.best_path(scores, np.zeros(13, int))]
    assert found.clip(0).tolist() == best[1]
    assert lattice.best_path(scores[:5], np.zeros(5, int)) is None


def test_a_narrow_search_near_a_rough_path_finds_the_same(monkeypatch):
    lattice = Lattice([[Choice(("a", "b") * 40)]], FIRST)
    truth = np.repeat(np.arange(240), np.random.default_rng(0).integers(1, 5, 240))
    scores = 5.0 * np.eye(7)[lattice.distributions[truth]]
    monkeypatch.setattr(lattices, "_REACH_NODES", 25)
    rough = np.arange(len(truth)) * 240 // len(truth)
    np.testing.assert_array_equal(lattice.best_path(scores, rough), truth)


@pytest.mark.parametrize("sample_steps", [60_000, 3000])
def test_planted_boundaries_pauses_variants_and_wrong_texts_are_found(sample_steps, monkeypatch):
    monkeypatch.setattr(flatstart, "_SAMPLE_STEPS", sample_steps)
    monkeypatch.setattr(flatstart, "_LEAST_RECORDINGS", 5)
    rng = np.random.default_rng(0)
    sounds = {p: np.r_[-1, rng.normal(size=12)] for p in "abcdefg"} | {"pau": np.r_[-6, [0] * 12]}
    cepstra, scripts, truths = [], [], []
    for _ in range(40):
        slots, choices = [MAYBE_PAUSE], [1]
        for _ in range(4):
            word = [*map(str, rng.permutation([*"bcdef"])[:3])]
            slots += [[Choice(("a", *word)), Choice(("a", "g", *word[1:]), 5)], MAYBE_PAUSE]
            choices += [int(rng.random() < 0.2), int(rng.random() < 0.3)]
        slots[1] = [Choice(("g", *each.phones)) for each in slots[1]]
        phones = [
            p for slot, choice in zip(slots, choices, strict=True) for p in slot[choice].phones
        ]
        lengths = [rng.integers(25, 60) if p == "pau" else rng.integers(5, 14) for p in phones]
        clean = np.repeat([sounds[p] for p in phones], lengths, axis=0)
        cepstra.append((clean + 0.3 * rng.normal(size=clean.shape)).astype(np.float32))
        scripts.append(slots)
        truths.append((choices, 2 * np.cumsum([0, *lengths])))
    scripts[:2] = scripts[1::-1]
    cepstra[2] = cepstra[2][:30]
    fit = FlatStart(cepstra, scripts, Workers(2))
    scores = mismatches(fit)
    assert scores[2] == np.inf
    assert scores[:2].min() > 6 > scores[3:].max()
    for at, (choices, boundaries) in list(enumerate(truths))[3:]:
        aligned = fit.aligned(at)
        assert aligned.choices == choices
        assert np.abs(aligned.boundaries - boundaries).max() <= 4


def test_wrong_texts_are_found_where_half_are_and_a_text_that_repeats_itself_is_not():
    rng = np.random.default_rng(0)
    sounds = {p: np.r_[-1, rng.normal(size=12)] for p in "abcdefghij"} | {
        "pau": np.r_[-6, [0] * 12]
    }
    texts = [[*map(str, rng.choice([*"abcdefghij"], 16))] for _ in range(60)] + [[*"ab" * 8]]
    cepstra = []
    for phones in texts:
        clean = np.repeat([sounds[p] for p in ["pau", *phones, "pau"]], rng.integers(7, 12, 18), 0)
        cepstra.append((clean + 0.8 * rng.normal(size=clean.shape)).astype(np.float32))
    scripts = [phone_slots(phones) for phones in texts[1:31] + texts[30:]]
    scores = mismatches(FlatStart(cepstra, scripts, Workers()))
    assert scores[:30].min() > 6 > scores[30:].max()


def test_phones_that_sound_alike_become_a_class():
    rng = np.random.default_rng(0)
    kinds = {"ж": 0, "ш": 0, "а": 1, "о": 1, "у": 1, "м": 2, "pau": 3}
    centres = 5 * rng.normal(size=(4, 13))
    frames = np.repeat([centres[kind] + rng.normal(size=13) for kind in kinds.values()], 10, axis=0)
    edges, labels = np.arange(0, 71, 2), np.arange(7)
    corpus = [Utterance(labels, labels < 6, {"mcep": frames}, edges, Occupancy.certain(edges))]
    classes = set(learn_classes(corpus, [f"x-{p}+x" for p in kinds]).values())
    assert {("ж", "ш"), ("а", "о", "у")} <= classes
    assert not [members for members in classes if "pau" in members]


def test_one_recordings_long_and_strange_silence_costs_the_others_no_pause():
    rng = np.random.default_rng(0)
    sounds = {p: np.r_[-1, rng.normal(size=12)] for p in "abcdef"} | {"pau": np.r_[-5, [0] * 12]}
    words = [tuple(map(str, rng.permutation([*"abcdef"])[:4])) for _ in range(20)]
    clean = [np.repeat([sounds[p] for p in ("pau", *word, "pau")], 12, axis=0) for word in words]
    cepstra = [(each + 0.3 * rng.normal(size=each.shape)).astype(np.float32) for each in clean]
    cepstra[0] = np.vstack([cepstra[0], np.tile(np.float32([-8.1] + [0] * 12), (20_000, 1))])
    fit = FlatStart(cepstra, [[MAYBE_PAUSE, [Choice(w)], MAYBE_PAUSE] for w in words], Workers())
    assert [fit.aligned(at).choices for at in range(20)] == [[1, 0, 1]] * 20


def test_noises_stay_in_the_pauses_and_words_that_were_taken_for_noises_are_found():
    rng = np.random.default_rng(0)
    sounds = {p: np.r_[-1, rng.normal(size=12)] for p in "abcdefg"} | {"pau": np.r_[-6, [0] * 12]}
    sounds |= {noise: np.r_[0, 2 * rng.normal(size=12)] for noise in ("beep", "tap")}
    cepstra, scripts, truths = [], [], []
    for _ in range(30):
        first, rest = (tuple(map(str, rng.permutation([*"abcdefg"])[:count])) for count in (2, 7))
        heard = ["beep", "pau", *first, "pau", *rest, "pau", "tap"]
        lengths = [rng.integers(35, 50) if p == "pau" else rng.integers(10, 14) for p in heard]
        clean = np.repeat([sounds[p] for p in heard], lengths, axis=0)
        cepstra.append((clean + 0.3 * rng.normal(size=clean.shape)).astype(np.float32))
        scripts.append([MAYBE_PAUSE, [Choice(first)], MAYBE_PAUSE, [Choice(rest)], MAYBE_PAUSE])
        truths.append(np.cumsum([0, *lengths]))
    # Endpoint detection has missed the noises of some, and taken the first word of others for one.
    spans = [slice(0, None)] * 5 + [slice(edges[4], edges[-2]) for edges in truths[5:10]]
    spans += [slice(edges[1], edges[-2]) for edges in truths[10:]]
    fit = FlatStart(cepstra, scripts, Workers(), spans=spans)
    assert mismatches(fit).max() < 6
    for at, edges in enumerate(truths):
        aligned = fit.aligned(at)
        np.testing.assert_allclose(aligned.boundaries[1:-1], 2 * edges[2:-2], atol=4)
        assert {2 * edges[1] - 4, 2 * edges[-2] + 4} <= {*aligned.noises}


def test_no_phone_takes_the_silence_of_a_recording_that_is_noisier_than_the_rest():
    rng = np.random.default_rng(0)
    sounds = {p: np.r_[-1, rng.normal(size=12)] for p in "abcdef"}
    words = [("a", *map(str, rng.permutation([*"bcdef"])[:4])) for _ in range(40)]
    cepstra = []
    for at, word in enumerate(words):
        speech = np.repeat([sounds[p] for p in word], 12, axis=0) + 0.3 * rng.normal(size=(60, 13))
        room = np.r_[-4, sounds["a"][1:]] if at == 0 else np.r_[-7, [0] * 12]
        before, after = room + 0.1 * rng.normal(size=(2, 20, 13))
        cepstra.append(np.vstack([before, speech, after]).astype(np.float32))
    scripts = [[MAYBE_PAUSE, [Choice(word)], MAYBE_PAUSE] for word in words]
    aligned = FlatStart(cepstra, scripts, Workers(), spans=[slice(0, None)] * 40).aligned(0)
    assert aligned.choices == [1, 0, 1]
    np.testing.assert_allclose(aligned.boundaries[[1, -2]], [40, 160], atol=4)
