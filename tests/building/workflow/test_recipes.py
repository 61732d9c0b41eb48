import re
from pathlib import Path

import pytest

from pulsewright.base.errors import InputError
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.recipe import default_values
from tests.running import ROOT


@pytest.fixture
def load(tmp_path):
    def load(text, *settings):
        (tmp_path / "mine.yaml").write_text(text)
        return load_recipe(str(tmp_path / "mine.yaml"), settings, Path("corpus"))

    return load


@pytest.mark.parametrize("path", sorted(ROOT.glob("recipes/*.yaml")), ids=lambda path: path.stem)
def test_bundled_recipes_load_by_name(path):
    assert load_recipe(path.stem, corpus=Path("corpus")).format == 1


@pytest.mark.parametrize(
    ("text", "settings"),
    [
        ("streams:\n  lf0:\n    mdl_factor: 0.5", []),
        ("streams:\n\tlf0: {mdl_factor: 5e-1}\ndurations:\n", []),
        ("streams.lf0.mdl_factor: \u201c0.5\u201d", []),
        ("durations: &d {mdl_factor: 1}\nstreams: {lf0: {<<: *d, mdl_factor: .5}}", []),
        ("streams: {lf0: {mdl_factor: 3}}", ["streams.lf0.mdl_factor=0.5"]),
        ("", ["streams={lf0: {mdl_factor: 0.5}}"]),
    ],
)
def test_one_setting_changes_and_the_others_keep_their_defaults(load, text, settings):
    expected = load("").model_dump()
    expected["streams"]["lf0"]["mdl_factor"] = 0.5
    assert load(text, *settings).model_dump() == expected


@pytest.mark.parametrize("name", ["no", "010", "2026-01-02", "1.10"])
def test_a_folder_keeps_a_name_that_looks_like_a_number(load, name):
    assert Path(load(f"out: {name}").out).name == name


def test_choosing_excitations(load):
    assert load("").default_excitation == "mixed-phase"
    assert load("excitations: [mixed, uniform]").default_excitation == "uniform"
    assert {"pulse-noise", "mixed"} <= set(load("", "excitations=all").excitations)
    only = load("", "excitations=[pulse-noise]")
    assert (only.excitations, only.default_excitation) == (["pulse-noise"], "pulse-noise")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("seed: 1\nexitations: [mixed]", "line 2.*Did you mean 'excitations'"),
        ("training:\n  tied_round: 3", "line 2.*Did you mean 'training.tied_rounds'"),
        ("tied_rounds: 3", "Did you mean 'training.tied_rounds'"),
        ("streams: {mcpe: {weight: 1}}", "Did you mean 'streams.mcep'"),
        ("text: {language: German.}", "is no language code"),
        ("text: {encoding: base64}", "line 1: There is no encoding"),
        ("excitations: [mixd]", "Did you mean 'mixed'"),
        ("excitations: []", "'excitations' cannot be"),
        ("\nsample_rate: 4000", "line 2: 'sample_rate' cannot be '4000'.*8000"),
        ("durations: {mdl_factor: nan}", "durations.mdl_factor"),
        ("excitation_settings: {mixed: {hnr_offset_db: 99}}", "mixed.hnr_offset_db' cannot be"),
        ("seed: 1\nseed: 2", "line 2.*twice"),
        ("seed: [1", "line 1: is not YAML"),
        ("seed:1", "a space after each colon"),
        ("seed: &a [*a]", "takes a value"),
        ("[" * 5000, "is not YAML"),
        ("format: 2\nnovelty: 1", "format 2.*newer release"),
        ("streams: {mcep: {weight: 0}}", "must steer"),
        ("default_excitation: events", "not among"),
        ("questions: missing.hed", "no file 'missing.hed'"),
        ("#" * 200_000, "larger than"),
    ],
    ids=lambda value: value[:25],
)
def test_a_bad_recipe_is_refused_with_its_place_and_cure(load, text, message):
    with pytest.raises(InputError, match=f"mine.yaml.*{message}"):
        load(text)


def test_a_bad_setting_is_named(load):
    with pytest.raises(InputError, match=r"--set sead=1.*Did you mean 'seed'"):
        load("", "sead=1")


def test_the_manual_explains_every_key():
    def leaves(tree):
        for name, value in tree.items():
            yield from leaves(value) if isinstance(value, dict) else [name]

    manual = "".join((ROOT / f"docs/{name}.md").read_text() for name in ("recipes", "excitations"))
    documented = re.findall(r"^\| `(?:\S*\.)?(\w+)`", manual, re.M)
    assert set(leaves(default_values())) <= set(documented)
