from collections import Counter

import pytest

from pulsewright.apps.listening.design import schedule
from tests.apps.listening.rig import KINDS, make

THREE = ("xenon", "yttrium", "zircon")


def counted(design, listener):
    return [trial for trial in schedule(design, listener) if trial.role == "test"]


@pytest.mark.parametrize("kind", KINDS)
def test_the_seed_and_the_listener_decide_the_order(kind, systems, tmp_path):
    one, same, other = (
        make(systems, tmp_path / str(at), kind, "sentences=8", f"seed={seed}")
        for at, seed in enumerate((0, 0, 1))
    )
    assert one == same
    assert schedule(one, 1) == schedule(same, 1) != schedule(other, 1)
    assert schedule(one, 1) != schedule(one, 3)
    practice, *rest = schedule(one, 1)
    assert practice.role == "practice"
    assert practice.sentence not in {trial.sentence for trial in rest}
    assert sum(trial.role == "check" for trial in rest) == (0 if kind == "mushra" else 2)


def test_sides_are_balanced_within_a_listener_and_mirrored_in_the_next(systems, tmp_path):
    design = make(systems, tmp_path, "ab", "sentences=10", names=THREE)
    first, second = schedule(design, 5)[1:], schedule(design, 6)[1:]
    assert [*Counter(trial.systems for trial in counted(design, 5)).values()] == [5] * 6
    assert len({(t.sentence, frozenset(t.systems)) for t in counted(design, 5)}) == 30
    assert second == [trial._replace(systems=trial.systems[::-1]) for trial in first[::-1]]


def test_a_long_test_is_shared_out_evenly(systems, tmp_path):
    design = make(systems, tmp_path, "ccr", "sentences=10", "max_trials=6", names=THREE)
    shares = [counted(design, listener) for listener in range(1, 11)]
    assert all(len({trial.systems for trial in share}) == len(share) == 6 for share in shares)
    assert len({trial for share in shares for trial in share}) == 60


def test_in_mushra_each_system_takes_each_place(systems, tmp_path):
    design = make(systems, tmp_path, "mushra", "sentences=10", names=THREE)
    places = Counter(each for trial in counted(design, 1) for each in enumerate(trial.systems))
    assert {system for _, system in places} == {*THREE, "natural", "anchor"}
    assert [*places.values()] == [2] * 25
