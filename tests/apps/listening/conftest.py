import pytest

from tests.apps.listening.rig import write_systems


@pytest.fixture(scope="session")
def systems(tmp_path_factory):
    return write_systems(tmp_path_factory.mktemp("systems"), sentences=12)
