"""Put findings and answers into tables, for the terminal, the page, LaTeX and spreadsheets."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings, Verdict
from pulsewright.base.atomic import write_text
from pulsewright.building.reporting.estimates import Estimate

_ANSWERS = "listener status trial role sentence place system against value seconds answered"
_LISTENERS = "listener status name code started answers failed_checks checks comment"
_FORMULA_MARKS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")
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


def write_answers(folder: Path, design: Design, verdicts: Sequence[Verdict]) -> None:
    """Write every rating and every listener as CSV, whether or not they count."""
    answers, people = [], []
    for listener, status, failures, checks in verdicts:
        count = sum(turn.answer is not None for turn in listener.turns[1:])
        who = (listener.number, status, listener.name, listener.code, _date(listener.started))
        people.append((*who, count, failures, checks, listener.comment or ""))
        for turn in listener.turns:
            if turn.answer is None or turn.answered is None or turn.opened is None:
                continue
            role, sentence, systems = turn.trial
            trial = (listener.number, status, turn.position, role, sentence)
            times = (round(turn.answered - turn.opened, 1), _date(turn.answered))
            # In a pair, the one value rates B, in the second place, against A.
            against, first = (systems[0], 1) if design.kind.shape == "pair" else ("", 0)
            for at, value in enumerate(turn.answer, first):
                answers.append((*trial, at + 1, systems[at], against, value, *times))
    write_csv(folder / "answers.csv", _ANSWERS.split(), answers)
    write_csv(folder / "listeners.csv", _LISTENERS.split(), people)


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Write CSV in which text is never a formula, with the byte-order mark that Excel needs."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(map(_inert, row) for row in (header, *rows))
    write_text(path, "\ufeff" + text.getvalue())


def _inert(cell: object) -> object:
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_MARKS)
    return f"'{cell}" if is_formula else cell


def _date(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")


def _shown(estimate: Estimate, decimals: int) -> str:
    mean, *ends = (f"{x:z.{decimals}f}" for x in (estimate.mean, *(estimate.interval or ())))
    return f"{mean} [{', '.join(ends)}]" if ends else mean


def _p(value: float) -> str:
    return "< 0.001" if value < 0.001 else f"{value:.3f}"
