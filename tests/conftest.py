import os

# Tests run side by side, and the libraries' waiting threads would take each other's cores.
os.environ.setdefault("OMP_NUM_THREADS", "1")

import pickle
import shutil
from contextlib import nullcontext
from pathlib import Path
from types import SimpleNamespace

import pytest
from filelock import FileLock
from hypothesis import settings

from pulsewright.building.workflow.driver import kept_driver
from tests.running import EXCITATIONS, ROOT, build, require
from tests.synthetic import write_corpus

# Only a failing test waits this long, and a busy machine must not make one fail.
PATIENCE_MS = 120_000
DEBIAN = "/usr/share/festival/voices/us/cmu_us_slt_arctic_hts/hts/cmu_us_slt_arctic_hts.htsvoice"
_SLOW_FOLDERS = ("cli", "listening", "serve", "speechd")
# Importing these takes a job longer than its work on a small corpus does.
_SLOW_TO_IMPORT = ("hmmlearn.hmm", "scipy.fft", "pulsewright.building.evaluation.report.page")

settings.register_profile("quick", max_examples=60, derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


def pytest_collection_modifyitems(items):
    """`make quick` leaves out what needs a build, a browser or a server, or cuts chapters."""
    for item in items:
        is_in = item.path.parent.name in _SLOW_FOLDERS or "chapters" in item.path.name
        if is_in or {"built", "every", "slt", "browser"} & {*item.fixturenames}:
            item.add_marker("slow")


@pytest.fixture(scope="session", autouse=True)
def shared_driver(request):
    """Builds in this process share one driver, so they see no later change to the environment."""
    may_build = any(item.get_closest_marker("slow") for item in request.session.items)
    with kept_driver(_SLOW_TO_IMPORT) if may_build else nullcontext():
        yield


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """This synthetic corpus has label times up to 25 ms off. Change neither it nor its build."""
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "built"
    corpus, out, truth = folder / "corpus", folder / "out", folder / "truth.pickle"
    with FileLock(f"{folder}.lock"):
        if not truth.exists():
            shutil.rmtree(folder, ignore_errors=True)
            boundaries = write_corpus(corpus, jitter_seconds=0.025)
            build("--corpus", corpus, "--out", out, "--cores", 2, *EXCITATIONS)
            truth.write_bytes(pickle.dumps(boundaries))
    return SimpleNamespace(
        corpus=corpus,
        out=out,
        voice=out / "voice.pwv",
        labels=corpus / "lab" / "take_13.lab",
        truth=pickle.loads(truth.read_bytes()),
    )


@pytest.fixture(scope="session")
def every(built):
    """This is that build with every excitation. Do not change it."""
    out = built.out.with_name("every")
    with FileLock(f"{out}.lock"):
        if not out.exists():
            shutil.copytree(built.out, out)
            build("--corpus", built.corpus, "--out", out, "--set", "excitations=all")
    return SimpleNamespace(**vars(built) | {"out": out, "voice": out / "voice.pwv"})


@pytest.fixture
def copy(built, tmp_path):
    """This is a copy of that corpus and build to change, with the arguments that build it."""
    corpus = shutil.copytree(built.corpus, tmp_path / "corpus")
    out = shutil.copytree(built.out, tmp_path / "out")
    return SimpleNamespace(
        corpus=corpus, out=out, arguments=["--corpus", corpus, "--out", out, *EXCITATIONS]
    )


@pytest.fixture(scope="session")
def slt():
    """This is ARCTIC SLT. Where PULSEWRIGHT_SLT names it, as in CI, its tests cannot skip."""
    named = os.environ.get("PULSEWRIGHT_SLT")
    folder = Path(named or ROOT / "corpora" / "arctic-slt")
    if not named and not folder.is_dir():
        pytest.skip("set PULSEWRIGHT_SLT to the ARCTIC SLT corpus to run this")
    assert (folder / "wav").is_dir(), f"{folder} is not the ARCTIC SLT corpus"
    return folder


@pytest.fixture(scope="session")
def debian():
    """Debian's SLT voice has all the phones of English, and brings Festival with it."""
    require(Path(DEBIAN).exists(), "festvox-us-slt-hts")
    return Path(DEBIAN)


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"))


@pytest.fixture
def page(browser):
    """The page has a phone's screen. A script's error fails the test."""
    errors = []
    with browser.new_context(viewport={"width": 375, "height": 700}) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        yield page
    assert errors == []
