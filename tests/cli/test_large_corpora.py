"""These corpora have several batches, which here are under twenty seconds each."""

import json
import shutil
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from pulsewright import Voice
from pulsewright.base.archive import read_arrays
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.model.generation import mean_durations
from pulsewright.speaking.voice.pwv import read_voice
from tests.cli.test_adapting import heard, refusal, write_speaker
from tests.running import build, in_process, would_run
from tests.synthetic import ROOM_NOISE, sentence, write_flat_corpus

IN_BATCHES = [
    "--set=shard_minutes=0.14",
    "--set=batch_hours=0.005",
    "--set=excitations=mixed-phase",
]


def batches_of(out):
    """Return the recordings of each, the first batch first."""
    return [[*json.loads(path.read_bytes())] for path in sorted(out.glob("stages/label/train*"))]


@pytest.fixture(scope="module")
def large(tmp_path_factory):
    corpus, out = (tmp_path_factory.mktemp("large") / name for name in ("corpus", "out"))
    truth = write_flat_corpus(corpus, count=30)
    build("--corpus", corpus, "--out", out, *IN_BATCHES, "--until=voice")
    return SimpleNamespace(corpus=corpus, out=out, truth=truth, batches=batches_of(out))


@pytest.fixture
def changed(large, tmp_path):
    """This is a copy of that corpus and its build, with a way to build it again."""
    corpus, out = (
        shutil.copytree(each, tmp_path / each.name) for each in (large.corpus, large.out)
    )

    def again(*more):
        return build("--corpus", corpus, "--out", out, *IN_BATCHES, "--overwrite", *more).stderr

    return SimpleNamespace(corpus=corpus, out=out, voice=out / "voice.pwv", build=again)


def test_every_batch_is_aligned_and_counted_and_no_file_has_the_labels_of_two(large):
    names = [name for batch in large.batches for name in batch]
    assert len(large.batches) >= 3
    assert len(set(names)) == len(names) == 29
    assert read_voice(large.out / "voice.pwv").training_utterances == 29
    for name in names:
        found = read_labels(large.out / f"alignments/{name}.lab").boundaries_seconds
        assert np.median(abs(found - large.truth[name][2])) < 0.02
    for batch, path in zip(
        large.batches, sorted(large.out.glob("stages/cluster/answers*")), strict=True
    ):
        assert 0 < len(read_arrays(path)["answers"]) <= sum(len(large.truth[n][1]) for n in batch)
    assert Voice.load(large.out / "voice.pwv").say("Masa su.").samples.std() > 0.01


def test_reruns_reach_every_batch(large, tmp_path):
    out = shutil.copytree(large.out, tmp_path / "out")
    arguments = ["--corpus", large.corpus, "--out", out, *IN_BATCHES, "--until=voice"]
    assert would_run(*arguments) == []
    assert would_run(*arguments, "--set=batch_hours=1")[:2] == ["label", "align"]
    shutil.rmtree(out / "logs")
    build(*arguments, "--from", "align", "--cores", 1)
    rerun = {path.name for path in out.glob("logs/*")}
    assert {"align_text_3.log", "align_monophones_3.log", "train_align_3.log"} <= rerun
    assert (out / "voice.pwv").read_bytes() == (large.out / "voice.pwv").read_bytes()


def test_the_voice_learns_from_later_batches_by_their_share(large, changed):
    later, rng = {name for batch in large.batches[1:] for name in batch}, np.random.default_rng(2)
    for name in large.truth:
        samples, _, _ = sentence(rng, f0_hz=136 if name in later else 130)
        noise = ROOM_NOISE * rng.standard_normal(len(samples))
        soundfile.write(changed.corpus / f"{name}.wav", samples + noise, 16000, "PCM_16")
    changed.build("--until=voice", "--set=excitations=pulse-noise")
    assert batches_of(changed.out) == large.batches
    rise = np.log(136 / 130) * len(later) / 29
    assert log_pitches(changed.out) - log_pitches(large.out) == pytest.approx([rise] * 2, rel=0.3)


def log_pitches(out):
    """Return the mean in a vowel, by the ensemble and by the single tree."""
    model = read_voice(out / "voice.pwv").model
    files = out.glob("alignments/*.lab")
    vowels = [label for path in files for label in read_labels(path).contexts if "-a+" in label]
    answers, stream = model.matcher.answers(vowels), model.streams["lf0"]
    both = (stream, replace(stream, ensemble=None, voicing=None))
    frames = mean_durations(model, answers).ravel()
    return np.array([np.average(s.predict(answers).means[:, 0, 0], weights=frames) for s in both])


def test_a_later_batch_that_is_all_wrong_is_left_out_and_the_build_goes_on(large, changed):
    for name in large.batches[-1]:
        (changed.corpus / f"{name}.txt").write_text(" ".join([large.truth[name][0]] * 6))
    said = changed.build()
    report = (changed.out / "report.html").read_text()
    assert all(f"{name}.wav" in report for name in large.batches[-1])
    assert f"{large.batches[-1][0]}.wav" in said
    assert read_voice(changed.voice).training_utterances == 29 - len(large.batches[-1])


@pytest.fixture(scope="module")
def average(tmp_path_factory):
    corpus, out = (tmp_path_factory.mktemp("average") / name for name in ("both", "out"))
    for name, factor, f0_hz, seed in (("ann", 1.1, 230, 1), ("bob", 1 / 1.1, 100, 2)):
        write_speaker(corpus / name, 10, factor, f0_hz, seed=seed)
    (corpus / "etc").mkdir()
    (corpus / "etc/test.txt").touch()
    arguments = ["--corpus", corpus, "--out", out, *IN_BATCHES, "--until=voice"]
    assert "speaker=all" in refusal("build", *arguments)
    said = build(*arguments, "--set=speaker=all").stderr
    return SimpleNamespace(out=out, voice=out / "voice.pwv", said=said)


def test_an_average_voice_lies_between_its_speakers(average):
    assert len(batches_of(average.out)) >= 2
    assert "two people" not in average.said
    entries = json.loads((average.out / "manifest.json").read_text())["entries"]
    speakers = {(entry["id"][:3], entry["speaker"]) for entry in entries}
    assert speakers == {("ann", "ann"), ("bob", "bob")}
    formant, pitch, _ = heard(average.voice, "eh")
    assert (formant, pitch) == (pytest.approx(1850, rel=0.04), pytest.approx(145, rel=0.08))
    assert heard(average.voice, "iy")[1] == pytest.approx(np.sqrt(230 * 100), rel=0.1)
    # Without normalising, its pitch would vary by the octave that lies between the two.
    variances = read_voice(average.voice).model.streams["lf0"].leaves.variances
    assert np.sqrt(np.median(variances[:, 0])) < 0.1


def test_an_average_voice_is_a_base_for_a_corpus_in_batches(average, tmp_path):
    corpus, out = write_speaker(tmp_path / "cat", 20, 1, 240), tmp_path / "out"
    settings = [*IN_BATCHES, "--until=voice", "--set=excitations=[mixed-phase,multipulse]"]
    build("--corpus", corpus, "--out", out, "--base", average.voice, *settings)
    assert len(batches_of(out)) >= 2
    assert heard(out / "voice.pwv", "iy")[1] == pytest.approx(240, rel=0.1)


def test_features_are_written_from_every_batch(large, tmp_path):
    in_process("features", large.out, "-o", tmp_path)
    assert {path.stem for path in tmp_path.glob("*/*.npz")} == large.truth.keys()
