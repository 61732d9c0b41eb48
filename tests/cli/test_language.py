"""These tests start a pack, test it, and put it into voices, as a speaker of the language would."""

import re
import sys
from dataclasses import replace
from types import SimpleNamespace

import pytest
import yaml

from pulsewright import InputError, InputWarning, Voice
from pulsewright.speaking.text.packs.packfile import read_pack
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.running import ROOT, build, in_process, pulsewright, would_run
from tests.synthetic import write_flat_corpus

BY_LETTERS = ROOT / "tests/stored/format2-small.pwv"
BY_ESPEAK = ROOT / "tests/stored/format3.pwv"
PACK = "format: 1\nlanguage: es\nabbreviations:\n  Ms.: mesa\nexamples:\n  Ms. Su: mesa Su\n"


def saved(path, text=PACK):
    path.write_text(text)
    return path


def spoken(text, *options):
    return in_process("label", text, "--spoken", *options).stdout.strip()


@pytest.mark.parametrize("code", ["en", "es-MX", "no", "ml", "yo", "ja", "ar", "qaa"])
def test_a_new_pack_passes_its_test_and_changes_nothing(code, tmp_path):
    in_process("language", "new", code, "-o", path := tmp_path / "new.yaml")
    assert "its 12 examples are read" in in_process("language", "test", path).stdout
    assert read_pack(path).sections == {}
    content = yaml.safe_load(path.read_text())
    assert content["language"] == code
    assert all(isinstance(text, str) for pair in content["examples"].items() for text in pair)
    # Every entry that it offers is valid as it stands.
    filled = read_pack(saved(path, re.sub(r"(?m)^( +)# ", r"\1", path.read_text())))
    assert {"numbers", "letters", "sounds"} <= {*filled.sections}


def test_the_offered_number_rules_compose(tmp_path):
    in_process("language", "new", "qaa", "-o", path := tmp_path / "new.yaml")
    saved(path, re.sub(r"(?m)^( +)# ", r"\1", path.read_text()))
    said = "two thousand three hundred forty five percent"
    assert spoken("2345 %", "--pack", path).rstrip(".") == said
    with pytest.raises(InputError, match=r"new.yaml, line 1\d: 25\n.*25\n.*twenty five"):
        in_process("language", "test", path)


def test_rules_that_are_half_filled_in_say_no_other_number(tmp_path):
    rules = "numbers:\n  cardinal: {0: o, 1: i, 3: e, 5: u, 9: a, 20: 'mu[ >>]'}"
    pack = saved(tmp_path / "a.yaml", f"format: 1\nlanguage: qaa\n{rules}")
    assert spoken("25, 35.", "--pack", pack) == "mu u, e u."


def test_a_new_pack_lists_the_letters_and_currencies_of_the_corpus(tmp_path):
    write_flat_corpus(corpus := tmp_path / "corpus", count=2)
    (corpus / "take_00.txt").write_text("Ŋá ₦12 [cough]")
    (corpus / "take_01.txt").write_text("y: n # കാ")
    in_process("language", "new", "qaa", "-o", path := tmp_path / "a.yaml", "--corpus", corpus)
    content = yaml.safe_load(re.sub(r"(?m)^( +)# ", r"\1", path.read_text()))
    assert [*content["letters"]] == [*"nyáŋകാ"]
    assert content["currencies"]["₦"] == "naira"


