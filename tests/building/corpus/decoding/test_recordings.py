import numpy as np
import pytest
import soundfile
import soxr

from pulsewright.building.corpus.decoding.audio import read_speech
from tests.building.corpus.checking import TEXTS, check, entry, reasons, write_flat


@pytest.fixture
def corpus(tmp_path):
    return write_flat(tmp_path / "corpus")


def replace(corpus, change, name="a1.wav", rate=16000, **options):
    samples, _ = soundfile.read(corpus / "a1.wav")
    (corpus / "a1.wav").unlink()
    soundfile.write(corpus / name, change(samples), rate, **options)
    return corpus / name


@pytest.mark.parametrize(
    ("name", "options", "change"),
    [
        ("a1.wav", {"subtype": "PCM_24"}, np.copy),
        ("a1.wav", {"subtype": "FLOAT"}, np.copy),
        ("a1.WAV", {"format": "WAVEX"}, np.copy),
        ("a1.flac", {}, np.copy),
        ("a1.aiff", {}, np.copy),
        ("a1.sph", {"format": "NIST"}, np.copy),
        ("a1.wav", {}, np.negative),
        ("a1.wav", {}, lambda x: x + 0.125),
        ("a1.wav", {}, lambda x: np.c_[x, x]),
        ("a1.wav", {}, lambda x: np.c_[x, -x]),
        ("a1.wav", {}, lambda x: np.c_[0 * x, x]),
    ],
)
def test_depth_container_polarity_offset_and_channels_change_nothing(corpus, name, options, change):
    clean = read_speech(corpus / "a1.wav", 16000)
    path = replace(corpus, change, name, **options)
    np.testing.assert_allclose(read_speech(path, 16000), clean, atol=1e-12)
    assert check(corpus).skipped == []


@pytest.mark.parametrize(
    ("rate", "name"), [(44100, "a1.wav"), (48000, "a1.ogg"), (22050, "a1.mp3")]
)
def test_another_rate_among_the_rest(corpus, rate, name):
    clean = read_speech(corpus / "a1.wav", 16000)
    path = replace(corpus, lambda x: soxr.resample(x, 16000, rate), name, rate)
    assert abs(np.corrcoef(read_speech(path, 16000)[: len(clean) - 1], clean[:-1])[0, 1]) > 0.98
    manifest = check(corpus)
    assert (manifest.commonest_sample_rate, len(manifest.entries)) == (16000, len(TEXTS))


@pytest.mark.parametrize(
    ("change", "rate", "warning"),
    [
        (lambda x: (5 * x).clip(-1, 1), 16000, "clipped"),
        (lambda x: soxr.resample(x, 16000, 11025), 11025, "lower sample"),
    ],
)
def test_a_flawed_recording_is_used_with_a_warning(corpus, change, rate, warning):
    replace(corpus, change, rate=rate)
    manifest = check(corpus)
    assert manifest.skipped == []
    assert [each for each in manifest.warnings if warning in each and "a1.wav" in each]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (np.zeros_like, "holds no sound"),
        (lambda x: x[:0], "holds no sound"),
        (lambda x: x[4000:5000], "lasts only 0.06 s"),
        (lambda x: (100 * x).clip(-1, 1), "of it is clipped"),
        (lambda x: np.zeros(601 * 16000, np.int16), "none of the sentences of"),
    ],
)
def test_an_unusable_recording_is_named(corpus, change, cause):
    replace(corpus, change)
    manifest = check(corpus)
    assert "a1.wav: " in reasons(manifest)
    assert cause in reasons(manifest)
    assert len(manifest.entries) == len(TEXTS) - 1


@pytest.mark.parametrize("name", ["a1.wav", "a1.flac", "a1.aiff", "a1.au"])
@pytest.mark.parametrize("kept", [0, 0.001, 0.7])
def test_a_truncated_file_is_named(corpus, name, kept):
    path = replace(corpus, np.copy, name)
    path.write_bytes(path.read_bytes()[: int(kept * path.stat().st_size)])
    assert [each.file for each in check(corpus).skipped] == [str(path)]


def test_a_wav_that_was_written_to_a_pipe_is_whole(corpus):
    clean, content = entry(check(corpus), "a1"), (corpus / "a1.wav").read_bytes()
    (corpus / "a1.wav").write_bytes(content[:40] + b"\xff" * 4 + content[44:])
    assert entry(check(corpus), "a1") == clean
