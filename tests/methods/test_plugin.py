"""The worked example in docs/python.md, as it is written there."""

import os
import re
import tomllib

import numpy as np
import soundfile

from pulsewright.speaking.voice.pwv import read_voice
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


def loudest(samples, rate):
    middle = np.argmax(np.convolve(samples**2, np.ones(rate // 20), "same"))
    return slice(middle - rate // 40, middle + rate // 40)


def period(vowel, rate):
    likeness = np.correlate(vowel, vowel, "full")[len(vowel) - 1 :]
    shortest = rate // 250
    return shortest + np.argmax(likeness[shortest:])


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
    ours, rate = soundfile.read(copy.out / "samples/mean-pulse/take_13.wav")
    theirs, _ = soundfile.read(copy.out / "samples/mixed/take_13.wav")
    assert abs(20 * np.log10(ours.std() / theirs.std())) < 3
    vowel = loudest(theirs, rate)
    assert abs(period(ours[vowel], rate) - period(theirs[vowel], rate)) <= 1

    breathier = [*arguments, "--set", "excitation_settings.mean-pulse.breath=0.5"]
    assert "excite" not in would_run(*breathier, env=installed)
    source = tmp_path / "site/mean_pulse.py"
    source.write_text(
        source.read_text().replace('statistics["counts"], 20', 'statistics["counts"], 5')
    )
    assert would_run(*arguments, env=installed)[0] == "excite"

    say = ["say", copy.out / "voice.pwv", "--labels", built.labels, "-o", tmp_path / "a.wav"]
    pulsewright(*say)
    pulsewright(*say, "--excitation", "mean-pulse", env=installed)
    refusal = pulsewright(*say, "--excitation", "mean-pulse", status=2).stderr
    assert "No excitation named 'mean-pulse'" in refusal
