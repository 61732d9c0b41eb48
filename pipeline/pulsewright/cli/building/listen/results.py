"""`pulsewright listen results`."""

from pathlib import Path

from pulsewright.apps.listening.design import read_design
from pulsewright.apps.listening.results.writing import results_outputs, write_results
from pulsewright.apps.listening.store import FILE, Store
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import claim_outputs


def run_results(test: Path, out: Path, *, everyone: bool, overwrite: bool) -> None:
    design = read_design(test)
    listeners = Store(test, design).listeners() if (test / FILE).exists() else []
    if not listeners:
        raise InputError(f"{test}: has no answers yet. Serve it with `pulsewright listen serve`.")
    claim_outputs(results_outputs(out), [test / FILE], overwrite=overwrite)
    summary = write_results(design, listeners, out, everyone=everyone)
    print(*summary.remarks, sep="\n")
    for caption, header, rows in summary.tables:
        widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
        print(f"\n{caption}")
        for row in (header, *rows):
            print("  ".join(map(str.ljust, row, widths)).rstrip())
    print(f"\nResults: {out / 'results.html'}")
