"""These recordings are far too quiet or too loud, and have noises at their ends."""

import json
from itertools import cycle

import numpy as np
import pytest
import soundfile

from pulsewright import Voice
from pulsewright.building.corpus.acoustics.measures import measure_acoustics
from pulsewright.building.workflow.stages.aligned import Shard
from pulsewright.building.workflow.stages.extract import StoredSpeech
from pulsewright.speaking.labels.labelfile import read_labels
from tests.rooms import LEAD_SECONDS, NOISES, RATE, with_noises
from tests.running import build
from tests.synthetic import write_corpus, write_flat_corpus

QUICK = ("--set", "excitations=pulse-noise", "--set", "ensemble.size=0")


def spoil(paths, gain):
    for path, noise in zip(sorted(paths), cycle(NOISES)):
        take = with_noises(soundfile.read(path)[0], noise, "tap")
        soundfile.write(path, gain * take, RATE, "FLOAT")


def assert_no_noise_is_trained_on(out, edges):
    """The noises are 0.2 s from the original recordings, and a frame is 5 ms."""
    shard = Shard.read(out / "stages/align/monophones/aligned/000.npz")
    assert len(shard.excerpts) >= 12
    for (name, (first, _)), each in zip(shard.excerpts.items(), shard.utterances, strict=True):
        start, stop = (first + each.boundaries[[0, -1]]) * 0.005 - LEAD_SECONDS
        assert -0.2 <= start < edges[name][1]
        assert edges[name][-2] < stop <= edges[name][-1] + 0.2


def test_quiet_recordings_with_noises_give_an_ordinary_voice(tmp_path):
    corpus, out = tmp_path / "corpus", tmp_path / "out"
    truth = write_flat_corpus(corpus, count=20)
    spoil(corpus.glob("*.wav"), 0.01)
    (corpus / "etc").mkdir()
    (corpus / "etc/test.txt").write_text("take_19")
    said = build("--corpus", corpus, "--out", out, *QUICK).stderr

    assert "does not match" not in said
    assert "recordings have" not in said
    edges = {name: each[2] for name, each in truth.items()}
    for name in list(truth)[:-1]:
        times = np.array(read_labels(out / f"alignments/{name}.lab").boundaries_seconds)
        np.testing.assert_allclose(times[[1, -2]] - LEAD_SECONDS, edges[name][[1, -2]], atol=0.04)
    assert_no_noise_is_trained_on(out, edges)
    speech = Voice.load(out / "voice.pwv").say(truth["take_19"][0]).samples
    assert measure_acoustics(speech, RATE).level_db == pytest.approx(-19, abs=5)
    scores = json.loads((out / "scores.json").read_bytes())
    assert scores["excitations"]["pulse-noise"]["duration_error_ms"]["mean"] < 30


def test_loud_labelled_recordings_with_noises_keep_their_times(tmp_path):
    corpus, out = tmp_path / "corpus", tmp_path / "out"
    edges = write_corpus(corpus)
    spoil(corpus.glob("wav/*.wav"), 10)
    for path in corpus.glob("lab/*.lab"):
        phones = [line.split()[2] for line in path.read_text().splitlines()]
        end = soundfile.info(corpus / f"wav/{path.stem}.wav").duration
        times = np.rint(1e7 * np.r_[0, edges[path.stem][1:-1] + LEAD_SECONDS, end]).astype(int)
        path.write_text("".join(map("{} {} {}\n".format, times, times[1:], phones)))
    built = build("--corpus", corpus, "--out", out, "--until", "align", *QUICK)

    assert "do not fit" not in built.stderr
    assert_no_noise_is_trained_on(out, edges)
    stored = StoredSpeech(out / "stages/extract/speech/000.npz")
    assert measure_acoustics(stored["take_00"], RATE).level_db == pytest.approx(-19, abs=3)
