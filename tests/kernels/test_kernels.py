import ast
import os
import subprocess
import sys
from contextlib import suppress
from copy import deepcopy

import numpy as np
import pytest

from pulsewright.base.dispatch import compiled_path, supported_builds
from tests.kernels.cases import CASES
from tests.kernels.twins import BUILDS, KERNELS, SOURCE, compiled, twin

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")


def outcome(function, arguments):
    """Return what the function returns, and its arguments afterwards."""
    arguments = deepcopy(arguments)
    returned = function(*arguments)
    return [*(returned if isinstance(returned, tuple) else [returned]), *arguments]


def spoilt(value):
    if isinstance(value, bool):
        yield not value
    elif not isinstance(value, np.ndarray):
        yield from (0, -1, 40, *[np.nan] * isinstance(value, float))
    else:
        for axis in range(value.ndim):
            yield np.delete(value, -1, axis)
            yield value.take([], axis)
            yield np.concatenate([value, value.take([-1], axis)], axis)
        yield from (np.flip(value).copy(), np.zeros_like(value))
        if value.dtype != bool:
            for wrong in (-2, 100, *[np.nan, np.inf] * (value.dtype.kind == "f")):
                for at in (0, -1):
                    changed = value.copy()
                    changed.flat[at] = wrong
                    yield changed


def test_every_kernel_has_a_case():
    assert sorted(KERNELS) == sorted(CASES)


@pytest.mark.parametrize("build", BUILDS)
@pytest.mark.parametrize("name", CASES)
def test_it_computes_what_its_twin_does(name, build):
    has_singles = "Single" in ast.unparse(KERNELS[name][1])
    tolerance = 2e-5 if has_singles else 1e-9
    ours, theirs = (outcome(each, CASES[name]) for each in (compiled(name, build), twin(name)))
    for one, other in zip(ours, theirs, strict=True):
        if other is not None:
            np.testing.assert_allclose(one, other, rtol=tolerance, atol=tolerance, strict=True)


@pytest.mark.parametrize("name", CASES)
def test_spoilt_arguments_are_refused_or_stay_in_bounds(name):
    """The twin raises IndexError where the compiled loop would leave an array."""
    refusals = 0
    for at, argument in enumerate(CASES[name]):
        for wrong in spoilt(argument):
            arguments = (*CASES[name][:at], wrong, *CASES[name][at + 1 :])
            try:
                outcome(twin(name), arguments)
            except ValueError:
                refusals += 1
            except ZeroDivisionError as error:
                assert "float" in str(error)  # noqa: PT017
            with suppress(ValueError):
                outcome(compiled(name, BUILDS[-1]), arguments)
    assert refusals or name == "hsmm.with_dynamics"


@pytest.mark.parametrize("name", KERNELS)
def test_its_loops_release_the_gil(name):
    body = KERNELS[name][1].body
    assert any(ast.unparse(each).startswith("with cython.nogil:") for each in body)
    assert not any(isinstance(each, ast.For) for each in body)


@pytest.mark.parametrize("asked", ["", *supported_builds()])
def test_the_best_build_is_used_unless_another_is_asked_for(asked):
    program = "import pulsewright.dsp.filter_kernels as it; print(it.__file__)"
    variables = os.environ | {"PULSEWRIGHT_KERNELS": asked}
    used = subprocess.check_output([sys.executable, "-c", program], text=True, env=variables)
    assert f"filter_kernels.{asked or supported_builds()[-1]}." in used


@pytest.mark.skipif(len(supported_builds()) < 2, reason="this processor has only the baseline")
@pytest.mark.parametrize("content", [None, b"damaged"])
def test_the_baseline_stands_in_for_a_build_that_cannot_be_loaded(content, tmp_path, monkeypatch):
    source, name = SOURCE / "pulsewright/dsp/filter_kernels.py", "pulsewright.dsp.filter_kernels"
    copy = tmp_path / source.name
    compiled_path(copy, "baseline").symlink_to(compiled_path(source, "baseline"))
    if content:
        compiled_path(copy, "avx2").write_bytes(content)
    program = f"import pulsewright.dsp as it; it.__path__ = [{str(tmp_path)!r}]; import {name}; "
    command = [sys.executable, "-c", f"{program}print({name}.__file__, {name}.mixed_rows)"]
    monkeypatch.delenv("PULSEWRIGHT_KERNELS", raising=False)
    assert str(compiled_path(copy, "baseline")) in subprocess.check_output(command, text=True)
    monkeypatch.setenv("PULSEWRIGHT_KERNELS", "avx2")
    assert b"ImportError" in subprocess.run(command, capture_output=True).stderr
