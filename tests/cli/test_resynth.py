"""These test `resynth`, and the voices with glottal pulses that it can borrow from."""

import re
import shutil

import numpy as np
import pytest
import soundfile
from praatio import textgrid

from pulsewright import InputError, Voice
from pulsewright.base.archive import read_arrays, read_header, write_archive
from tests.building.corpus.encoding import encode
from tests.running import build, in_process, pulsewright, would_run
from tests.synthetic import vowel

GLOTTAL = ["--set", "excitations=[single-pulse,pulse-library]", "--set", "features.hnr.bands=4"]
LIBRARY = "excitation_settings.pulse-library"


@pytest.fixture(scope="module")
def glottal(built, tmp_path_factory):
    """Return the arguments and the voice of a build in which the glottal streams steer."""
    out = shutil.copytree(built.out, tmp_path_factory.mktemp("glottal") / "out")
    steering = [f"--set=streams.{name}.weight=1" for name in ("tract-lsf", "source-lsf", "energy")]
    arguments = ["--corpus", built.corpus, "--out", out, *GLOTTAL, *steering]
    arguments += ["--set", f"{LIBRARY}.size=500"]
    build(*arguments)
    return arguments, out / "voice.pwv"


def test_a_voice_with_pulses_is_built_lent_and_checked(glottal, built, tmp_path):
    arguments, voice = glottal
    leaves, arrays = Voice.load(voice).info()["leaves"], read_arrays(voice)
    assert {"energy", "hnr", "harmonics", "source-lsf", "tract-lsf"} < leaves.keys()
    assert len(arrays["excitations/pulse-library/lengths"]) == 500
    assert would_run(*arguments, "--set", f"{LIBRARY}.search=three-pulse")[0] == "voice"
    assert would_run(*arguments, "--set", f"{LIBRARY}.size=400")[0] == "excite"

    soundfile.write(tmp_path / "a.flac", vowel(130, 22050)[0], 22050)
    for name in ("single-pulse", "pulse-library"):
        for out, lent in (("own.wav", []), ("lent.wav", ["--voice", voice])):
            in_process("resynth", "a.flac", "-o", out, "--vocoder", name, *lent, cwd=tmp_path)
        (own, rate), (lent, _) = (soundfile.read(tmp_path / n) for n in ("own.wav", "lent.wav"))
        assert (rate, len(own), len(lent)) == (22050, 22050, 22050)
        np.testing.assert_allclose([own.std(), lent.std()], 0.1, rtol=0.1)
        assert (own - lent).std() > 0.005

    for name in ("pools", "lengths", "closures", "samples", "outlines", "deviations"):
        key = f"excitations/pulse-library/{name}"
        wrong = arrays[key] + 9000 if name in ("pools", "closures") else arrays[key][1:]
        write_archive(tmp_path / "bad.pwv", arrays | {key: wrong}, read_header(voice))
        with pytest.raises(InputError, match=r"bad\.pwv: is damaged"):
            Voice.load(tmp_path / "bad.pwv")


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "in").mkdir()
    soundfile.write(tmp_path / "in/one.WAV", vowel(120, 16000, 0.4)[0], 16000)
    soundfile.write(tmp_path / "in/två 2.flac", np.c_[(vowel(200, 44100, 0.4)[0],) * 2], 44100)
    (tmp_path / "in/notes.txt").write_text("not audio")
    return tmp_path


def test_a_folder_becomes_a_folder_at_each_files_own_rate(folder):
    pulsewright("resynth", "in", "-o", "out", "--vocoder", "mixed", "--rate", 2, cwd=folder)
    made = {path.name: soundfile.info(path) for path in (folder / "out").iterdir()}
    assert {name: (each.samplerate, each.frames) for name, each in made.items()} == {
        "one.wav": (16000, 3200),
        "två 2.wav": (44100, 8820),
    }


