"""The notebooks in examples/ are run cell by cell, on the synthetic corpus and its voice."""

import matplotlib.pyplot as plt
import nbformat
import pytest

from tests.running import ROOT


@pytest.mark.filterwarnings("ignore::pulsewright.InputWarning")
@pytest.mark.parametrize("path", sorted(ROOT.glob("examples/*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_is_valid_has_no_stored_output_and_runs(path, every, tmp_path, monkeypatch):
    notebook = nbformat.read(path, as_version=4)
    nbformat.validate(notebook)
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert not any(cell.outputs or cell.execution_count for cell in cells)

    def show():
        for number in plt.get_fignums():
            plt.figure(number).canvas.draw()
        plt.close("all")

    plt.switch_backend("agg")
    monkeypatch.setattr(plt, "show", show)
    monkeypatch.chdir(tmp_path)
    for name, value in (
        ("CORPUS", every.corpus),
        ("VOICE", every.voice),
        ("OUT", tmp_path / "out"),
    ):
        monkeypatch.setenv(f"PULSEWRIGHT_{name}", str(value))
    names = {"display": repr}
    for number, cell in enumerate(cells, start=1):
        exec(compile(cell.source, f"{path.name}, code cell {number}", "exec"), names)
