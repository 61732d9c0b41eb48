import pytest

from tests.apps.serve.rig import serving_here


@pytest.fixture(scope="module")
def server():
    with serving_here() as server:
        yield server
