"""Put a test's findings into tables, for the terminal, the page and LaTeX."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings
from pulsewright.building.reporting.estimates import Estimate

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
            [(n, _shown(each, decimals), str(each.size)) for n, each in findings.scores.items()],
        )
    if not findings.comparisons:
        return
    rows = []
    for first, second, lead, shares, p, corrected_p, winner in findings.comparisons:
        figures = [_shown(share, 1) for share in shares] or [_shown(lead, decimals)]
        rows.append((first, second, *figures, str(lead.size), _p(p), _p(corrected_p), winner or ""))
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


def _shown(estimate: Estimate, decimals: int) -> str:
    mean, *ends = (f"{x:z.{decimals}f}" for x in (estimate.mean, *(estimate.interval or ())))
    return f"{mean} [{', '.join(ends)}]" if ends else mean


def _p(value: float) -> str:
    return "< 0.001" if value < 0.001 else f"{value:.3f}"
