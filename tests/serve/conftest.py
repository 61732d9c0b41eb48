import pytest

from tests.serve.rig import serving


@pytest.fixture(scope="module")
def server():
    with serving() as server:
        yield server
