"""`en` is taken wherever a voice is, and a small English corpus adapts it unasked."""

import json
import shutil
from types import SimpleNamespace

import numpy as np
import pytest
import yaml

from pulsewright import InputError, Voice
from pulsewright.apps.listening.sources import gather_sources
from pulsewright.apps.speechd.configuration import Configuration
from pulsewright.apps.speechd.installation import Installation
from pulsewright.base.bundled import VOICE_FILE, find_voice
from pulsewright.building.corpus.selection.bundled_base import choose_base
from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.building.evaluation.origins import voice_origin
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.text.settings import Reading
from tests.running import ROOT, build, in_process, would_run

CREDITS = VOICE_FILE.with_suffix(".txt").read_text(encoding="utf-8").strip()
OTHER = ROOT / "tests/stored/format2.pwv"
ENGLISH, QUICK = Reading("english", "en"), "--set=excitations=pulse-noise"
ANNOUNCED = "adapted from the bundled voice `en`"


def test_it_is_small_and_speaks_beside_a_folder_of_its_name(tmp_path):
    assert VOICE_FILE.stat().st_size <= 4e6
    (tmp_path / "en").mkdir()
    assert "Wrote" in in_process("say", "en", "Hello.", "-o", "a.wav", cwd=tmp_path).stdout
    assert "hh" in in_process("label", "--voice", "en", "--words", "Hello.", cwd=tmp_path).stdout
    with pytest.raises(InputError, match="Is a directory"):
        in_process("info", "en/", cwd=tmp_path)


def test_a_file_of_its_name_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert Voice.load("en").info()["credits"] == CREDITS
    shutil.copy(OTHER, "en")
    assert Voice.load("en").info() == Voice.load(OTHER).info()
    assert load_recipe("default", corpus=tmp_path, base="en").base == str(tmp_path / "en")


def test_copies_keep_its_credits_and_none_replaces_it(tmp_path, monkeypatch):
    (tmp_path / "words.txt").write_text("tomato T AH0 M AA1 T OW2\n")
    applying = ("language", "apply", "words.txt", "en", "-o")
    in_process(*applying, "copy.pwv", cwd=tmp_path)
    assert Voice.load(tmp_path / "copy.pwv").info()["credits"] == CREDITS
    # The copy stands in for the bundled file, which a failing test must not spoil.
    monkeypatch.setattr("pulsewright.base.outputs.VOICE_FILE", tmp_path / "copy.pwv")
    with pytest.raises(InputError, match="is the bundled voice, and would be lost"):
        in_process(*applying, "copy.pwv", cwd=tmp_path)


def test_it_is_installed_and_removed_by_its_name(tmp_path):
    (usual := tmp_path / "usual.conf").write_text("LogLevel 3\n")
    installation = Installation(tmp_path / "share", Configuration(tmp_path / "own.conf", usual))
    assert installation.add(find_voice("en")) == "en"
    catalogue = json.loads((tmp_path / "share/pulsewright/voices/voices.json").read_text())
    assert catalogue["voices"]["en"]["source"] == "en"
    assert installation.remove(find_voice("en")) == "en"


def test_it_speaks_in_a_listening_test(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "en").mkdir()
    (text := tmp_path / "text.txt").write_text("Hello.\n")
    facts = gather_sources(["ours=en"], None, text, None).facts
    assert {each.voice for each in facts.values()} == {"en"}


