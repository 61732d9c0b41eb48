"""Older voices are upgraded as they are opened. tests/stored compares their speech."""

from pulsewright import Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.speaking.voice.pwv import copy_voice, read_voice
from tests.running import ROOT

STORED = ROOT / "tests/stored"


def test_an_older_mandarin_voice_and_its_copy_are_given_their_own_names_for_tones(tmp_path):
    header = read_header(STORED / "format2-small.pwv")
    header["reading"] = {"front_end": "espeak", "language": "cmn", "contexts": "words"}
    header["model"]["phones"] = ["m", "pau", "ɑ2", "ɑ5", "ɑɜ"]
    write_archive(tmp_path / "old.pwv", read_arrays(STORED / "format2-small.pwv"), header)
    copy_voice(tmp_path / "old.pwv", tmp_path / "copy.pwv")
    for name in ("old.pwv", "copy.pwv"):
        phones = Voice.load(tmp_path / name).say("妈，麻，马，骂").phones
        assert [each.text for each in phones if "ɑ" in each.text] == ["ɑ5", "ɑɜ", "ɑ2", "ɑ5"]


def test_what_tells_of_the_training_text_is_read_but_not_written(tmp_path):
    copy_voice(STORED / "format2.pwv", tmp_path / "copy.pwv")
    old, copy = read_voice(STORED / "format2.pwv"), read_voice(tmp_path / "copy.pwv")
    assert old.pauses.weights == copy.pauses.weights == {"always": -1}
    assert (old.pauses.word_weights, copy.pauses.word_weights) == ({"after mesu": 2}, {})
    assert any("^m-a+s=" in label for label in old.read_training_labels())
    assert copy.read_training_labels() == []
