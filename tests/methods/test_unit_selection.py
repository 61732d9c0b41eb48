"""These test the inventory, and the choice of units from it."""

from itertools import product

import numpy as np
import pytest

from pulsewright.base.archive import write_archive
from pulsewright.methods.units import selection
from pulsewright.methods.units.inventory import COARSE, STEPS, Inventory, States, unit_bounds
from pulsewright.methods.units.selection import GENERATED, Search
from pulsewright.methods.units.training.pruning import most_typical, most_varied, stored_bytes
from pulsewright.speaking.excitation.interface import concatenated
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.model.states import phone_codes
from tests.methods.aligned import RATE, SENTENCES, corpus, inventory, learn, recording


def chosen(target, learned=None, **settings):
    method = make_trainer("units-psola", {"voiceless": "real"} | settings, RATE)
    return method.choose(target, Inventory.of(learned or inventory("units-psola")))


def unheard():
    return States.of(recording(SENTENCES).parameters)


def pairs_of(arrays):
    own = Inventory.of(arrays).states
    crossing = np.flatnonzero((own["places"] == 0) & (own["follows"] == 1))
    return [
        *zip(own["phones"][crossing - 1].tolist(), own["phones"][crossing].tolist(), strict=True)
    ]


@pytest.mark.parametrize("unit", ["state", "half-phone", "diphone"])
def test_a_sentence_of_the_corpus_is_chosen_whole(unit):
    learned, target = learn("units-psola", corpus()[:4], unit=unit), recording(2).parameters
    assert chosen(States.of(target), learned, unit=unit).tolist() == list(range(120, 180))


def test_units_are_of_the_right_phones_and_are_joined_only_at_their_ends():
    target, states = unheard(), Inventory.of(inventory("units-psola")).states
    rows = chosen(target, generated_cost=1e5, join_weight=0)
    np.testing.assert_array_equal(states["phones"][rows], target.phones)
    np.testing.assert_array_equal(states["places"][rows], np.arange(60) % 5)
    assert {(at + 1) % 5 for at in np.flatnonzero(np.diff(rows) != 1)} == {0, 2}


def test_the_join_cost_makes_fewer_joins():
    free, dear = (chosen(unheard(), join_weight=w, generated_cost=1e5) for w in (0, 50))
    assert np.sum(np.diff(dear) != 1) < 0.6 * np.sum(np.diff(free) != 1)


def test_the_search_finds_the_cheapest_of_all_paths():
    own, target = (
        Inventory.of(inventory("units-psola")),
        States(*(part[5:15] for part in unheard())),
    )
    bounds, columns = unit_bounds(10, "half-phone"), []
    for first, stop in zip(bounds, bounds[1:], strict=False):  # noqa: RUF007
        units = selection._find(
            own, target.phones[first], target.phones[first], first % 5, stop - first
        )
        weights = np.minimum(target.frames[first:stop], 10) / 3
        costs = sum(
            f(units, target, first, weights)
            for f in (selection._sound_costs, selection._prosody_costs)
        )
        columns.append(
            [*zip(units.firsts, units.firsts + stop - first, costs, *units.edges, strict=True)]
        )

    def total(path):
        joins = (
            (one[1] != other[0]) * (((one[4] - other[3]) ** 2).sum() + 1 / 3)
            for one, other in zip(path, path[1:], strict=False)  # noqa: RUF007
        )
        return sum(unit[2] for unit in path) + 0.5 * sum(joins)

    best = min(product(*columns), key=total)
    found = Search(own, 0.5, 1e5).best_states(target, bounds, np.zeros(4, dtype=bool))
    assert found[bounds[:-1]].tolist() == [unit[0] for unit in best]


def test_a_phone_that_the_corpus_lacks_or_that_fits_badly_is_generated():
    own = States.of(recording(2).parameters)
    lacking, odd = own._replace(phones=own.phones.copy()), own._replace(means=own.means.copy())
    lacking.phones[20:25] = phone_codes(["zh"])
    odd.means[20:25, 4:8] += 2
    for target in (lacking, odd):
        assert np.flatnonzero(chosen(target) == GENERATED).tolist() == list(range(20, 25))


def test_pauses_and_voiceless_sounds_can_be_left_to_generation():
    target = States.of(recording(2).parameters)
    is_generated = chosen(target, voiceless="generated") == GENERATED
    is_voiceless = np.isin(target.phones, phone_codes(["pau", "s", "sh"]))
    assert np.mean(is_generated == is_voiceless) > 0.85


def test_an_unusual_pitch_or_rate_is_no_bad_fit():
    own = States.of(recording(2).parameters)
    own.means[:, 0] += 1
    assert GENERATED not in chosen(own._replace(frames=own.frames * 5))


def test_one_example_of_each_diphone_is_kept():
    learned = learn("units-events", corpus(), examples=1)
    assert sorted(pairs_of(learned)) == sorted({*pairs_of(inventory("units-psola"))})


def test_the_example_is_the_most_typical():
    one = Inventory.of(learn("units-psola", corpus()[:1]))
    copies = Inventory.of(concatenated([one.to_arrays()] * 3))
    copies.states["means"][:, 5] = np.repeat([-30, 2, 30], len(one))
    assert set(most_typical(copies, "diphone", 1).states["means"][:, 5]) == {2}


@pytest.mark.parametrize(
    ("name", "megabytes"), [("units-psola", 0.2), ("units-frequency-mixed", 0.1)]
)
def test_the_size_in_the_file_is_bounded(name, megabytes, tmp_path):
    learned = learn(name, corpus() * 2, megabytes=megabytes)
    write_archive(
        tmp_path / "a", {f"excitations/{name}/{k}": a for k, a in learned.items()}, compress=True
    )
    assert 0.6 < (tmp_path / "a").stat().st_size / (1e6 * megabytes) <= 1
    assert make_trainer(name, {}, RATE).is_sound(learned, 1, {})


def test_pruning_keeps_variety_rather_than_repeats():
    parts = [learn("units-psola", [each]) for each in corpus()[:3]]
    whole = Inventory.of(concatenated([parts[0]] * 4 + parts[1:]))
    kept = most_varied(whole, 3.2 * max(stored_bytes(part) for part in parts))
    assert {*pairs_of(kept.to_arrays())} == {*pairs_of(whole.to_arrays())}
    assert len(kept) < len(whole)


def test_stored_features_are_within_a_step_of_the_measured_ones():
    own, states = States.of(recording(0).parameters), Inventory.of(inventory("units-psola")).states
    assert abs(states["means"][:60] - own.means / STEPS).max() < 0.501
    assert abs(states["edges"][:60:5, 0] - own.edges[::5, 0] / STEPS[:COARSE]).max() < 0.501
