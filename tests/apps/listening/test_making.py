import re
import shutil

import numpy as np
import pytest
import soundfile
import soxr

from pulsewright.apps.listening.design import read_design, schedule
from pulsewright.apps.listening.making import loudness_lufs, make_test
from pulsewright.apps.listening.recipe import ListeningRecipe, load_listening_recipe
from pulsewright.apps.listening.sources import gather_sources
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.workers import Workers
from tests.apps.listening.rig import PITCHES, make, write_systems
from tests.running import ROOT, in_process


def levels(folder):
    sounds = [soundfile.read(path) for path in (folder / "audio").iterdir()]
    assert max(abs(samples).max() for samples, _ in sounds) < 0.99
    return {rate for _, rate in sounds}, [loudness_lufs(*sound) for sound in sounds]


def test_loudness_is_that_of_the_standard_however_short_or_quiet():
    tone = np.sin(2 * np.pi * 997 * np.arange(48000) / 48000)
    assert loudness_lufs(tone, 48000) == pytest.approx(-3.01, abs=0.1)
    assert loudness_lufs(1e-4 * tone[:9600], 48000) == pytest.approx(-83.01, abs=0.1)


@pytest.mark.parametrize(
    ("name", "edges_hz"), [("anchor", (3500, 4000, 4500)), ("anchor-7khz", (7000, 8000, 9000))]
)
def test_the_anchors_meet_the_standard(name, edges_hz, tmp_path):
    for system, at in (("natural", 12000), ("xenon", 9000)):
        (tmp_path / system).mkdir()
        soundfile.write(tmp_path / system / "a.wav", 0.9 * np.eye(1, 24000, at)[0], 24000)
    settings = ["sentences=1", "loudness_lufs=-35"]
    design = make(tmp_path, tmp_path / "test", "mushra", *settings, names=["xenon"])
    assert (design.compared, len(design.systems)) == (["xenon"], 4)
    spectrum = abs(
        np.fft.rfft(soundfile.read(tmp_path / "test" / design.stimuli[name]["a"].file)[0])
    )
    gain_db = 20 * np.log10(spectrum / spectrum[100] + 1e-12)
    passed, falling, stopped = edges_hz
    assert np.ptp(gain_db[1:passed]) < 0.2
    assert gain_db[falling] < -25
    assert gain_db[stopped:].max() < -50


def test_samples_have_one_loudness_one_rate_and_blind_names(systems, tmp_path):
    own = shutil.copytree(systems, tmp_path / "systems")
    for path in list((own / "xenon").iterdir()):
        samples = soxr.resample(soundfile.read(path)[0], 16000, 44100)
        soundfile.write(path.with_suffix(".FLAC"), np.c_[samples, samples], 44100, "PCM_24")
        path.unlink()
    make(own, tmp_path / "test", "mos")
    rates, found = levels(tmp_path / "test")
    assert rates == {16000}
    assert found == pytest.approx([-26] * 11, abs=0.05)
    assert all(re.fullmatch(r"[0-9a-f]{24}", p.stem) for p in (tmp_path / "test/audio").iterdir())


def test_a_peak_lowers_every_sample_rather_than_clipping(tmp_path):
    write_systems(tmp_path, sentences=2)
    soundfile.write(tmp_path / "xenon/prompt0.wav", 0.5 * np.eye(1, 16000, 99)[0], 16000)
    design = make(tmp_path, tmp_path / "test", "ab")
    assert design.loudness_lufs < -30
    assert levels(tmp_path / "test")[1] == pytest.approx([design.loudness_lufs] * 6, abs=0.05)


@pytest.mark.parametrize(
    ("name", "trials"),
    [
        ("maia-2011-white", 25),
        ("maia-2011-coloured", 25),
        ("raitio-2011-ccr", 30),
        ("raitio-2011-ccr-natural", 70),
        ("raitio-2011-similarity", 20),
        ("cabral-2013-ab", 18),
        ("cabral-2013-mos", 18),
    ],
)
def test_the_papers_tests_have_their_trials(name, trials, tmp_path):
    recipe, folder = load_listening_recipe(name), write_systems(tmp_path, 26)
    given = [
        f"{system}={folder / own}" for system, own in zip(recipe.systems, PITCHES, strict=False)
    ]
    design = make_test(
        recipe, gather_sources(given, folder / "natural", None, None), folder, Workers()
    )
    assert sum(trial.role in ("test", "null") for trial in schedule(design, 1)) == trials


