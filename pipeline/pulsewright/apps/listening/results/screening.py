"""Whose answers count."""

from typing import Literal, NamedTuple

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.kinds import DEGRADED, NATURAL
from pulsewright.apps.listening.store import Listener, Turn

# ITU-R BS.1534: out goes whoever rates the hidden reference below 90 in over 15 % of the trials.
_LEAST_FOR_REFERENCE, _ALLOWED_SHARE = 90, 0.15
_MOST_FOR_DEGRADED = 2


class Verdict(NamedTuple):
    listener: Listener
    status: Literal["passed", "failed", "unfinished"]
    failures: int
    checks: int


def screen(design: Design, listener: Listener) -> Verdict:
    is_mushra = design.kind.shape == "all"
    role = "test" if is_mushra else "check"
    checks = [turn for turn in listener.turns if turn.trial.role == role and turn.answer]
    failures = sum(not _passes(design, turn) for turn in checks)
    allowed = max(design.recipe.allowed_failures, is_mushra * _ALLOWED_SHARE * len(checks))
    if listener.current:
        return Verdict(listener, "unfinished", failures, len(checks))
    return Verdict(listener, "failed" if failures > allowed else "passed", failures, len(checks))


def _passes(design: Design, turn: Turn) -> bool:
    assert turn.answer is not None
    systems, shape = turn.trial.systems, design.kind.shape
    if shape == "all":
        return turn.answer[systems.index(NATURAL)] >= _LEAST_FOR_REFERENCE
    if shape == "single":
        return turn.answer[0] <= _MOST_FOR_DEGRADED
    return turn.answer[0] > 0 if systems[0] == DEGRADED else turn.answer[0] < 0
