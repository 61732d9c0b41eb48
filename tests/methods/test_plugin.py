"""The examples in docs/plugins.md work as they are written, and so does the released one."""

import os
import re
import runpy
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

from pulsewright import InputError, Voice
from pulsewright.dsp.filters import without_rumble
from pulsewright.speaking.excitation import registry
from pulsewright.speaking.voice.pwv import read_voice
from tests.methods import planted
from tests.running import ROOT, in_process, pulsewright, would_run

BLOCKS = re.findall(r"```(\w+)\n(.*?)```", (ROOT / "docs/plugins.md").read_text(), re.DOTALL)
TODAY = "\n\n".join(code for language, code in BLOCKS if language == "python")
RELEASED = Path(__file__).with_name("released_mean_pulse.txt").read_text()


def install(site, source, class_name="MeanPulse"):
    """Lay the package out as pip would, with the docs' entry point, and return the environment."""
    [(group, entries)] = tomllib.loads(dict(BLOCKS)["toml"])["project"]["entry-points"].items()
    [(name, target)] = entries.items()
    (record := site / "example-1.dist-info").mkdir(parents=True)
    (record / "METADATA").write_text("Name: example\nVersion: 1\n")
    target = target.replace("MeanPulse", class_name)
    (record / "entry_points.txt").write_text(f"[{group}]\n{name} = {target}\n")
    (site / "mean_pulse.py").write_text(source)
    return os.environ | {"PYTHONPATH": str(site)}


@pytest.fixture(scope="module")
def example(built, tmp_path_factory):
    """Build with the example as the released docs printed it."""
    folder = tmp_path_factory.mktemp("plugin")
    installed = install(folder / "site", RELEASED)
    out = shutil.copytree(built.out, folder / "out")
    arguments = ["--corpus", built.corpus, "--out", out, "--set", "excitations=[mixed,mean-pulse]"]
    arguments += ["--set", "excitation_settings.mean-pulse.reach_ms=1"]
    stages = would_run(*arguments, env=installed)
    pulsewright("build", *arguments, env=installed)
    return SimpleNamespace(out=out, arguments=arguments, env=installed, stages=stages)


@pytest.fixture
def speak_with(example, built, tmp_path, monkeypatch):
    """Install a version of the package here, and return the pieces that the built voice streams."""

    def stream(source, class_name, **options):
        if not (site := tmp_path / "site").exists():
            install(site, source, class_name)
            monkeypatch.syspath_prepend(site)
        voice = Voice.load(example.out / "voice.pwv")
        pieces = voice.stream(labels=built.labels, excitation="mean-pulse", **options)
        return [piece.samples for piece in pieces]

    yield stream
    sys.modules.pop("mean_pulse", None)


def loudest(samples, rate):
    middle = np.argmax(np.convolve(samples**2, np.ones(rate // 20), "same"))
    return slice(middle - rate // 40, middle + rate // 40)


def period(vowel, rate):
    likeness = np.correlate(vowel, vowel, "full")[len(vowel) - 1 :]
    shortest = rate // 250
    return shortest + np.argmax(likeness[shortest:])


def test_another_package_can_add_an_excitation_that_learns(example):
    assert example.stages == ["extract", "excite", "voice", "samples", "report"]
    pulses = read_voice(example.out / "voice.pwv").learned["mean-pulse"]["pulses"]
    assert pulses.shape[1] == 16 + 1 + 16
    assert pulses.mean(axis=0).argmax() == 16
    ours, rate = soundfile.read(example.out / "samples/mean-pulse/take_13.wav")
    theirs, _ = soundfile.read(example.out / "samples/mixed/take_13.wav")
    assert abs(20 * np.log10(ours.std() / theirs.std())) < 3
    vowel = loudest(theirs, rate)
    assert abs(period(ours[vowel], rate) - period(theirs[vowel], rate)) <= 1


def test_it_learns_again_after_a_change_of_its_source_but_not_of_a_late_setting(example, tmp_path):
    breathier = [*example.arguments, "--set", "excitation_settings.mean-pulse.breath=0.5"]
    assert "excite" not in would_run(*breathier, env=example.env)
    edited = install(tmp_path, RELEASED.replace('["counts"], 20', '["counts"], 5'))
    assert would_run(*example.arguments, env=edited)[0] == "excite"


def test_without_the_package_the_voice_speaks_with_its_other_excitations(example, built, tmp_path):
    say = ["say", example.out / "voice.pwv", "--labels", built.labels, "-o", tmp_path / "a.wav"]
    in_process(*say)
    assert soundfile.read(tmp_path / "a.wav")[0].std() > 0.01
    with pytest.raises(InputError, match="No excitation named 'mean-pulse'"):
        in_process(*say, "--excitation", "mean-pulse")


def test_todays_example_learns_what_the_released_one_did(tmp_path):
    learned = []
    for source in (RELEASED, TODAY):
        (tmp_path / "example.py").write_text(source)
        kind = runpy.run_path(str(tmp_path / "example.py"))["MeanPulse"]
        method = kind(kind.Settings(), planted.RATE)
        statistics = method.gather([planted.planted_corpus()[0][0]], planted.TREES, {})
        learned.append(method.fit(statistics, planted.TREES, {})["pulses"])
    np.testing.assert_array_equal(*learned)


@pytest.mark.parametrize("source", [RELEASED, TODAY], ids=["released", "today"])
def test_one_that_declares_nothing_gets_whole_sentences_and_refuses_breath(speak_with, source):
    [whole] = speak_with(source, "MeanPulse")
    assert whole.std() > 0.01
    with pytest.raises(InputError, match="'mean-pulse' cannot take --breath"):
        speak_with(source, "MeanPulse", breath=6)


def test_one_that_declares_so_streams_and_takes_breath(speak_with, monkeypatch):
    pieces = speak_with(TODAY, "BreathyPulse")
    assert len(pieces) > 1
    usual = np.concatenate(pieces)
    breathy = np.concatenate(speak_with(TODAY, "BreathyPulse", breath=25))
    vowel = loudest(usual, 16000)
    top = [without_rumble(each, 4000, 16000)[vowel].std() for each in (usual, breathy)]
    assert top[1] > 2 * top[0]
    with pytest.raises(InputError, match="--breath of -3: it takes from 0 to 40"):
        speak_with(TODAY, "BreathyPulse", breath=-3)
    monkeypatch.setattr(registry.find_excitation("mean-pulse"), "can_stream", False)
    [whole] = speak_with(TODAY, "BreathyPulse")
    assert np.corrcoef(whole[vowel], usual[vowel])[0, 1] > 0.9


def test_no_built_in_renderer_needs_what_the_light_install_leaves_out():
    program = (
        "import sys; from pulsewright.base.plugins import bundled_plugins, find_plugin\n"
        "[find_plugin('excitations', name) for name in bundled_plugins('excitations')]\n"
        "print(*sys.modules)"
    )
    modules = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "pulsewright.methods.units.renderers" in modules
    parts = {part for name in modules for part in name.split(".")}
    assert not parts & {"building", "training", "vocoder", "scipy", "sklearn", "soxr"}
