import shutil
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from pulsewright import InputError, Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.building.analysis.pitch import own_range
from pulsewright.building.evaluation.distances import Analyser, distances
from pulsewright.building.export.small import within_limit
from pulsewright.building.export.typical_labels import typical_labels
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import ROOT, build, in_process, pulsewright

MEGABYTES = 0.1


@pytest.fixture(scope="module")
def small(built, tmp_path_factory):
    path = tmp_path_factory.mktemp("small") / "small.pwv"
    said = in_process("export", built.voice, "-o", path, "--megabytes", MEGABYTES).stdout
    assert "no room for uniform, pulse-library" in said
    return path


def test_a_small_voice_fits_and_speaks_like_the_whole(built, small):
    assert 0.7e6 * MEGABYTES < small.stat().st_size <= 1e6 * MEGABYTES
    assert Voice.load(small).excitations == ("pulse-noise", "mixed", "mixed-phase")
    whole, part = (Voice.load(it).say(labels=built.labels).samples for it in (built.voice, small))
    analyse = Analyser(16000, own_range(whole, 16000), "rapt")
    found = distances(analyse(whole), analyse(part))
    assert found["mcd_db"] < 3
    assert found["f0_error_cents"] < 30


def test_an_export_without_a_size_speaks_as_the_voice_does(built, tmp_path):
    in_process("export", built.voice, "-o", tmp_path / "whole.pwv")
    voices = [Voice.load(path) for path in (built.voice, tmp_path / "whole.pwv")]
    assert voices[0].excitations == voices[1].excitations
    np.testing.assert_array_equal(*(each.say(labels=built.labels).samples for each in voices))


def test_a_voice_shrinks_about_as_well_away_from_its_build(built, small, tmp_path):
    moved, far = Path(shutil.copy(built.voice, tmp_path)), tmp_path / "far.pwv"
    whole = read_voice(moved)
    spoken = set(read_labels(built.corpus / "lab/take_00.lab").contexts)
    assert spoken <= set(typical_labels(built.voice, whole))
    assert not spoken <= set(typical_labels(moved, whole))
    in_process("export", moved, "-o", far, "--megabytes", MEGABYTES)

    def means(model):
        answers = model.matcher.answers(read_labels(built.labels).contexts)
        return model.streams["mcep"].predict(answers).means[:, 0]

    near_error, far_error = (
        np.std(means(read_voice(path).model) - means(whole.model)) for path in (small, far)
    )
    assert far_error < 1.5 * near_error


def test_a_small_voice_can_become_an_htsvoice(built, small, tmp_path):
    in_process("export", small, "-o", tmp_path / "a.htsvoice")
    assert Voice.load(tmp_path / "a.htsvoice").say(labels=built.labels).samples.std() > 0.01


def test_the_size_that_a_refusal_names_is_enough(built, small, tmp_path):
    arguments = ["export", small, "-o", tmp_path / "a.pwv", "--megabytes"]
    refusal = pulsewright(*arguments, 0.001, status=2).stderr
    assert "small.pwv: does not fit" in refusal
    assert not (tmp_path / "a.pwv").exists()
    in_process(*arguments, refusal.split()[-1].rstrip("."))
    assert Voice.load(tmp_path / "a.pwv").say(labels=built.labels).samples.std() > 0.01


@pytest.mark.parametrize("name", ["format1.pwv", "format1-all.pwv"])
def test_a_voice_of_format_1_can_be_made_smaller(name, tmp_path):
    source = ROOT / "tests/stored" / name
    most = int(0.8 * source.stat().st_size)
    in_process("export", source, "-o", tmp_path / "a.pwv", "--megabytes", most / 1e6)
    assert (tmp_path / "a.pwv").stat().st_size <= most
    assert Voice.load(tmp_path / "a.pwv").say("Sume mesu.").samples.std() > 0.03


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.pwv", ["--megabytes", "0"], "above 0"),
        ("a.pwv", ["--megabytes", "nan"], "above 0"),
        ("a.pwv", ["--festival", "anna"], "name an .htsvoice"),
        ("a.htsvoice", ["--megabytes", "2"], "name a .pwv"),
        ("small.pwv", ["--megabytes", "0.09"], "is an input of this command"),
    ],
)
def test_what_cannot_be_done_is_refused(small, name, options, message):
    before = small.read_bytes()
    with pytest.raises(InputError, match=message):
        in_process("export", small, "-o", small.parent / name, *options)
    assert [(path, path.read_bytes()) for path in small.parent.iterdir()] == [(small, before)]


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("basis", lambda array: array[1:]),
        ("basis", lambda array: array[:, 1:]),
        ("values", lambda array: array[:, 1:]),
        ("trees/is_node", lambda array: array[1:]),
        ("trees/is_node", lambda array: array[::-1]),
        ("trees/is_node", lambda array: 1 - array),
        ("trees/questions", lambda array: array + 10_000),
    ],
)
def test_a_damaged_small_voice_is_refused(small, tmp_path, name, change):
    stored, key = read_arrays(small), f"model/streams/mcep/ensemble/{name}"
    write_archive(tmp_path / "a.pwv", stored | {key: change(stored[key])}, read_header(small))
    with pytest.raises(InputError, match=r"a.pwv: is damaged"):
        Voice.load(tmp_path / "a.pwv")


def test_a_build_keeps_its_model_within_the_limit_and_all_its_excitations(built, copy):
    build(*copy.arguments, "--set", "model_megabytes=0.13", "--until", "samples")
    for path, is_within in ((built.voice, False), (copy.out / "voice.pwv", True)):
        members = zipfile.ZipFile(path).infolist()
        stored = sum(each.compress_size for each in members if each.filename.startswith("model/"))
        assert (stored <= 0.13e6) == is_within
    assert read_voice(copy.out / "voice.pwv").excitations == read_voice(built.voice).excitations
    in_process("export", copy.out / "voice.pwv", "-o", copy.out / "a.htsvoice")


def test_adding_an_excitations_streams_changes_no_other_stream(built):
    voice = read_voice(built.voice)
    labels, all_streams = typical_labels(built.voice, voice), voice.model.streams
    fewer = replace(voice.model, streams={n: all_streams[n] for n in ("mcep", "lf0", "hnr")})

    def predicted(model, name):
        return model.streams[name].predict(model.matcher.answers(labels)).means

    limited = [within_limit(model, lambda: labels, 0.15) for model in (fewer, voice.model)]
    assert not np.array_equal(predicted(limited[0], "mcep"), predicted(fewer, "mcep"))
    for name in fewer.streams:
        np.testing.assert_array_equal(*(predicted(model, name) for model in limited))
