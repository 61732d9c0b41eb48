from types import SimpleNamespace

from pulsewright.building.workflow import events
from pulsewright.building.workflow.events import Finished, Planned, StageClock, Started


def test_a_stage_is_timed_only_while_one_of_its_jobs_runs(monkeypatch):
    story = {
        0: Planned({"train": 2, "report": 2}),
        1: Started("report_speech"),
        2: Started("train_mcep"),
        3: Finished("report_speech"),
        4: Started("train_lf0"),
        50: Finished("train_mcep"),
        62: Finished("train_lf0"),
        70: Started("report"),
        73: Finished("report"),
    }
    clock, lines = StageClock(), []
    for now, event in story.items():
        monkeypatch.setattr(events, "time", SimpleNamespace(monotonic=lambda now=now: now))
        lines.append(clock.line_for(event))
    assert [*filter(None, lines)] == ["train    done in 60 s", "report   done in 5 s"]
