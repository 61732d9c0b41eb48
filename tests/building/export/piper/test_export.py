"""These tests run `pulsewright export` for Piper's format, and the graph that it writes."""

import json
import re
import shutil
import tarfile
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import onnx
import pytest

from pulsewright import InputError, Voice
from pulsewright.speaking.voice.pwv import read_voice, write_voice
from tests.building.export.piper.rig import BY_ESPEAK, BY_LETTERS, STORED, ids_of, session_of, speak
from tests.running import in_process, pulsewright


def exported(voice, path, *options):
    printed = in_process("export", voice, "-o", path, *options).stdout
    config = json.loads(path.with_suffix(".onnx.json").read_text("ascii"))
    ids = {symbol: number for symbol, [number] in config["phoneme_id_map"].items()}
    return SimpleNamespace(
        path=path,
        size=path.stat().st_size,
        printed=printed,
        config=config,
        ids=ids,
        session=session_of(path),
    )


@pytest.fixture(scope="module")
def anna(tmp_path_factory):
    return exported(BY_ESPEAK, tmp_path_factory.mktemp("piper") / "anna.onnx")


def test_the_graph_has_only_standard_operators_of_opset_17(anna):
    model = onnx.load(anna.path)
    onnx.checker.check_model(model, full_check=True)
    assert [(each.domain, each.version) for each in model.opset_import] == [("", 17)]
    assert (model.ir_version, [*model.functions]) == (8, [])
    assert [each.name for each in model.graph.input] == ["input", "input_lengths", "scales"]


def test_the_command_says_how_to_install_it_in_each_host(anna):
    for words in ("piper -m", "/share/piper", "Install from SD Card", "sherpa-onnx", "anna.tar.gz"):
        assert words in anna.printed


@pytest.mark.parametrize("symbols", ["", "?", "ˈ", "a", "s", "sˈume mˈesa, " * 84], ids=len)
def test_any_sentence_works_with_or_without_a_pad_after_bos(anna, symbols):
    one, other = (speak(anna.session, ids_of(anna.ids, symbols, pad)) for pad in (True, False))
    assert len(one[0]) == len(other[0]) == one[1].sum() == other[1].sum() > 0
    assert len(one[1]) == 2 * len(symbols) + 3
    assert abs(one[0]).max() < 1
    assert (one[0].std() > 0.005) == bool({*symbols} & {*"as"})


@pytest.mark.parametrize("ids", [[], [0], [-7, 10**6]], ids=str)
def test_ids_that_mean_nothing_give_a_moment_of_silence(anna, ids):
    audio, _ = speak(anna.session, ids)
    assert 0 < len(audio) < 1000
    assert not audio.any()


def test_each_id_has_the_length_of_its_phone(anna):
    speech, symbols = Voice.load(BY_ESPEAK).say("Sume, mesa."), "sˈume, mˈesa."
    _, lengths = speak(anna.session, ids_of(anna.ids, symbols))
    own = dict(enumerate(lengths[2:-1:2] / speech.sample_rate))
    assert [symbols[at] for at in own if own[at]] == [*"sume,mesa."]
    expected = [each.end - each.start for each in speech.phones]
    found = [lengths[0] / speech.sample_rate, *filter(None, own.values())]
    np.testing.assert_allclose(found[:-1], expected[:-1], atol=1e-3)


def test_length_scale_sets_the_rate_within_the_engines_limits(anna):
    ids = ids_of(anna.ids, "sˈume mˈesa mˈusa.")
    usual, *others = (len(speak(anna.session, ids, scale)[0]) for scale in (1, 0.4, 2, 0, 99))
    np.testing.assert_allclose(np.divide(others, usual), [0.4, 2, 0.2, 5], rtol=0.02)


@pytest.mark.parametrize("name", ["format1", "format1-all", "format2-small"])
def test_every_stored_voice_speaks_at_its_own_level_and_pace(name, tmp_path):
    voice = STORED / f"{name}.pwv"
    made, own = exported(voice, tmp_path / "a.onnx"), Voice.load(voice).say("Mesa musa.").samples
    audio, _ = speak(made.session, ids_of(made.ids, "Mesa musa."))
    assert 0 <= len(audio) - len(own) < 0.45 * 8000
    assert abs(20 * np.log10(audio[: len(own)].std() / own.std())) < 2
    assert made.config["phoneme_type"] == "text"
    assert "always reads through espeak-ng" in made.printed
    assert ("untrained" in made.printed) == name.startswith("format1")


