"""`pulsewright features` writes a build's features and alignments for other programs."""

from pathlib import Path
from typing import Annotated, Literal

from pulsewright.cli.options import OverwriteFlag
from pulsewright.cli.parsing import Argument, Option


def features(
    build: Annotated[Path, Argument(metavar="BUILD", help="The folder of a finished build.")],
    out: Annotated[Path, Option("-o", "--out", metavar="DIR", help="Where the files go.")],
    file_format: Annotated[
        Literal["npz", "sptk"],
        Option("--format", help="NumPy's arrays, or raw floats with HTS labels."),
    ] = "npz",
    overwrite: OverwriteFlag = False,
) -> None:
    """Write every sentence's features, states, epochs and clusters."""
    from pulsewright.building.workflow.features.writing import INDEX, write_features
    from pulsewright.cli.progress import progress_bar

    with progress_bar() as workers:
        index = write_features(build, out, file_format, workers, overwrite=overwrite)
    counts = ", ".join(f"{count} {split}" for split, count in index["sentences"].items())
    print(f"Wrote {counts} sentences to {out}. {out / INDEX} describes the files.")
    if left_out := index["left_out"]:
        print(f"It lists {len(left_out)} more under left_out, which could not be aligned.")
