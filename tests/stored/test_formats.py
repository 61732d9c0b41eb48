"""These are files of every format that users have stored. They are never made again."""

import json
import shutil
from pathlib import Path

import pytest

from pulsewright import InputWarning, Voice
from pulsewright.apps.listening.design import read_design
from pulsewright.apps.listening.recipe import load_listening_recipe
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.speaking.text.packs.packfile import read_pack
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import in_process, pulsewright

pytestmark = pytest.mark.filterwarnings("ignore:.*cannot read .Xyz.")
HERE = Path(__file__).parent


def test_a_voice_of_format_2_pauses_as_it_learned():
    labels = in_process("label", "Sume mesu sume", "--voice", HERE / "format2-small.pwv").stdout
    assert [at for at, line in enumerate(labels.split()) if "-pau+" in line] == [0, 5, 14]


def test_a_voice_of_format_3_keeps_its_dialect():
    said = in_process("label", "cesa", "--words", "--voice", HERE / "format3.pwv").stdout
    assert said == "cesa\ts ˈe . s a\n"


def test_a_pack_of_format_1_means_what_it_did():
    assert "16 examples are read" in in_process("language", "test", HERE / "pack1.yaml").stdout


def test_a_voice_of_format_4_reads_by_its_pack():
    voice = Voice.load(HERE / "format4.pwv")
    assert read_voice(HERE / "format4.pwv").reading.pack == read_pack(HERE / "pack1.yaml").stored
    said = in_process("label", "Mz. 2,05 ZZD, 13", "--spoken", "--voice", HERE / "format4.pwv")
    assert said.stdout == "mame me masas es se musas, sem mu.\n"
    with pytest.warns(InputWarning, match="never heard 'f'"):
        assert (voice.say("Xyz suhma").samples == voice.say("Maša suhma").samples).all()
    spelled = voice.say('<say-as interpret-as="characters">m?</say-as>', ssml=True)
    assert "".join(phone.text for phone in spelled.phones[1:-1]) == "emumesem"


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
    in_process("listen", "results", shutil.copytree(HERE / "listening1", tmp_path / "test"))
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
