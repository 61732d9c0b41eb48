import ast
import subprocess
import sys

from tests.running import ROOT

LAYERS = [
    "base",
    "dsp",
    "labels",
    "text",
    "alignment",
    "corpus",
    "features",
    "model",
    "excitation",
    "vocoder",
    "voice",
    "evaluation",
    "listening",
    "workflow",
    "cli",
]
HELP = """
from pulsewright.cli.main import app
app(["say", "--help"], standalone_mode=False)
"""


def test_imports_point_downwards():
    package = ROOT / "pipeline" / "pulsewright"
    for path in package.glob("*/**/*.py"):
        own = LAYERS.index(path.relative_to(package).parts[0])
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("pulsewright."):
                assert LAYERS.index(node.module.split(".")[1]) <= own, (path, node.module)


def imported_by(program):
    code = f"import sys\n{program}\nprint(*sys.modules)"
    return subprocess.check_output([sys.executable, "-c", code], text=True).split()


def test_speaking_imports_no_training_code(built):
    call = f"pulsewright.Voice.load({str(built.voice)!r}).say(labels={str(built.labels)!r})"
    modules = imported_by(f"import pulsewright\n{call}")
    assert "pulsewright.excitation.mixed" in modules
    unwanted = ("snakemake", "hmmlearn", "pulsewright.model.training", "pulsewright.workflow")
    assert [module for module in modules if module.startswith(unwanted)] == []


def test_reading_text_imports_no_training_code(built):
    call = f"pulsewright.Voice.load({str(built.voice)!r}).say('me')"
    modules = imported_by(f"import pulsewright\n{call}")
    assert "pulsewright.text.english.frontend" in modules
    unwanted = ("sklearn", "pulsewright.text.lettersound", "pulsewright.corpus")
    assert [module for module in modules if module.startswith(unwanted)] == []


def test_help_imports_nothing_heavy():
    assert not {"numpy", "numba", "pydantic", "snakemake"} & {*imported_by(HELP)}
