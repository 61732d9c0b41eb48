"""Every answer and every listener as CSV, whether or not they count."""

from collections.abc import Iterator, Sequence
from datetime import UTC, datetime
from pathlib import Path

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.screening import Verdict
from pulsewright.apps.listening.spreadsheet import write_csv

_ANSWERS = ("listener", "status", "trial", "role", "sentence", "place", "system", "against")
_LISTENERS = ("listener", "status", "name", "code", "started", "answers", "failed_checks")


def write_raw(folder: Path, design: Design, verdicts: Sequence[Verdict]) -> None:
    answers = (row for verdict in verdicts for row in _answers(design, verdict))
    write_csv(folder / "answers.csv", (*_ANSWERS, "value", "seconds", "answered"), answers)
    write_csv(folder / "listeners.csv", (*_LISTENERS, "checks", "comment"), map(_person, verdicts))


def _answers(design: Design, verdict: Verdict) -> Iterator[Sequence[object]]:
    """A row for each rating. In a pair, `system` is B, and is rated `against` A."""
    for turn in verdict.listener.turns:
        if turn.answer is None or turn.answered is None or turn.opened is None:
            continue
        role, sentence, systems = turn.trial
        first = (verdict.listener.number, verdict.status, turn.position, role, sentence)
        last = (round(turn.answered - turn.opened, 1), _date(turn.answered))
        if design.kind.shape == "pair":
            yield (*first, 2, systems[1], systems[0], turn.answer[0], *last)
        else:
            for place, (system, value) in enumerate(zip(systems, turn.answer, strict=True), 1):
                yield (*first, place, system, "", value, *last)


def _person(verdict: Verdict) -> Sequence[object]:
    listener, status, failures, checks = verdict
    count = sum(turn.answer is not None for turn in listener.turns[1:])
    who = (listener.number, status, listener.name, listener.code, _date(listener.started))
    return (*who, count, failures, checks, listener.comment or "")


def _date(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")
