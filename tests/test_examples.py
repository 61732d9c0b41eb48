"""The programs in examples/, run as their docstrings say."""

import subprocess
import sys

import numpy as np
import pytest
import soundfile

from pulsewright.building.analysis.pitch import PitchRange, track_f0
from tests.apps.serve.rig import VOICES, serving, speech_of
from tests.running import ROOT


def run(name, *arguments):
    command = [sys.executable, ROOT / f"examples/{name}.py", *arguments]
    return subprocess.check_output(command, text=True, env={"no_proxy": "*"})


def test_read_along(tmp_path):
    lines = run("read_along", VOICES[0], "Sume, mesu.", tmp_path / "a.wav").splitlines()
    assert [line.partition(" s  ")[2] for line in lines] == ["[Sume], mesu.", "Sume, [mesu]."]
    assert 0 < float(lines[1].split()[0]) < soundfile.info(tmp_path / "a.wav").duration


def test_pitch_continuum(tmp_path):
    run("pitch_continuum", VOICES[0], "Mumu mume", tmp_path)
    tracks = [
        track_f0(*soundfile.read(tmp_path / f"step{step}.wav"), PitchRange(60, 400), "rapt")
        for step in (1, 7)
    ]
    low, high = (np.median(f0_hz[f0_hz > 0]) for f0_hz in tracks)
    assert high / low == pytest.approx(2, rel=0.08)


def test_ask_the_server(tmp_path):
    with serving() as server:
        run("ask_the_server", server.url, "Sume.", tmp_path / "a.flac")
    samples, rate = speech_of("Sume.")
    assert soundfile.info(tmp_path / "a.flac").duration == pytest.approx(len(samples) / rate)
