"""The align stage finds text and times that do not belong to their recordings."""

import json
from functools import partial

import numpy as np
import pytest
import soundfile

from pulsewright.speaking.labels.labelfile import read_labels
from tests.building.corpus.checking import check
from tests.running import build, pulsewright
from tests.synthetic import write_corpus, write_flat_corpus


def write_table(folder, texts):
    for path in folder.glob("*.txt"):
        path.unlink()
    rows = (f"take_{number:02}|{text}\n" for number, text in enumerate(texts))
    (folder / "metadata.csv").write_text("".join(rows))


def align(folder, run=build):
    out = folder.parent / "out"
    arguments = ["--corpus", folder, "--out", out, "--set=excitations=pulse-noise", "--base=none"]
    said = run(*arguments, "--until", "align").stderr
    left_out = [line for line in said.splitlines() if line.startswith("Left out")]
    return left_out, {path.stem for path in out.glob("alignments/*.lab")}


def test_a_third_of_a_table_that_is_off_by_one_row_gets_one_message(tmp_path):
    texts = [text for text, _, _ in write_flat_corpus(tmp_path / "corpus", count=45).values()]
    write_table(tmp_path / "corpus", texts[:15] + texts[16:31] + texts[30:])
    left_out, aligned = align(tmp_path / "corpus")
    assert len(left_out) <= 2
    assert "metadata.csv, lines 17 to 30: the text is off by one row" in left_out[0]
    assert "says the text one row above its own" in left_out[0]
    assert not aligned & {f"take_{number}" for number in range(15, 30)}
    assert len(aligned) >= 28


def test_a_corpus_in_which_every_text_is_wrong_is_refused(slt, tmp_path):
    (tmp_path / "corpus").mkdir()
    texts = [
        line.split('"')[1] for line in (slt / "etc/txt.done.data").read_text().split("\n")[:20]
    ]
    for number, path in enumerate(sorted(slt.glob("wav/*"))[:20]):
        (tmp_path / f"corpus/take_{number:02}.flac").symlink_to(path)
    write_table(tmp_path / "corpus", texts[7:] + texts[:7])
    left_out, _ = align(tmp_path / "corpus", partial(pulsewright, "build", status=2))
    assert len(left_out) > 14


def test_check_sees_slipped_rows_by_their_lengths(tmp_path):
    truth, rng = write_flat_corpus(tmp_path / "corpus", count=40), np.random.default_rng(0)
    texts = []
    for name, (text, _, _) in truth.items():
        samples, rate = soundfile.read(tmp_path / f"corpus/{name}.wav")
        times = rng.integers(1, 5)
        soundfile.write(tmp_path / f"corpus/{name}.wav", np.tile(samples, times), rate)
        texts.append(" ".join([text] * times))
    for table, expected in ((texts, 0), (texts[-1:] + texts[:-1], 1)):
        write_table(tmp_path / "corpus", table)
        found = [each for each in check(tmp_path / "corpus").warnings if "off by one row" in each]
        assert len(found) == expected
    assert "one row below its own. Move that text up" in found[0]


@pytest.mark.parametrize(("scale", "shift"), [(0.5, 0), (16 / 22.05, 0), (0.7, 0.4)])
def test_label_times_that_miss_the_speech_are_not_trusted(tmp_path, scale, shift):
    write_corpus(tmp_path, jitter_seconds=0.025)
    rescale(tmp_path / "lab/take_03.lab", scale, shift)
    manifest = check(tmp_path)
    assert [entry.id for entry in manifest.entries if entry.has_wrong_times] == ["take_03"]
    assert any("do not fit their recordings" in w and "take_03.lab" in w for w in manifest.warnings)


def rescale(path, scale, shift=0):
    rows = (line.split() for line in path.read_text().splitlines())
    times = ((*(round(int(t) * scale + shift * 1e7) for t in row[:2]), row[2]) for row in rows)
    path.write_text("".join("{} {} {}\n".format(*row) for row in list(times)))


def test_labels_at_half_their_scale_are_aligned_anew(tmp_path):
    truth = write_corpus(tmp_path / "corpus")
    for path in tmp_path.glob("corpus/lab/*"):
        rescale(path, 0.5)
    _, aligned = align(tmp_path / "corpus")
    assert len(aligned) == 12
    for name in aligned:
        found = read_labels(tmp_path / f"out/alignments/{name}.lab").boundaries_seconds
        assert np.median(abs(found - truth[name])) < 0.02
    assert json.loads((tmp_path / "out/manifest.json").read_text())["skipped"] == []
