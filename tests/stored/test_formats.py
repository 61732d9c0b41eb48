"""Files of every format that users have stored. They are never made again."""

import json
import shutil
from pathlib import Path

import pytest

from pulsewright import Voice
from pulsewright.apps.listening.design import read_design
from pulsewright.apps.listening.recipe import load_listening_recipe
from pulsewright.building.workflow.loading import load_recipe
from tests.running import pulsewright

HERE = Path(__file__).parent


@pytest.mark.parametrize(
    ("excitation", "level"),
    [
        ("pulse-noise", 0.07715),
        ("mixed", 0.07733),
        ("state-filter-coloured", 0.07452),
        ("multipulse", 0.07425),
    ],
)
def test_a_voice_of_format_1_speaks_as_it_did(excitation, level):
    samples, rate = Voice.load(HERE / "format1.pwv").say("Xyz ší mesu.", excitation=excitation)
    assert (len(samples), rate) == (13120, 8000)
    assert samples.std() == pytest.approx(level, rel=0.01)


@pytest.mark.parametrize(
    ("excitation", "level"),
    [
        ("single-pulse", 0.0597),
        ("pulse-library", 0.0597),
        ("frequency-mixed", 0.065),
        ("uniform", 0.065),
        ("events", 0.065),
    ],
)
def test_a_voice_of_format_1_with_ensembles_speaks_as_it_did(excitation, level):
    samples, _ = Voice.load(HERE / "format1-all.pwv").say("Sume mesu.", excitation=excitation)
    assert len(samples) == 11000
    assert samples.std() == pytest.approx(level, rel=0.01)


@pytest.mark.parametrize(
    ("name", "excitation", "length", "level"),
    [
        ("format2.pwv", "mixed-phase", 11680, 0.0664),
        ("format2.pwv", "units-psola", 11680, 0.0555),
        ("format2.pwv", "units-frequency-mixed", 11680, 0.0588),
        ("format2.pwv", "units-events", 11680, 0.0533),
        ("format2-small.pwv", "mixed-phase", 11760, 0.0671),
    ],
)
def test_a_voice_of_format_2_speaks_as_it_did(name, excitation, length, level):
    samples, _ = Voice.load(HERE / name).say("Sume mesu.", excitation=excitation)
    assert len(samples) == length
    assert samples.std() == pytest.approx(level, rel=0.02)


def test_a_voice_of_format_2_pauses_as_it_learned():
    labels = pulsewright("label", "Sume mesu sume", "--voice", HERE / "format2-small.pwv").stdout
    assert [at for at, line in enumerate(labels.split()) if "-pau+" in line] == [0, 5, 14]


def test_a_voice_of_format_3_speaks_its_dialect_as_it_did():
    samples, _ = Voice.load(HERE / "format3.pwv").say("Sume mesa.")
    assert len(samples) == 10000
    assert samples.std() == pytest.approx(0.0771, rel=0.02)
    said = pulsewright("label", "cesa", "--words", "--voice", HERE / "format3.pwv").stdout
    assert said == "cesa\ts ˈe . s a\n"


def test_a_list_of_installed_voices_of_format_1_is_offered_to_speech_dispatcher(tmp_path):
    shutil.copy(HERE / "installed1.json", tmp_path / "voices.json")
    shutil.copy(HERE / "format2-small.pwv", tmp_path / "format2-small.voice")
    answers = pulsewright("speechd-module", tmp_path, input="INIT\nLIST VOICES\nQUIT\n").stdout
    assert "200-format2-small\t" in answers


def test_a_recipe_of_format_1_means_what_it_did():
    recipe = load_recipe(str(HERE / "format1.yaml"))
    assert recipe.text.lexicon == str(HERE / "format1.txt")
    assert (recipe.use_labels, recipe.features.mcep.order) == (False, 12)
    assert recipe.excitation_settings["multipulse"]["pulses"] == 10
    assert recipe.streams["lf0"].mdl_factor == 5
    assert load_recipe(str(HERE / "format1-all.yaml")).ensemble.size == 2
    assert load_recipe(str(HERE / "format2.yaml")).generation.question_rise == 4


def test_a_listening_recipe_of_format_1_means_what_it_did():
    recipe = load_listening_recipe(str(HERE / "listening1" / "recipe.yaml"))
    assert (recipe.kind, recipe.both_orders, recipe.null_pairs, recipe.checks) == (
        "ccr",
        True,
        1,
        1,
    )
    assert (recipe.title, recipe.choices[0]) == ("Hörtest", "+3")


def test_simulated_answers_of_format_1_give_the_results_that_they_did(tmp_path):
    pulsewright("listen", "results", shutil.copytree(HERE / "listening1", tmp_path / "test"))
    found = json.loads((tmp_path / "test/results/results.json").read_text())
    assert found["listeners"] == {"counted": [1, 2], "failed": [3], "unfinished": [4]}
    assert [(name, it["mean"]) for name, it in found["scores"].items()] == [
        ("xenon", 2),
        ("yttrium", -2),
    ]
    assert "Grüße" in (tmp_path / "test/results/listeners.csv").read_text()


def test_a_listening_test_and_recipe_of_format_2_keep_their_words_and_anchors():
    design = read_design(HERE / "listening2")
    assert (design.systems[1:], design.compared) == (
        ["natural", "anchor", "anchor-7khz"],
        ["xenon"],
    )
    for recipe in (design.recipe, load_listening_recipe(str(HERE / "listening2/recipe.yaml"))):
        assert (recipe.language, recipe.direction, recipe.wording.next) == ("he", "rtl", "הבא")
