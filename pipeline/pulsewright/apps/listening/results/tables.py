"""Put a test's findings into tables, for the terminal, the page and LaTeX."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings
from pulsewright.building.reporting.significance import shown_p

_LATEX = str.maketrans(
    {mark: f"\\{mark}" for mark in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}
)


class Table(NamedTuple):
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]


def tables(design: Design, findings: Findings) -> Iterator[Table]:
    decimals = 1 if design.kind.shape == "all" else 2
    if findings.scores:
        yield Table(
            f"{design.kind.title}: mean scores with 95 % confidence intervals.",
            ("system", "score", "listeners"),
            [(n, each.shown(decimals), str(each.size)) for n, each in findings.scores.items()],
        )
    if not findings.comparisons:
        return
    rows = []
    for first, second, lead, shares, p, corrected_p, winner in findings.comparisons:
        figures = [share.shown(1) for share in shares] or [lead.shown(decimals)]
        tests = (shown_p(p), shown_p(corrected_p), winner or "")
        rows.append((first, second, *figures, str(lead.size), *tests))
    is_preference = bool(findings.comparisons[0].shares)
    what = "mean preferences in per cent" if is_preference else "differences"
    columns = ("for first", "for second", "no preference") if is_preference else ("first's lead",)
    yield Table(
        f"{design.kind.title}: {what} with 95 % confidence intervals, and Wilcoxon's signed-rank "
        "test over listeners with Holm's correction.",
        ("first", "second", *columns, "listeners", "p", "corrected p", "better"),
        rows,
    )


def as_latex(table: Table) -> str:
    """Return a table for LaTeX's booktabs package."""

    def line(cells: Sequence[str]) -> str:
        # The braces keep a first cell's [ or * from being read as part of the line before.
        return " & ".join(f"{{{cell.translate(_LATEX)}}}" for cell in cells) + r" \\"

    lines = [r"\begin{table}", r"\centering", rf"\caption{{{table.caption.translate(_LATEX)}}}"]
    lines += [rf"\begin{{tabular}}{{{'l' * len(table.header)}}}", r"\toprule", line(table.header)]
    lines += [r"\midrule", *map(line, table.rows), r"\bottomrule", r"\end{tabular}"]
    return "\n".join([*lines, r"\end{table}", ""])
