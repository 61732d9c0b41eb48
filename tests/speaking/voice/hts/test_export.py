import subprocess

import numpy as np
import pytest
import soundfile

from pulsewright import InputError, Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.dsp.melcepstrum import log_amplitude
from pulsewright.dsp.spectra import erb_crossfades
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.voice.hts.mixed import filters_for
from tests.running import ROOT, in_process
from tests.speaking.voice.hts.peer import assert_agrees_with_hts_engine, played, predict


def test_hts_engine_plays_an_export_at_the_voices_length_and_level(
    engine, built, exported, tmp_path
):
    contexts = read_labels(built.labels).contexts
    assert_agrees_with_hts_engine(exported, contexts, tmp_path)
    theirs = played(exported, contexts, tmp_path).samples
    ours = Voice.load(built.voice).say(labels=built.labels, excitation="mixed").samples
    assert len(theirs) == pytest.approx(len(ours), rel=0.1)
    assert theirs.std() == pytest.approx(ours.std(), rel=0.3)


def streams_of(path, labels):
    voice = Voice.load(path).data
    return predict(voice, labels, SynthesisOptions(variance="none", keep_times=True)).streams


def test_single_trees_are_exported_as_they_are(tmp_path):
    source, path = ROOT / "tests/stored/format1.pwv", tmp_path / "old.htsvoice"
    said = in_process("export", source, "-o", path).stdout
    assert all(words in said for words in ("multipulse", "front end and its lexicon", "'scale'"))
    assert "ensembles" not in said
    contexts = tuple(in_process("label", "mesu sume", "--voice", source).stdout.split())
    labels = Labels(contexts, tuple(0.1 * np.arange(len(contexts) + 1)))
    own, read = streams_of(source, labels), streams_of(path, labels)
    for name in ("mcep", "lf0"):
        np.testing.assert_allclose(read[name], own[name], atol=1e-4)


def test_the_exported_trees_follow_the_ensemble(built, exported):
    labels = read_labels(built.labels)
    own, read = (streams_of(path, labels)["mcep"] for path in (built.voice, exported))
    assert (own - read).var(axis=0).mean() < 0.03 * own.var(axis=0).mean()
    change = log_amplitude(read - own, np.pi * np.array([0, 300, 1000]) / 8000, 0.41).mean(axis=0)
    assert change[0] < -1
    assert abs(change[1:]).max() < 0.2


def test_the_low_pass_filter_shares_out_the_power_by_the_hnr():
    hnr_db, hz = np.array([[20.0, 20, 10, 0, -10]]), np.fft.rfftfreq(512, 1 / 16000)
    (taps,) = filters_for(hnr_db, 16000)
    rest = np.eye(len(taps))[len(taps) // 2] - taps
    pulses, noise = (abs(np.fft.rfft(each, 512)) ** 2 for each in (taps, rest))
    wanted = (1 / (1 + 10 ** (-hnr_db / 10)) @ erb_crossfades(hz, 5, 16000))[0]
    assert abs(pulses - wanted)[hz < 7500].max() < 0.05
    assert abs(pulses + noise - 1)[hz < 7500].max() < 0.05


@pytest.fixture(scope="module")
def english(built, tmp_path_factory):
    """Its trees ask about phones, which are in Festival's labels too."""
    path, header = tmp_path_factory.mktemp("english") / "voice.pwv", read_header(built.voice)
    header["reading"]["contexts"] = "words"
    write_archive(path, read_arrays(built.voice), header)
    return path


def test_festival_loads_an_export_by_name(debian, english, tmp_path):
    folder = tmp_path / "voices/english/anna_pw"
    in_process("export", english, "-o", tmp_path / "a.htsvoice", "--festival", folder)
    choose = (
        f"""(begin (set! voice-path '("{tmp_path}/voices/")) (search-for-voices) (voice_anna_pw))"""
    )
    subprocess.run(
        ["text2wave", "-eval", choose, "-o", tmp_path / "a.wav"],
        input=b"Sue me, ma.",
        check=True,
        timeout=120,
    )
    samples, rate = soundfile.read(tmp_path / "a.wav")
    assert rate == 16000  # Festival's default voice has 32 kHz
    assert len(samples) > 8000
    assert samples.std() > 0.01


def test_what_cannot_be_exported_is_refused(built, english, exported, tmp_path):
    def refusal(voice, out, *more):
        with pytest.raises(InputError) as raised:
            in_process("export", voice, "-o", out, *more)
        return str(raised.value)

    out = tmp_path / "a.htsvoice"
    assert "not the name of an .onnx" in refusal(built.voice, tmp_path / "a.wav")
    assert "is an .htsvoice" in refusal(exported, out)
    assert "Use letters" in refusal(english, out, "--festival", tmp_path / 'a") (b')
    assert "English labels" in refusal(ROOT / "tests/stored/format1.pwv", out, "--festival", "x")
    assert [*tmp_path.iterdir()] == []
