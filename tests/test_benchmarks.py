"""Benchmarks and scripts are seldom run, so these tests notice when one names what is gone."""

import runpy

import pytest

from tests.running import ROOT

PROGRAMS = sorted([*ROOT.glob("benchmarks/*.py"), *ROOT.glob("scripts/*.py")])


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_it_can_be_imported(path, monkeypatch):
    """A library that `make install` leaves out, such as a judge, is imported where it is used."""
    monkeypatch.syspath_prepend(path.parent)
    assert runpy.run_path(str(path))["__doc__"]
