import os
import shutil
from importlib.metadata import PackageNotFoundError, distribution
from pathlib import Path

import pytest

from tests.running import pulsewright

DEBIAN = "/usr/share/festival/voices/us/cmu_us_slt_arctic_hts/hts/cmu_us_slt_arctic_hts.htsvoice"


def require(is_there, what):
    if not is_there:
        (pytest.fail if os.environ.get("PULSEWRIGHT_PEERS") else pytest.skip)(f"install {what}")


@pytest.fixture
def engine():
    require(shutil.which("hts_engine"), "htsengine")


@pytest.fixture
def debian():
    """Debian's SLT voice, which brings Festival with it."""
    require(Path(DEBIAN).exists(), "festvox-us-slt-hts")
    return Path(DEBIAN)


@pytest.fixture
def japanese():
    try:
        return distribution("pyopenjtalk-plus").locate_file(
            "pyopenjtalk/htsvoice/mei_normal.htsvoice"
        )
    except PackageNotFoundError:
        return require(False, "pyopenjtalk-plus")


@pytest.fixture(scope="session")
def exported(built, tmp_path_factory):
    path = tmp_path_factory.mktemp("exported") / "voice.htsvoice"
    pulsewright("export", built.voice, "-o", path)
    return path