def test_a_phones_file_is_read_unless_it_has_been_converted(folder):
    for name in ("one.m4a", "three.m4a"):
        encode(folder / "in/one.WAV", folder / "in" / name, "-ar 32000")
    in_process("resynth", "in", "-o", "out", "--vocoder", "psola", cwd=folder)
    made = {path.name: soundfile.info(path).samplerate for path in (folder / "out").iterdir()}
    assert made == {"one.wav": 16000, "två 2.wav": 44100, "three.wav": 32000}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["in", "-o", "out", "--vocoder", "mixd"], "Did you mean 'mixed'"),
        (["in", "-o", "out", "--formant", "3"], "formant factor must be from 0.5 to 2"),
        (["in", "-o", "out", "--rate", "nan"], "rate must be from"),
        (["in/notes.txt", "-o", "out.wav"], "notes.txt: is damaged or is not audio"),
        (["in/none.wav", "-o", "out.wav"], "none.wav: cannot be read"),
        (["in/one.WAV", "-o", "in/one.WAV"], "is an input of this command"),
        (["in", "-o", "in"], "in/one.WAV: is a recording"),
        (["in", "-o", "out", "--equalise", "500:3"], "'mixed' cannot take --equalise"),
        (["in", "-o", "out", "--warp", "500"], "Write pairs of numbers"),
        (["in", "-o", "out", "--warp", "500:900,800:700"], "in their order"),
        (["in", "-o", "out", "--vocoder", "uniform", "--set", "boundry=1"], "mean 'boundary'"),
        (["in", "-o", "out", "--vocoder", "lpc-hnm", "--set", "voicing_bias=nan"], "It must be"),
        (["in", "-o", "out", "--pitch-tier", "in/notes.txt"], "notes.txt: is not a PitchTier"),
        ([".", "-o", "out"], "holds no recordings"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(folder, arguments, message):
    before = {path: path.stat().st_mtime_ns for path in folder.rglob("*")}
    with pytest.raises(InputError, match=re.escape(message)):
        in_process("resynth", "--vocoder", "mixed", *arguments, cwd=folder)
    assert {path: path.stat().st_mtime_ns for path in folder.rglob("*")} == before


def test_a_voice_without_the_excitation_is_refused(built, folder):
    arguments = ["in", "-o", "out", "--vocoder", "single-pulse", "--voice", built.voice]
    said = pulsewright("resynth", *arguments, status=2, cwd=folder).stderr
    assert "voice.pwv: was built without the excitation 'single-pulse'" in said


def test_either_polarity_and_an_offset_give_the_same_file(folder):
    levels, rate = soundfile.read(folder / "in/one.WAV", dtype="int16")
    soundfile.write(folder / "in/other.aiff", np.c_[-levels, levels * 0] + np.int16(64), rate)
    in_process("resynth", "in", "-o", "out", "--vocoder", "events", "--pitch", 2, cwd=folder)
    one, other = (soundfile.read(folder / f"out/{name}.wav")[0] for name in ("one", "other"))
    np.testing.assert_allclose(one, other, atol=1 / 32768)


def test_events_are_written_corrected_and_read_back(folder):
    def run(out, *options):
        arguments = ["in/one.WAV", "-o", out, "--vocoder", "events", *options]
        in_process("resynth", *arguments, cwd=folder)

    run("found.wav", "--write-events", "e.TextGrid")
    run("same.wav", "--events", "e.TextGrid")
    points = textgrid.openTextgrid(folder / "e.TextGrid", False).getTier("events").entries
    assert sum("periodic" in point.label for point in points) == pytest.approx(48, abs=2)
    assert {point.label for point in points} >= {"periodic-first", "periodic-last", "noise-end"}
    labels = [point.label for point in points]
    assert labels.count("noise-start") == labels.count("noise-end")
    assert labels.count("periodic-first") == labels.count("periodic-last")
    written = (folder / "e.TextGrid").read_text()
    (folder / "c.TextGrid").write_text(written.replace('"periodic"', '"Noise "'), "utf-16")
    run("whisper.wav", "--events", "c.TextGrid")
    found, same, whisper = (
        soundfile.read(folder / f"{name}.wav")[0] for name in ("found", "same", "whisper")
    )
    assert (found - same).std() < 0.01 * found.std() < 0.02 * (found - whisper).std()
    with pytest.raises(InputError, match=r"c\.TextGrid: was not made by this command"):
        run("x.wav", "--write-events", "c.TextGrid")
