import re
import shutil
import subprocess

from tests.apps.serve.rig import VOICES, serving
from tests.running import BIN, ROOT, require

UNIT = (ROOT / "packaging/pulsewright.service").read_text()


def test_systemd_finds_no_fault_in_the_unit(tmp_path):
    require(shutil.which("systemd-analyze"), "systemd")
    (unit := tmp_path / "pulsewright.service").write_text(
        UNIT.replace("/opt/pulsewright/bin", str(BIN))
    )
    result = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert result.returncode == 0
    assert "pulsewright.service" not in result.stderr


def test_the_units_options_serve_without_a_home_and_end_cleanly():
    options = re.search("(?m)^Environment=OPTIONS=(.*)", UNIT)[1].split()
    with serving(*options, voices=VOICES[:1], env={"HOME": "/nonexistent"}, cwd="/") as server:
        pass
    assert server.errors == ""
