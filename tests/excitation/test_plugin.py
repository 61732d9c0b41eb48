import os

import soundfile

from tests.running import pulsewright, would_run

PLUGIN = '''
from dataclasses import dataclass
import numpy as np
from pulsewright import Excitation

class Level(Excitation):
    """Learns the residual's height at the closures, and holds it."""
    needs = ("epochs",)

    @dataclass(frozen=True)
    class Settings:
        scale: float = 0.01

    def gather(self, recordings, clusters, learned):
        sums, counts = np.zeros((2, clusters.leaf_count))
        for each in recordings:
            where = each.parameters.clusters_at(each.epochs)
            np.add.at(sums, where, each.parameters.inverse_filter(each.samples)[each.epochs])
            np.add.at(counts, where, 1)
        return {"sums": sums, "counts": counts}

    def fit(self, statistics, clusters, learned):
        return {"height": statistics["sums"].sum(keepdims=True) / statistics["counts"].sum()}

    def render(self, parameters, learned, rng):
        return np.full(parameters.sample_count, self.settings.scale * learned["height"][0])
'''


def test_another_package_can_add_an_excitation_that_learns(copy, built, tmp_path):
    (record := tmp_path / "site" / "level-1.dist-info").mkdir(parents=True)
    (record / "METADATA").write_text("Name: level\nVersion: 1\n")
    (record / "entry_points.txt").write_text("[pulsewright.excitations]\nlevel = level:Level\n")
    (record.parent / "level.py").write_text(PLUGIN)
    installed = os.environ | {"PYTHONPATH": str(record.parent)}
    arguments = [*copy.arguments, "--set", "excitations=[mixed,level]"]
    arguments += ["--set", "excitation_settings.level.scale=0.02"]

    stages = would_run(*arguments, env=installed)
    assert stages == ["corpus", "excite", "voice", "samples", "report"]
    pulsewright("build", *arguments, env=installed)
    height = soundfile.read(copy.out / "samples/level/take_13.wav")[0].mean() / 0.02
    assert 2 < height < 12  # a pulse of unit power is 11 high at this pitch; noise would give 0

    say = ["say", copy.out / "voice.pwv", "--labels", built.labels, "-o", tmp_path / "a.wav"]
    pulsewright(*say)
    assert (
        "No excitation named 'level'" in pulsewright(*say, "--excitation", "level", status=2).stderr
    )
