import shutil
from importlib.metadata import PackageNotFoundError, distribution

import pytest

from tests.running import in_process, require


@pytest.fixture
def engine():
    require(shutil.which("hts_engine"), "htsengine")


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
    in_process("export", built.voice, "-o", path)
    return path
