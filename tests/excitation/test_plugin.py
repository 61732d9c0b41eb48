"""The worked example in docs/python.md, as it is written there."""

import os
import re
import tomllib

import numpy as np
import soundfile

from pulsewright.voice.voicefile import read_voice
from tests.running import ROOT, pulsewright, would_run


def installed_example(site):
    text = (ROOT / "docs/python.md").read_text().partition("## Adding an excitation")[2]
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL))
    [(group, entries)] = tomllib.loads(blocks["toml"])["project"]["entry-points"].items()
    [(name, target)] = entries.items()
    (record := site / "example-1.dist-info").mkdir(parents=True)
    (record / "METADATA").write_text("Name: example\nVersion: 1\n")
    (record / "entry_points.txt").write_text(f"[{group}]\n{name} = {target}\n")
    (site / f"{target.partition(':')[0]}.py").write_text(blocks["python"])
    return os.environ | {"PYTHONPATH": str(site)}


def level_and_period(path):
    samples, rate = soundfile.read(path)
    middle = np.argmax(np.convolve(samples**2, np.ones(rate // 20), "same"))
    vowel = samples[middle - rate // 40 : middle + rate // 40]
    likeness = np.correlate(vowel, vowel, "full")[len(vowel) - 1 :]
    shortest = rate // 250
    return 20 * np.log10(samples.std()), shortest + np.argmax(likeness[shortest:])


def test_another_package_can_add_an_excitation_that_learns(copy, built, tmp_path):
    installed = installed_example(tmp_path / "site")
    arguments = [*copy.arguments, "--set", "excitations=[mixed,mean-pulse]"]
    arguments += ["--set", "excitation_settings.mean-pulse.reach_ms=1"]

    stages = would_run(*arguments, env=installed)
    assert stages == ["corpus", "extract", "excite", "voice", "samples", "report"]
    pulsewright("build", *arguments, env=installed)
    pulses = read_voice(copy.out / "voice.pwv").learned["mean-pulse"]["pulses"]
    assert pulses.shape[1] == 16 + 1 + 16
    assert pulses.mean(axis=0).argmax() == 16
    ours, theirs = (copy.out / f"samples/{name}/take_13.wav" for name in ("mean-pulse", "mixed"))
    assert (abs(np.subtract(level_and_period(ours), level_and_period(theirs))) < [3, 5]).all()

    breathier = [*arguments, "--set", "excitation_settings.mean-pulse.breath=0.5"]
    assert "excite" not in would_run(*breathier, env=installed)

    say = ["say", copy.out / "voice.pwv", "--labels", built.labels, "-o", tmp_path / "a.wav"]
    pulsewright(*say)
    pulsewright(*say, "--excitation", "mean-pulse", env=installed)
    refusal = pulsewright(*say, "--excitation", "mean-pulse", status=2).stderr
    assert "No excitation named 'mean-pulse'" in refusal
