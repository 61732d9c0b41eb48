"""Write the listeners and their raw answers as CSV files that a spreadsheet opens safely."""

from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.results.inference import Screening
from pulsewright.base.atomic import write_bytes
from pulsewright.building.reporting.spreadsheets import csv_bytes

_ANSWERS = "listener status trial role sentence place system against value seconds answered"
_LISTENERS = "listener status name code started answers failed_checks checks comment"


def write_answers(folder: Path, design: Design, screenings: Sequence[Screening]) -> None:
    """Write every rating and every listener as CSV, whether or not they count."""
    answers, people = [], []
    for listener, status, failures, checks in screenings:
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
    write_bytes(folder / "answers.csv", csv_bytes(_ANSWERS.split(), answers))
    write_bytes(folder / "listeners.csv", csv_bytes(_LISTENERS.split(), people))


def _date(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="seconds")
