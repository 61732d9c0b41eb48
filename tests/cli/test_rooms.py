import numpy as np
import soundfile

from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.workflow.stages.extract import StoredSpeech
from tests.rooms import RATE, level_db, with_hiss
from tests.running import build, would_run
from tests.synthetic import write_corpus


def test_only_the_noisy_sitting_is_cleaned_and_held_out_recordings_stay_as_they_were(tmp_path):
    corpus, out = tmp_path / "corpus", tmp_path / "out"
    paths = {name: corpus / "wav" / f"{name}.wav" for name in write_corpus(corpus)}
    noisy = list(paths)[7:]
    for name in noisy:
        soundfile.write(paths[name], with_hiss(soundfile.read(paths[name])[0], 15) / 3, RATE)
    recorded = {name: read_speech(path, RATE) for name, path in paths.items()}
    arguments = ["--corpus", corpus, "--out", out, "--set", "excitations=pulse-noise"]

    said = build(*arguments, "--set", "ensemble.size=0").stderr
    assert "5 recordings have noise" in said
    stored = StoredSpeech(out / "stages/extract/speech/000.npz")
    assert len(stored) == 12
    for name, samples in stored.items():
        if name in noisy:
            assert level_db(samples[:1600]) < level_db(samples) - 35
            assert abs(level_db(samples) - level_db(recorded["take_00"])) < 2
        else:
            np.testing.assert_allclose(samples, recorded[name], atol=1e-7)
    natural = soundfile.read(out / "natural/take_13.wav")[0]
    np.testing.assert_allclose(natural, recorded["take_13"], atol=1e-4)

    build(*arguments, "--set", "clean=false", "--until", "extract")
    stored = StoredSpeech(out / "stages/extract/speech/000.npz")
    np.testing.assert_allclose(stored[noisy[0]], recorded[noisy[0]], atol=1e-7)


def test_clean_reruns_extraction_only_if_it_changes_what_is_done(copy):
    assert "extract" not in would_run(*copy.arguments, "--set", "clean=false")
    assert "extract" in would_run(*copy.arguments, "--set", "clean=true")
