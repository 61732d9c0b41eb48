"""The `compare` command imports its work only when it runs, so that the program starts fast."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from pulsewright.cli.building.tables import print_table
from pulsewright.cli.options import OverwriteFlag
from pulsewright.cli.parsing import Argument, Option

if TYPE_CHECKING:
    from pulsewright.building.evaluation.differences import Comparison

_MOST_ROWS = 60  # A longer table would scroll out of a terminal.


def compare(
    sources: Annotated[
        list[str],
        Argument(metavar="[NAME=]BUILD_OR_FOLDER", help="A build, a sweep or a folder of audio."),
    ],
    out: Annotated[Path, Option("-o", "--out", metavar="DIR", help="Where the results go.")],
    reference: Annotated[
        Path | None, Option(metavar="DIR", help="The recordings, if no build gives them.")
    ] = None,
    baseline: Annotated[
        str | None, Option(metavar="SYSTEM", help="Test the others against this one alone.")
    ] = None,
    overwrite: OverwriteFlag = False,
) -> None:
    """Score systems against the same recordings, and test their differences."""
    from pulsewright.building.evaluation import comparison
    from pulsewright.cli.progress import progress_bar

    with progress_bar() as workers:
        found = comparison.compare(
            sources,
            out,
            reference=reference,
            baseline=baseline,
            overwrite=overwrite,
            workers=workers,
        )
    print_comparison(found)
    print(f"\nTable: {out / comparison.TABLE}\nPage:  {out / comparison.PAGE}")


def print_comparison(comparison: "Comparison") -> None:
    from pulsewright.building.evaluation.facts import departure_lines
    from pulsewright.building.reporting.significance import shown_p

    print(*comparison.remarks, *departure_lines(comparison.systems), sep="\n")
    rows = [
        (it.score, it.first, it.second, it.shown, shown_p(it.corrected_p), it.closer or "")
        for it in comparison.differences
    ]
    print_table(
        f"Paired differences over {len(comparison.sentences)} sentences, with Holm's correction "
        f"for {len(rows)} tests.",
        ("score", "first", "second", "first less second", "p", "closer"),
        rows[:_MOST_ROWS],
    )
    if len(rows) > _MOST_ROWS:
        print(f"The files have {len(rows) - _MOST_ROWS} more rows.")