def test_an_edited_pack_is_replaced_only_with_overwrite(tmp_path):
    for code in ("yo", "ml"):
        in_process("language", "new", code, "-o", path := tmp_path / "a.yaml")
    saved(path, edited := path.read_text().replace("  # Dr.", "  Dr."))
    assert "--overwrite" in pulsewright("language", "new", "ml", "-o", path, status=2).stderr
    assert path.read_text() == edited
    in_process("language", "new", "ml", "-o", path, "--overwrite")
    assert path.read_text() != edited


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["new", "Malayalam!", "-o", "a.yaml"], "is no language code"),
        (["new", "ml", "-o", "a.pwv"], "not the name of a .yaml"),
        (["test", "wrong.yaml"], "wrong.yaml, line 3: there is no key 'abreviations'"),
        (["apply", "de.yaml", BY_LETTERS, "-o", "a.pwv"], "line 2: is a pack for 'de'"),
        (["apply", "es.yaml", "labels.pwv", "-o", "a.pwv"], "speaks labels only"),
        (["apply", "es.yaml", BY_LETTERS, "-o", "es.yaml"], "not the name of a .pwv"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(arguments, message, tmp_path):
    saved(tmp_path / "es.yaml")
    saved(tmp_path / "de.yaml", PACK.replace(": es", ": de"))
    saved(tmp_path / "wrong.yaml", PACK.replace("abbr", "abr"))
    write_voice(tmp_path / "labels.pwv", replace(read_voice(BY_LETTERS), reading=None))
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(InputError, match=message):
        in_process("language", *arguments, cwd=tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_pack_and_a_lexicon_are_applied_in_place_and_travel_with_the_voice(tmp_path):
    voice, small = tmp_path / "a.pwv", tmp_path / "small.pwv"
    in_process("language", "apply", saved(tmp_path / "es.yaml"), BY_LETTERS, "-o", voice)
    lexicon = saved(tmp_path / "words.txt", "suma m u s a\n")
    assert "1 new" in in_process("language", "apply", lexicon, voice, "-o", voice).stdout
    wanted = Voice.load(BY_LETTERS).say("mesa musa").samples
    assert (Voice.load(voice).say("Ms. suma").samples == wanted).all()
    assert "examples" not in read_voice(voice).reading.pack
    in_process("export", voice, "-o", small, "--megabytes", 1)
    assert read_voice(small).reading == read_voice(voice).reading


def test_sound_rules_that_a_voice_cannot_use_are_named(tmp_path):
    pack = saved(tmp_path / "es.yaml", f"{PACK}sounds: [{{letters: c, said: s}}]\n")
    with pytest.warns(InputWarning, match="`sounds` are not used"):
        in_process("language", "apply", pack, BY_ESPEAK, "-o", tmp_path / "a.pwv")


def test_label_reads_as_a_build_would_or_by_letters_without_espeak(tmp_path, monkeypatch):
    assert spoken("Ms. Su, 21.", "--pack", saved(tmp_path / "es.yaml")) == "mesa Su, veintiuno."
    arguments = ("label", "cena", "--words", "--language", "es")
    assert in_process(*arguments).stdout == "cena\tθ ˈe . n a\n"
    monkeypatch.setitem(sys.modules, "espeakng_loader", None)
    assert in_process(*arguments).stdout == "cena\tc e . n a\n"


@pytest.fixture(scope="module")
def adapted(tmp_path_factory):
    """This voice has no pack of its own, and is adapted from a base that has one."""
    folder = tmp_path_factory.mktemp("packed")
    base, pack = folder / "base.pwv", saved(folder / "es.yaml")
    in_process("language", "apply", pack, BY_LETTERS, "-o", base)
    write_flat_corpus(folder / "corpus", count=8)
    arguments = ["--corpus", folder / "corpus", "--out", folder / "out", "--base", base]
    arguments += ["--set", "excitations=mixed-phase", "--set", "text.language=es"]
    build(*arguments)
    return SimpleNamespace(out=folder / "out", pack=pack, arguments=arguments)


def test_an_adapted_voice_and_a_mix_keep_the_pack(adapted, tmp_path):
    voice, mix = adapted.out / "voice.pwv", tmp_path / "mix.pwv"
    in_process("mix", BY_LETTERS, voice, "--share", 0.2, "-o", mix)
    assert spoken("Ms. Su.", "--voice", voice) == spoken("Ms. Su.", "--voice", mix) == "mesa Su."


def test_the_report_names_the_letters_that_were_never_recorded(adapted):
    page = (adapted.out / "report.html").read_text()
    assert "Record the letters that it lacks" in page
    assert "c (cero)" in page


def test_a_build_runs_again_only_if_the_rules_of_its_pack_change(adapted, tmp_path):
    pack = saved(tmp_path / "own.yaml", f"# A note.\n{PACK}  Ms. Mu: mesa Mu\n")
    arguments = [*adapted.arguments, "--set", f"text.pack={pack}"]
    assert would_run(*arguments) == []
    saved(pack, PACK.replace("mesa", "musa"))
    assert {"label", "voice"} <= {*would_run(*arguments)}
