"""Write all the files of a test's results."""

import json
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict
from itertools import count
from pathlib import Path
from typing import Any

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings, infer, screen
from pulsewright.apps.listening.results.pdf import pdf_bytes
from pulsewright.apps.listening.results.plot import plot
from pulsewright.apps.listening.results.spreadsheets import write_answers
from pulsewright.apps.listening.results.tables import Table, as_latex, tables
from pulsewright.apps.listening.store import Listener
from pulsewright.base.atomic import write_bytes, write_json, write_text
from pulsewright.base.digest import digest
from pulsewright.base.outputs import Output
from pulsewright.building.evaluation.facts import conditions
from pulsewright.building.reporting.estimates import Estimate
from pulsewright.building.reporting.pages import templates
from pulsewright.building.reporting.significance import LEVEL

FORMAT = 1
_DOCUMENT = "results.json"
_FILES = ("answers.csv", "listeners.csv", "tables.tex", "plot.svg", "plot.pdf", "results.html")
_SHARES = ("first", "second", "neither")
_EXCLUDED = {"failed": "Failed the checks", "unfinished": "Did not finish"}


def write_results(
    design: Design, listeners: Sequence[Listener], out: Path, *, everyone: bool
) -> tuple[list[str], list[Table]]:
    """Write the files, and return the remarks and the tables that the page shows."""
    screenings = [screen(design, listener) for listener in listeners]
    counted = [each.listener for each in screenings if everyone or each.status == "passed"]
    numbers = {"counted": [each.number for each in counted]}
    for status in _EXCLUDED:
        numbers[status] = [each.listener.number for each in screenings if each.status == status]
    findings = infer(design, counted)
    remarks, shown = [*_remarks(findings, numbers, len(listeners))], [*tables(design, findings)]
    document: dict[str, Any] = {"format": FORMAT, "kind": design.recipe.kind, "listeners": numbers}
    document |= _figures(findings) | {"systems": {n: asdict(it) for n, it in design.facts.items()}}
    if design.facts:
        remarks += conditions(design.described)
    # It is first written without the files' digests, so that an interrupted run can be repeated.
    write_json(out / _DOCUMENT, document)
    write_answers(out, design, screenings)
    write_text(out / "tables.tex", "\n".join(map(as_latex, shown)))
    picture = _write_plots(design, findings, out)
    page = templates(Path(__file__).parent).get_template("results.html")
    values = {
        "remarks": remarks,
        "tables": shown,
        "screenings": screenings,
        "counted": len(counted),
    }
    write_text(out / "results.html", page.render(design=design, picture=picture, **values))
    digests = {name: digest((out / name).read_bytes()) for name in _FILES if (out / name).exists()}
    write_json(out / _DOCUMENT, document | {"files": digests})
    return remarks, shown


def results_outputs(out: Path) -> list[Output]:
    """Return the files of the results. An earlier `results.json` tells which of them are ours."""
    try:
        earlier = json.loads((out / _DOCUMENT).read_bytes())
        is_results = {"format", "kind", "listeners", "comparisons"} <= earlier.keys()
    except (OSError, ValueError, AttributeError):
        earlier, is_results = {}, False

    def is_own(path: Path) -> bool:
        if path.name == _DOCUMENT or "files" not in earlier:
            return is_results
        return is_results and earlier["files"].get(path.name) == digest(path.read_bytes())

    return [Output(out / name, is_own) for name in (_DOCUMENT, *_FILES)]


def _remarks(findings: Findings, numbers: Mapping[str, list[int]], total: int) -> Iterator[str]:
    parts = [f"The answers of {len(numbers['counted'])} of {total} listeners count."]
    for status, words in _EXCLUDED.items():
        if named := ", ".join(map(str, numbers[status])):
            parts.append(f"{words}: {'listeners' if ',' in named else 'listener'} {named}.")
    yield " ".join(parts)
    if findings.null_share:
        yield f"Identical pairs were heard as equal in {findings.null_share.mean:.0f} % of trials."
    if sizes := [each.lead.size for each in findings.comparisons]:
        # The least p that n listeners can give is 2 ** (1 - n).
        needed = next(n for n in count(1) if len(sizes) * 2 ** (1 - n) < LEVEL)
        if max(sizes) < needed:
            yield f"No difference can be significant with fewer than {needed} listeners."


def _write_plots(design: Design, findings: Findings, out: Path) -> str | None:
    svg, pdf = out / "plot.svg", out / "plot.pdf"
    if not findings.scores and not findings.comparisons:
        for path in (svg, pdf):
            path.unlink(missing_ok=True)  # It would show an earlier run's results.
        return None
    drawing = plot(design, findings)
    write_text(svg, drawing.svg())
    write_bytes(pdf, pdf_bytes(drawing))
    return drawing.url()


def _figures(findings: Findings) -> dict[str, Any]:
    def plain(estimate: Estimate) -> dict[str, Any]:
        return {"mean": estimate.mean, "interval": estimate.interval, "listeners": estimate.size}

    return {
        "scores": {name: plain(each) for name, each in findings.scores.items()},
        "comparisons": [
            {"first": each.first, "second": each.second, "lead": plain(each.lead)}
            | {"shares": dict(zip(_SHARES, map(plain, each.shares), strict=False))}
            | {"p": each.p, "corrected_p": each.corrected_p, "better": each.winner}
            for each in findings.comparisons
        ],
        "null_pairs_heard_as_equal": plain(findings.null_share) if findings.null_share else None,
    }
