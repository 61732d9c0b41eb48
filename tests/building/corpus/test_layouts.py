import os

import numpy as np
import pytest
import soundfile

from pulsewright.base.errors import InputError
from pulsewright.speaking.labels.praat import format_textgrid
from pulsewright.speaking.text.settings import Reading
from tests.building.corpus.checking import TEXTS, check, entry, reasons, write_flat

ARPABET = [(0.1, 0.2, "N"), (0.2, 0.3, "AH1"), (0.3, 0.4, "TH")]
FOREIGN = "0 0.1 ʂ\n0.1 0.3 ɨ"


@pytest.fixture
def corpus(tmp_path):
    return write_flat(tmp_path / "corpus")


def test_odd_names_pair_by_id(corpus):
    for old, audio, text in (
        ("a1", "take 1.final.WAV", "take 1.final.TXT"),
        ("a2", "cafe\u0301.wav", "café.txt"),
        ("a3", "$x {y} 'z\".wav", "$x {y} 'z\".lab"),
        ("a4", "Four.wav", "four.wav.txt"),
        ("a5", os.fsdecode(b"\xe9.wav"), os.fsdecode(b"\xe9.txt")),
    ):
        (corpus / f"{old}.wav").rename(corpus / audio)
        (corpus / f"{old}.txt").rename(corpus / text)
    for name in (".DS_Store", "._a6.wav", "Thumbs.db", "README.txt", "voice.yaml"):
        (corpus / name).write_bytes(b"\0")
    manifest = check(corpus)
    assert manifest.skipped == []
    ids = ["take 1.final", "café", "$x {y} 'z\"", "Four", os.fsdecode(b"\xe9"), "a6", "a7"]
    assert [entry(manifest, name).text for name in ids] == list(TEXTS.values())


def test_every_file_that_is_not_used_is_named(corpus):
    (corpus / "a1.txt").unlink()
    (corpus / "a2.wav").rename(corpus / "a2.aup3")
    (corpus / "a3.flac").write_bytes(b"")
    (corpus / "b.txt").write_text("Nobody recorded this.")
    named = {each.file.removeprefix(f"{corpus}/") for each in check(corpus).skipped}
    assert named == {"a1.wav", "a2.aup3", "a2.txt", "a3.wav", "a3.flac", "a3.txt", "b.txt"}


def test_a_folder_without_recordings_is_refused(tmp_path):
    with pytest.raises(InputError, match="holds no recordings"):
        check(tmp_path)


def test_a_textgrid_gives_phones_and_words(corpus):
    (corpus / "a4.txt").unlink()
    grid = format_textgrid({"words": [(0.1, 0.4, "nothing")], "phones": ARPABET}, 1)
    (corpus / "a4.TextGrid").write_text(grid)
    manifest = check(corpus)
    assert (entry(manifest, "a4").labels, entry(manifest, "a4").text) == ("a4.TextGrid", "nothing")
    assert (manifest.reading, manifest.skipped) == (Reading("english", "en"), [])
    assert entry(check(corpus, use_labels=False), "a4").labels is None


def test_labels_that_no_front_end_writes_win_only_if_most_recordings_have_them(corpus):
    (corpus / "a1.lab").write_text(FOREIGN)
    manifest = check(corpus)
    assert [each.labels for each in manifest.entries] == [None] * len(TEXTS)
    assert "so they are not used" in manifest.warnings[0]
    for name in list(TEXTS)[:-1]:
        (corpus / f"{name}.lab").write_text(FOREIGN)
    manifest = check(corpus)
    assert manifest.reading is None
    assert "will speak labels only" in manifest.warnings[0]
    assert "a7.wav: has no labels" in reasons(manifest)


def test_a_large_corpus_holds_out_no_more_than_twenty(tmp_path):
    (tmp_path / "wavs").mkdir()
    noise = np.random.default_rng(0).normal(size=2500) / 10
    for number in range(500):
        with (tmp_path / f"wavs/{number}.wav").open("wb") as file:
            soundfile.write(file, noise[number : number + 2000], 8000, format="WAV")
    (tmp_path / "metadata.csv").write_text("".join(f"{n}|Hello.\n" for n in range(10_000)))
    manifest = check(tmp_path)
    assert (len(manifest.part("train")), len(manifest.part("test"))) == (480, 20)
    assert len(manifest.skipped) == 9500
