"""No sentence, word or path of a corpus can be read from a voice, or from what is made of one."""

import json
import shutil
import zipfile

import pytest

from pulsewright import Voice
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.voice.pwv import copy_voice, read_voice
from tests.running import ROOT, in_process
from tests.synthetic import write_flat_corpus

STORED = ROOT / "tests/stored/format2.pwv"


def content(path):
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        return b"".join(name.encode() + archive.read(name) for name in archive.namelist())


def found(path, secrets):
    whole = content(path)
    return [each for each in secrets if each.encode() in whole]


def stored_secrets():
    """Its quinphones, which chain into sentences, and the word that its pause model names."""
    labels = read_voice(STORED).read_training_labels()
    secrets = {"mesu", *(label.split("@")[0] for label in labels)}
    assert len(found(STORED, secrets)) == len(secrets) > 50
    return secrets


def test_a_built_voice_holds_no_label_name_or_path(built):
    labels = [label for path in built.corpus.glob("lab/*") for label in read_labels(path).contexts]
    quinphones = {label.split("@")[0] for label in labels}
    paths = ["take_", "built/", str(built.corpus.parents[1])]
    assert not found(built.voice, [*quinphones, *paths])


@pytest.mark.parametrize(
    "command",
    [
        "export v.pwv -o made.pwv",
        "export v.pwv -o made.pwv --megabytes 0.15",
        "export v.pwv -o made.htsvoice",
        "mix v.pwv v.pwv -o made.pwv",
        "mix v.pwv v.pwv -o made.pwv --share 0",
    ],
)
def test_what_is_made_from_a_stored_voice_is_clean(tmp_path, command):
    shutil.copy(STORED, tmp_path / "v.pwv")
    in_process(*command.split(), cwd=tmp_path)
    (made,) = tmp_path.glob("made.*")
    assert not found(made, stored_secrets())


def test_a_copy_of_a_stored_voice_is_clean_and_speaks_alike(tmp_path):
    copy_voice(STORED, tmp_path / "copy.pwv")
    assert not found(tmp_path / "copy.pwv", stored_secrets())
    one, other = (Voice.load(path).say("Sume masa.") for path in (STORED, tmp_path / "copy.pwv"))
    assert (one.samples == other.samples).all()


def test_a_voice_adapted_from_a_stored_one_is_clean_and_says_if_it_holds_units(tmp_path):
    truth = write_flat_corpus(tmp_path / "corpus", count=8)
    settings = ["--set=excitations=units-psola", "--set=text.language=es", "--until=voice"]
    settings.append("--base=none")
    places = ["--corpus", "corpus", "--out", "out", "--base", STORED]
    assert "holds real units" in in_process("build", *places, *settings, cwd=tmp_path).stdout
    voice = tmp_path / "out/voice.pwv"
    words = {word.strip(".,").lower() for text, *_ in truth.values() for word in text.split()}
    header = zipfile.ZipFile(voice).read("header.json").decode()
    assert not [word for word in words if len(word) > 3 and word in header]
    assert not found(voice, stored_secrets())
    assert "real units" in in_process("info", voice).stdout
    assert json.loads(in_process("info", voice, "--json").stdout)["holds_recordings"] is True


def test_a_voice_without_units_does_not_claim_them(built):
    assert "units" not in in_process("info", built.voice).stdout
    assert Voice.load(built.voice).info()["holds_recordings"] is False