def test_megabytes_bounds_the_file(built, tmp_path):
    whole = exported(built.voice, tmp_path / "whole.onnx")
    with pytest.raises(InputError, match=r"voice.pwv: does not fit in 0.1 MB") as refusal:
        exported(built.voice, tmp_path / "none.onnx", "--megabytes", 0.1)
    least = float(re.findall(r"at least ([\d.]+)\.", str(refusal.value))[0])
    assert exported(built.voice, tmp_path / "least.onnx", "--megabytes", least).size <= least * 1e6
    most = (least * 1e6 + whole.size) / 2
    small = exported(built.voice, tmp_path / "small.onnx", "--megabytes", most / 1e6)
    assert least * 1e6 < small.size <= most < whole.size
    a, b = (speak(each.session, ids_of(each.ids, "sˈiːmɑː"))[0] for each in (whole, small))
    assert (len(b), b.std()) == pytest.approx((len(a), a.std()), rel=0.15)
    assert not [*tmp_path.glob("none*")]


def test_the_archive_keeps_to_sonatas_rules(tmp_path):
    printed = in_process("export", BY_ESPEAK, "-o", tmp_path / "José's 2nd.TAR.GZ").stdout
    assert "Sonata" in printed
    with tarfile.open(tmp_path / "José's 2nd.TAR.GZ") as archive:
        files = {each.name: archive.extractfile(each).read() for each in archive}
    assert [*files] == ["es_AR-Josesnd-medium.onnx", "es_AR-Josesnd-medium.onnx.json"]
    graph, config = files.values()
    config = json.loads(config)
    assert config["inference"].keys() == {"noise_scale", "length_scale", "noise_w"}
    assert config["phoneme_map"] == config["speaker_id_map"] == {}
    assert (config["espeak"]["voice"], config["num_speakers"]) == ("es-419", 1)
    assert {*map(len, config["phoneme_id_map"])} == {1}
    ids = {symbol: number for symbol, [number] in config["phoneme_id_map"].items()}
    assert speak(session_of(graph), ids_of(ids, "mˈesa", pad_after_bos=False))[0].std() > 0.01


def test_the_tokens_and_the_metadata_keep_to_sherpas_rules(anna):
    lines = anna.path.with_suffix(".tokens.txt").read_text("utf-8").split("\n")[:-1]
    tokens = {line[0]: int(line[2:]) for line in lines}
    assert len(tokens) == len(lines) == anna.config["num_symbols"]
    assert tokens.items() <= anna.ids.items()
    assert [symbol for symbol in tokens if symbol.isspace()] == [" "]
    expected = {"model_type": "vits", "comment": "piper", "has_espeak": "1", "voice": "es-419"}
    expected |= {"sample_rate": "8000", "n_speakers": "1", "language": "es_AR"}
    assert expected.items() <= anna.session.get_modelmeta().custom_metadata_map.items()


def test_a_voice_that_cannot_go_to_a_host_is_told_why(tmp_path):
    error = pulsewright("export", BY_LETTERS, "-o", tmp_path / "a.tar.gz", status=2).stderr
    assert re.search(r"format2.pwv: cannot go to NVDA.*text.front_end=espeak", error)
    write_voice(tmp_path / "b.pwv", replace(read_voice(BY_LETTERS), reading=None))
    with pytest.raises(InputError, match=r"b.pwv: speaks labels only"):
        in_process("export", tmp_path / "b.pwv", "-o", tmp_path / "b.onnx")
    assert [path.name for path in tmp_path.iterdir()] == ["b.pwv"]


def test_the_files_beside_the_graph_are_replaced_only_if_they_are_an_exports(anna, tmp_path):
    out = shutil.copytree(anna.path.parent, tmp_path / "out") / "anna.onnx"
    assert exported(BY_LETTERS, out).config["phoneme_type"] == "text"
    config = out.with_suffix(".onnx.json")
    config.write_text(
        edited := config.read_text().replace('"length_scale": 1.0', '"length_scale": 2')
    )
    before = out.read_bytes()
    with pytest.raises(InputError, match=r"anna.onnx.json: was not made by this command"):
        exported(BY_ESPEAK, out)
    assert (config.read_text(), out.read_bytes()) == (edited, before)
    exported(BY_ESPEAK, out, "--overwrite")
    assert out.read_bytes() == anna.path.read_bytes()


def test_neither_a_lexicons_words_nor_a_path_are_in_the_files(built, tmp_path):
    voice = read_voice(built.voice)
    for name, lexicon in (("one", {}), ("other", {"the": [("m", "iy")], "secret": [("s", "iy")]})):
        write_voice(tmp_path / f"{name}.pwv", replace(voice, lexicon=lexicon))
        in_process("export", tmp_path / f"{name}.pwv", "-o", tmp_path / name / "a.onnx")
    for path in (tmp_path / "one").iterdir():
        assert path.read_bytes() == (tmp_path / "other" / path.name).read_bytes()
        assert tmp_path.name.encode() not in path.read_bytes()
