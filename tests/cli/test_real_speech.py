"""These tests build from ARCTIC SLT. A twelfth of its training set keeps them quick."""

import re
import shutil

import numpy as np
import pytest
from piper import PiperVoice, SynthesisConfig

from benchmarks.alignment import LINE, boundary_errors, with_swaps
from pulsewright import Voice
from pulsewright.building.analysis.closures import polarity
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.evaluation.distances import Analyser, distances
from pulsewright.building.workflow.stages.aligned import AlignedShards, Shard
from pulsewright.speaking.labels.labelfile import format_labels, read_labels
from pulsewright.speaking.labels.questions import format_questions, read_questions
from tests.running import build, in_process

LIMITS = PitchRange(110, 380)


@pytest.fixture(scope="module")
def out(slt, tmp_path_factory):
    folder = tmp_path_factory.mktemp("slt")
    (folder / "corpus/etc").mkdir(parents=True)
    for name in ("wav", "lab"):
        (folder / "corpus" / name).symlink_to((slt / name).resolve())
    for name, step in (("train.txt", 12), ("test.txt", 33)):
        ids = (slt / "etc" / name).read_text().split()[::step]
        (folder / "corpus/etc" / name).write_text("\n".join(ids))
    build("arctic-slt", "--corpus", folder / "corpus", "--out", folder / "out", "--base=none")
    return folder / "out"


def analyse(samples):
    f0_hz = track_f0(samples, 16000, LIMITS, "rapt")
    return f0_hz, mel_cepstra(samples, 16000, f0_hz, 24, 0.41)


def test_an_export_for_piper_is_as_close_to_the_recordings(slt, out, tmp_path):
    in_process("export", out / "voice.pwv", "-o", tmp_path / "slt.onnx", "--megabytes", 1.5)
    voice, piper = Voice.load(out / "voice.pwv"), PiperVoice.load(tmp_path / "slt.onnx")
    analyser = Analyser(16000, LIMITS, "rapt")
    texts, found = dict(re.findall(r'(\w+) "(.*)"', (slt / "etc/txt.done.data").read_text())), []
    for name in (slt / "etc/dev.txt").read_text().split()[:6]:
        natural = analyser(read_audio(slt / "wav" / f"{name}.flac")[0])
        chunks = piper.synthesize(texts[name], SynthesisConfig(normalize_audio=False))
        exported = np.concatenate([each.audio_float_array for each in chunks]).astype(float)
        both = (voice.say(texts[name]).samples, exported)
        found.append([distances(natural, analyser(each))["mcd_db"] for each in both])
    own, theirs = np.mean(found, axis=0)
    assert theirs == pytest.approx(own, abs=0.15)


def test_unseen_sentences_come_out_close_to_the_recordings(slt, out):
    voice, natural, made = Voice.load(out / "voice.pwv"), [], []
    for name in (slt / "etc/dev.txt").read_text().split()[:12]:
        spoken = voice.say(labels=slt / "lab" / f"{name}.lab", keep_times=True).samples
        recorded = read_audio(slt / "wav" / f"{name}.flac")[0]
        count = min(len(spoken), len(recorded))
        natural.append(np.column_stack(analyse(recorded[:count])))
        made.append(np.column_stack(analyse(spoken[:count])))
    a, b = np.concatenate(natural), np.concatenate(made)
    voiced = (a[:, 0] > 0) & (b[:, 0] > 0)
    # These four figures measure 0.906, 106 cents, 0.852 and 1.15.
    assert np.mean((a[:, 0] > 0) == (b[:, 0] > 0)) > 0.88
    assert np.abs(1200 * np.log2(a[voiced, 0] / b[voiced, 0])).mean() < 120
    distance = np.linalg.norm((a - b)[voiced, 2:], axis=1).mean()
    assert (
        distance < 0.9 * np.linalg.norm(a[voiced, 2:] - a[voiced, 2:].mean(axis=0), axis=1).mean()
    )
    assert 0.85 < np.mean(b[voiced, 2:].std(axis=0) / a[voiced, 2:].std(axis=0)) < 1.2


def test_likelihood_rises_and_no_test_sentence_is_trained_on(slt, out):
    phases = ("align/monophones", "train/first", "train/second")
    shards = [AlignedShards(out / "stages" / phase / "aligned") for phase in phases]
    assert np.diff([value for each in shards for value in each.log_likelihoods()]).min() > 0
    trained = {name for path in shards[2].paths for name in Shard.read(path).excerpts}
    assert len(trained) == 84
    assert trained.isdisjoint((slt / "etc/test.txt").read_text().split())


def test_the_untimed_story_is_spoken(slt, out, tmp_path):
    in_process("say", out / "voice.pwv", "--labels", slt / "gen", "-o", tmp_path)
    for path in sorted(slt.glob("gen/*.lab")):
        samples, rate = read_audio(tmp_path / f"{path.stem}.wav")
        assert 0.06 < len(samples) / rate / len(read_labels(path).contexts) < 0.16


def test_text_drives_a_voice_that_was_built_from_festivals_labels(slt, out):
    voice, texts = (
        Voice.load(out / "voice.pwv"),
        dict(LINE.findall((slt / "etc/txt.done.data").read_text())),
    )
    for name in (slt / "etc/dev.txt").read_text().split()[:8]:
        pair = voice.say(texts[name]).samples, voice.say(labels=slt / f"lab/{name}.lab").samples
        assert 0.8 < len(pair[0]) / len(pair[1]) < 1.2
        one, other = (np.percentile(analyse(each)[1][:, 1:5], [25, 75], axis=0) for each in pair)
        assert np.abs(one - other).mean() < 0.15


def test_alignment_from_text_agrees_with_the_labels_and_finds_swapped_texts(slt, out, tmp_path):
    source = shutil.copytree(out.parent / "corpus", tmp_path / "source", symlinks=True)
    shutil.copy(slt / "etc/txt.done.data", source / "etc")
    swapped = with_swaps(source, tmp_path / "corpus")
    # The features are those of the build from labels.
    folder = shutil.copytree(out, tmp_path / "out")
    said = build("--corpus", tmp_path / "corpus", "--out", folder, "--until=align", "--base=none")
    named = set(re.findall(r"(\w+).flac: does not match its text", said.stderr))
    assert swapped <= named
    assert len(named - swapped) <= 2
    assert np.mean(abs(boundary_errors(folder / "alignments", slt / "lab")) <= 25) > 0.8


def test_one_studio_has_one_polarity(slt):
    recordings = [read_audio(path)[0] for path in sorted(slt.glob("wav/*"))[::30]]
    signs = {polarity(each, 16000, track_f0(each, 16000, LIMITS, "rapt")) for each in recordings}
    assert signs == {-1}


def test_the_hts_demos_files_are_read_and_written(slt, tmp_path):
    questions = read_questions(slt / "etc/questions_qst001.hed")
    (tmp_path / "q").write_text(format_questions(questions))
    assert read_questions(tmp_path / "q") == questions
    assert len(questions) == (slt / "etc/questions_qst001.hed").read_text().count("QS ")
    original = slt / "lab/arctic_a0001.lab"
    assert format_labels(read_labels(original)).split() == original.read_text().split()