@pytest.mark.parametrize(
    ("settings", "reading", "minutes", "adapts"),
    [
        ("sample_rate=48000", ENGLISH, 1, True),
        ("seed=0", ENGLISH, 60, False),
        ("base=en", ENGLISH, 60, True),
        ("base=none", ENGLISH, 1, False),
        ("base=null", ENGLISH, 1, False),
        ("ensemble.size=0", ENGLISH, 1, False),
        (f"questions={__file__}", ENGLISH, 1, False),
        (f"phone_table={__file__}", ENGLISH, 1, False),
        ("streams.hnr.weight=1", ENGLISH, 1, False),
        ("training.monophone_rounds=2", ENGLISH, 1, False),
        ("controlled=true", ENGLISH, 1, False),
        ("speaker=all", ENGLISH, 1, False),
        ("seed=0", None, 1, False),
        ("seed=0", Reading("english", "en", "phones"), 1, False),
        ("seed=0", Reading("graphemes", "en"), 1, False),
        ("seed=0", Reading("espeak", "en-GB"), 1, True),
        (f"text.lexicon={__file__}", Reading("espeak", "en-GB"), 1, False),
        ("seed=0", Reading("espeak", "it-CH"), 1, True),
        ("seed=0", Reading("espeak", "it-CH"), 3, False),
        ("seed=0", Reading("espeak", "es-MX"), 1, False),
        ("seed=0", Reading("espeak", "vi"), 0, False),
    ],
)
def test_it_is_chosen_only_where_it_helps_and_undoes_nothing(settings, reading, minutes, adapts):
    corpus = load_recipe("default", [settings], ROOT).as_corpus()
    assert choose_base(corpus, reading, 60 * minutes) == (VOICE_FILE if adapts else None)


@pytest.mark.parametrize("name", ["papers", "demo", "base-en", "base-arctic"])
def test_recipes_for_comparing_and_for_bases_do_not_adapt(name):
    assert choose_base(load_recipe(name, corpus=ROOT).as_corpus(), ENGLISH) is None


@pytest.fixture(scope="module")
def few(tmp_path_factory):
    """The bundled voice reads nine sentences, lower and as a larger speaker, to be built from."""
    folder, voice = tmp_path_factory.mktemp("few"), Voice.load("en")
    for number, text in enumerate(english_prompts()[:9]):
        speech = voice.say(text, pitch=-5, formant=0.9)
        noise = 1e-4 * np.random.default_rng(number).standard_normal(len(speech.samples))
        write_wav(folder / f"ben/{number}.wav", speech.samples + noise, speech.sample_rate)
        (folder / f"ben/{number}.txt").write_text(text)
    corpus, out = folder / "ben", folder / "out"
    said = build("--corpus", corpus, "--out", out, QUICK)
    return SimpleNamespace(corpus=corpus, out=out, said=said)


def test_a_few_english_sentences_adapt_it_and_everything_says_so(few):
    info = Voice.load(few.out / "voice.pwv").info()
    assert (info["adapted"], info["credits"]) == (True, CREDITS)
    assert ANNOUNCED in few.said.stderr
    assert "will be rough" not in few.said.stderr
    assert ANNOUNCED in in_process("check", few.corpus).stdout
    assert "--base en" in in_process("check", few.corpus, "--set=base=none").stdout
    assert "the bundled en" in (few.out / "report.html").read_text()
    provenance = json.loads((few.out / "provenance.json").read_text())
    assert provenance["base_digest"] == voice_origin(VOICE_FILE)


def test_its_recipe_builds_the_same_and_nothing_names_the_installation(few):
    assert yaml.safe_load((few.out / "recipe.yaml").read_text())["base"] == "en"
    for path in (few.out / name for name in ("recipe.yaml", "manifest.json", "report.html")):
        assert str(VOICE_FILE.parent) not in path.read_text()
    assert would_run(few.out / "recipe.yaml") == []
    assert "align" in would_run(few.out / "recipe.yaml", "--base", "none")


def test_no_variant_of_a_sweep_adapts_if_one_cannot(few, tmp_path):
    def bases(sweep):
        out = tmp_path / sweep
        build("--corpus", few.corpus, "--out", out, QUICK, "--sweep", sweep, "--until=corpus")
        return {yaml.safe_load(path.read_text())["base"] for path in out.glob("*/recipe.yaml")}

    assert bases("seed=1,2") == {"en"}
    assert bases("ensemble.size=0,2") == {"none"}
