import shutil
from pathlib import Path

import pytest

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.check import require_enough
from tests.building.corpus.checking import check


@pytest.fixture
def corpus(built, tmp_path):
    return shutil.copytree(built.corpus, tmp_path / "corpus")


def ids(manifest, split):
    return [entry.id for entry in manifest.part(split)]


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("wav/take_03.wav", b"", "take_03.wav: is empty"),
        ("wav/take_03.wav", None, "take_03.lab: has no usable recording"),
        ("lab/take_03.lab", None, "take_03.wav: has no labels"),
        ("wav/take_03.flac", b"", "take_03.flac and take_03.wav have one id"),
        ("lab/take_03.lab", b"0 1 pau\n1 9 aa", "take_03.lab, line 2: ends at 9.00 s, but"),
        ("lab/take_03.lab", b"0 1 pau", "only silence"),
        ("lab/take_03.lab", b"0 .01 s\n.01 .02 aa", "too many"),
    ],
)
def test_an_unusable_utterance_is_named_and_the_rest_are_kept(corpus, name, content, cause):
    (corpus / name).unlink() if content is None else (corpus / name).write_bytes(content)
    manifest = check(corpus)
    assert any(cause in skipped.reason for skipped in manifest.skipped)
    assert len(manifest.entries) == 13
    assert "take_03" not in ids(manifest, "train")


def test_system_files_and_the_case_of_extensions_change_nothing(corpus):
    clean = check(corpus)
    for name in ("wav/._take_01.wav", "wav/Thumbs.db", "lab/.DS_Store", "lab/take_01.lab~"):
        (corpus / name).write_bytes(b"\0")
    (corpus / "wav/take_02.wav").rename(corpus / "wav/take_02.WAV")
    manifest = check(corpus)
    assert manifest.skipped == []
    assert [e.audio_digest for e in manifest.entries] == [e.audio_digest for e in clean.entries]


def test_holding_out_wins_over_a_list_and_over_a_copy(corpus):
    (corpus / "etc/train.txt").write_text("".join(f"wav/take_{n:02}.wav\n" for n in range(1, 14)))
    shutil.copy(corpus / "wav/take_12.wav", corpus / "wav/take_01.wav")
    shutil.copy(corpus / "lab/take_12.lab", corpus / "lab/take_01.lab")
    manifest = check(corpus)
    assert ids(manifest, "test") == ["take_12", "take_13"]
    assert ids(manifest, "train") == [f"take_{n:02}" for n in range(2, 12)]
    assert sorted(Path(each.file).stem for each in manifest.skipped) == ["take_00", "take_01"]
    assert "'take_12' is also in train.txt" in manifest.warnings[0]


def test_without_lists_some_sentences_are_held_out(corpus):
    shutil.rmtree(corpus / "etc")
    assert (len(check(corpus).part("train")), len(check(corpus).part("test"))) == (13, 1)


def test_too_little_is_refused_with_the_reasons(corpus):
    for path in sorted(corpus.glob("wav/*"))[3:]:
        path.write_bytes(b"RIFF")
    with pytest.raises(InputError, match=r"(?s)has 3 usable.*11 left out.*take_03.wav: is damaged"):
        require_enough(check(corpus))


def test_the_cache_notices_a_changed_file_and_survives_damage(corpus, tmp_path):
    cache = tmp_path / "cache.json"
    before = check(corpus, cache)
    (corpus / "lab/take_00.lab").write_text("0 1 aa")
    assert check(corpus, cache) == check(corpus) != before
    cache.write_text("{")
    assert check(corpus, cache) == check(corpus)
