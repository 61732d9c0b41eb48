import json
import shutil
from pathlib import Path

import pytest
import soundfile

from pulsewright import InputError
from pulsewright.cli.targets import SpeechTargets
from tests.running import in_process, pulsewright


def test_a_file_gives_the_builds_sample_and_a_folder_gives_a_folder(built, tmp_path):
    in_process("say", built.voice, "--labels", built.labels, "-o", tmp_path / "new" / "one.wav")
    sample = built.out / "samples/mixed-phase/take_13.wav"
    assert (tmp_path / "new/one.wav").read_bytes() == sample.read_bytes()

    options = ["--excitation", "pulse-noise", "--rate", 2, "--pitch", -2, "--seed", 1]
    in_process(
        "say", built.voice, "--labels", built.labels.parent, "-o", tmp_path / "all", *options
    )
    assert sorted(path.stem for path in (tmp_path / "all").iterdir()) == list(built.truth)
    halved = soundfile.info(tmp_path / "all/take_13.wav").duration
    assert abs(2 * halved - soundfile.info(sample).duration) < 0.02


def test_bad_input_exits_with_2_and_loses_nothing(built, tmp_path):
    def refusal(voice, labels, out):
        with pytest.raises(InputError) as raised:
            in_process("say", voice, "--labels", labels, "-o", out, cwd=tmp_path)
        return str(raised.value)

    voice = shutil.copy(built.voice, tmp_path)
    folder = shutil.copytree(built.labels.parent, tmp_path / "labels")
    (folder / "z.lab").write_text("0 1 aa\nnot a label")
    assert "missing.pwv: cannot be read" in refusal("missing.pwv", built.labels, "a.wav")
    assert "is not a voice" in refusal(built.labels, built.labels, "a.wav")
    assert "z.lab, line 2" in refusal(voice, folder, "spoken")
    assert "ends in .wav" in refusal(voice, built.labels, voice)
    say = ["say", voice, "--labels", built.labels, "-o", "voice.pwv/a.wav"]
    assert "voice.pwv" in pulsewright(*say, cwd=tmp_path, status=2).stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["labels", "voice.pwv"]
    assert (tmp_path / "voice.pwv").read_bytes() == built.voice.read_bytes()


def test_info(built):
    info = json.loads(in_process("info", built.voice, "--json").stdout)
    assert info["sample_rate"] == 16000
    assert (info["excitations"], info["default_excitation"]) == (
        ["pulse-noise", "mixed", "uniform", "pulse-library", "mixed-phase"],
        "mixed-phase",
    )
    assert info["training_utterances"] == 12
    assert "mixed-phase (default)" in in_process("info", built.voice).stdout


def test_a_folder_with_one_file_is_reported_by_that_file(tmp_path, capsys):
    SpeechTargets("say", str(tmp_path), Path("lab"), [Path("lab/a.lab")]).report(1)
    assert capsys.readouterr().out == f"Wrote 1.0 s of speech to {tmp_path / 'a.wav'}\n"
