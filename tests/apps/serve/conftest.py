import pytest

from tests.apps.serve.rig import serving


@pytest.fixture(scope="module")
def server():
    with serving() as server:
        yield server
