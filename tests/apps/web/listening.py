"""A listening test is served here within the tests' own process."""

from contextlib import contextmanager

from pulsewright.apps.listening.design import read_design
from pulsewright.apps.listening.website import ListeningSite
from tests.apps.web.rig import running


@contextmanager
def serving_here(test, port=0):
    with running(ListeningSite(test, read_design(test)), port=port) as site:
        site.url += "/"
        yield site