def test_a_build_or_its_voice_gives_the_excitations_and_recordings(built, tmp_path):
    for source, test in ((built.out, tmp_path / "a"), (built.voice, tmp_path / "b")):
        with pytest.warns(InputWarning, match="asks for 10 sentences, and there are 2"):
            in_process("listen", "make", "mos", source, "-o", test)
    design = read_design(tmp_path / "a")
    assert design == read_design(tmp_path / "b")
    assert set(design.systems) == {"natural", *(p.name for p in built.out.glob("samples/*/"))}


def test_a_voice_speaks_the_lines_of_a_file(built, tmp_path):
    text, voice = tmp_path / "lines.txt", shutil.copy(built.voice, tmp_path)
    text.write_text("me me\r\n\r\nsue me\r\n", encoding="utf-16")
    in_process(
        "listen",
        "make",
        "ab",
        f"new={voice}",
        "--file",
        text,
        "-o",
        tmp_path / "test",
        "--set=sentences=2",
    )
    design = read_design(tmp_path / "test")
    assert sorted(design.sentences) == ["001", "002"]
    assert "new/mixed" in design.systems


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("ab xenon", "needs 2 or more systems"),
        ("ab xenon xenon", "'xenon' is taken"),
        ("ab xenon anchor=yttrium", "'anchor' is taken"),
        ("ab xenon nowhere", "nowhere: there is no such folder"),
        ("ab xenon .", "holds no audio files"),
        ("ab xenon xenon/prompt0.wav", "is a file"),
        ("ab xenon other", "No sentence is in every system"),
        ("ab xenon broken", "prompt0.wav: is damaged"),
        ("ab xenon long", "prompt0.wav: lasts 61.00 s"),
        ("mushra xenon", "with --reference"),
        ("maia-2011-white xenon", "needs a system named 'state-filter'"),
        ("mushar xenon", "Did you mean 'mushra'"),
        ("mos xenon --set kind=", "names no kind"),
        ("mos xenon --set null_pairs=1", "has no pairs"),
        ("mos xenon --set choices=a,b", "give 5 choices"),
        ("ab xenon yttrium --webmushra", "webMUSHRA has no page"),
        ("ab xenon yttrium -o zircon", "zircon: exists already"),
    ],
)
def test_bad_input_is_named_and_leaves_nothing(arguments, message, tmp_path, monkeypatch):
    monkeypatch.chdir(write_systems(tmp_path, sentences=1))
    for name in ("other", "broken", "long"):
        (tmp_path / name).mkdir()
    shutil.copy("xenon/prompt0.wav", "other/else.wav")
    (tmp_path / "broken/prompt0.wav").write_text("RIFF")
    soundfile.write("long/prompt0.wav", np.resize([0.1, -0.1], 61 * 8000), 8000)
    before, command = sorted(tmp_path.rglob("*")), "listen make -o test --set sentences=1"
    with pytest.raises(InputError, match=re.escape(message)):
        in_process(*command.split(), *arguments.split())
    assert sorted(tmp_path.rglob("*")) == before


def test_a_folder_named_natural_is_the_reference_where_there_is_one(systems, tmp_path):
    names = ("xenon", "yttrium", "natural")
    assert make(systems, tmp_path, "similarity", names=names).systems == ["xenon", "yttrium"]
    assert make(systems, tmp_path, "ab", names=names).systems == [*names]


def test_sentences_that_a_system_lacks_are_named(tmp_path):
    (write_systems(tmp_path, sentences=2) / "xenon/prompt1.wav").unlink()
    with pytest.warns(InputWarning, match="Some systems lack prompt1"):
        assert make(tmp_path, tmp_path / "test", "ab").sentences == ["prompt0"]


def test_every_key_and_bundled_recipe_is_documented():
    text = (ROOT / "docs/listening.md").read_text()
    names = [*ListeningRecipe.model_fields, *(p.stem for p in ROOT.glob("recipes/listening/*"))]
    assert [name for name in names if f"`{name}`" not in text] == []


def test_a_build_with_every_excitation_fits_in_a_mushra_test(every, tmp_path):
    with pytest.warns(InputWarning, match="15 systems on one page"):
        in_process("listen", "make", "mushra", every.out, "-o", tmp_path, "--set=sentences=1")
    assert "units-events" in (tmp_path / "test.json").read_text()
