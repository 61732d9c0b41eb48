"""All of a test's results, as files."""

import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Findings, infer
from pulsewright.apps.listening.results.plot import plot
from pulsewright.apps.listening.results.raw import write_raw
from pulsewright.apps.listening.results.screening import Verdict, screen
from pulsewright.apps.listening.results.tables import Table, as_latex, remarks, tables
from pulsewright.apps.listening.store import Listener
from pulsewright.base.atomic import atomic_file, write_json, write_text
from pulsewright.base.digest import digest
from pulsewright.base.outputs import Output
from pulsewright.building.reporting.estimates import Estimate
from pulsewright.building.reporting.pages import templates
from pulsewright.building.reporting.plots import data_url, file_bytes, styled

FORMAT = 1
_DOCUMENT = "results.json"
_FILES = ("answers.csv", "listeners.csv", "tables.tex", "plot.svg", "plot.pdf", "results.html")
_SHARES = ("first", "second", "neither")


class Summary(NamedTuple):
    remarks: list[str]
    tables: list[Table]


def write_results(
    design: Design, listeners: Sequence[Listener], out: Path, *, everyone: bool
) -> Summary:
    verdicts = [screen(design, listener) for listener in listeners]
    counted = [each.listener for each in verdicts if everyone or each.status == "passed"]
    findings = infer(design, counted)
    said = [_who_counts(verdicts, len(counted)), *remarks(findings)]
    summary = Summary(said, [*tables(design, findings)])
    document = _document(design, findings, verdicts, counted)
    # First without the files' digests, so that a run that is interrupted can be run again.
    write_json(out / _DOCUMENT, document)
    write_raw(out, design, verdicts)
    write_text(out / "tables.tex", "\n".join(map(as_latex, summary.tables)))
    picture = _write_plots(design, findings, out)
    page = templates(Path(__file__).parent).get_template("results.html")
    values = {"design": design, "summary": summary, "verdicts": verdicts, "picture": picture}
    write_text(out / "results.html", page.render(counted=len(counted), **values))
    digests = {name: digest((out / name).read_bytes()) for name in _FILES if (out / name).exists()}
    write_json(out / _DOCUMENT, document | {"files": digests})
    return summary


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


def _who_counts(verdicts: Sequence[Verdict], counted: int) -> str:
    parts = [f"The answers of {counted} of {len(verdicts)} listeners count."]
    for status, words in (("failed", "Failed the checks"), ("unfinished", "Did not finish")):
        if numbers := [str(each.listener.number) for each in verdicts if each.status == status]:
            parts.append(f"{words}: listener{'s' * (len(numbers) > 1)} {', '.join(numbers)}.")
    return " ".join(parts)


def _write_plots(design: Design, findings: Findings, out: Path) -> str | None:
    paths = [out / "plot.svg", out / "plot.pdf"]
    if not findings.scores and not findings.comparisons:
        for path in paths:
            path.unlink(missing_ok=True)  # it would show an earlier run's results
        return None
    with styled():
        figure = plot(design, findings)
        for path in paths:
            with atomic_file(path) as file:
                file.write(file_bytes(figure, path.suffix[1:]))
        return data_url(figure)


def _document(
    design: Design, findings: Findings, verdicts: Sequence[Verdict], counted: Sequence[Listener]
) -> dict[str, Any]:
    def plain(estimate: Estimate) -> dict[str, Any]:
        return {"mean": estimate.mean, "interval": estimate.interval, "listeners": estimate.size}

    numbers = {
        status: [each.listener.number for each in verdicts if each.status == status]
        for status in ("failed", "unfinished")
    }
    return {
        "format": FORMAT,
        "kind": design.recipe.kind,
        "listeners": {"counted": [each.number for each in counted], **numbers},
        "scores": {name: plain(each) for name, each in findings.scores.items()},
        "comparisons": [
            {"first": each.first, "second": each.second, "lead": plain(each.lead)}
            | {"shares": dict(zip(_SHARES, map(plain, each.shares), strict=False))}
            | {"p": each.p, "corrected_p": each.corrected_p, "better": each.winner}
            for each in findings.comparisons
        ],
        "null_pairs_heard_as_equal": plain(findings.null_share) if findings.null_share else None,
    }
