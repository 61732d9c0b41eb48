"""These tests cover the parts that hand a build to Snakemake, and its events back."""

import psutil
import pytest

from pulsewright.base.errors import BuildError, InputError
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.build import explain_failure
from pulsewright.building.workflow.driver import driver_for_build, kept_driver
from pulsewright.building.workflow.events import (
    Failed,
    Finished,
    Notice,
    Planned,
    Progressed,
    Started,
    Stopped,
    collect,
    post,
)
from pulsewright.building.workflow.handover import begun, joined, locked
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.plan import Plan
from tests.synthetic import write_flat_corpus


@pytest.fixture
def recipe(tmp_path):
    write_flat_corpus(tmp_path / "corpus", count=8)
    (tmp_path / "words.txt").write_text("masa m a s a\nmasa m u s a\n")
    lexicon = f"text.lexicon={tmp_path / 'words.txt'}"
    return load_recipe("papers", [lexicon], tmp_path / "corpus", tmp_path / "out")


def test_a_plan_is_read_as_it_was_written(recipe):
    with begun(recipe, Workers()) as (plan, folder):
        assert len(plan.lexicon["masa"]) == 2
        assert Plan.read(folder) == plan


def test_a_job_that_outlives_its_build_keeps_the_next_out_or_does_nothing(recipe):
    with begun(recipe, Workers()) as (_, folder):
        (job := joined(folder)).__enter__()
    with pytest.raises(InputError, match="still running"), locked(recipe.out_path):
        pass
    job.__exit__(None, None, None)
    with begun(recipe, Workers()), pytest.raises(InputError, match="is over"), joined(folder):
        pass


def test_builds_share_a_kept_driver_until_one_of_its_servers_dies(monkeypatch):
    monkeypatch.setattr("pulsewright.building.workflow.driver._kept", [])
    before = {*psutil.Process().children()}
    with kept_driver(), driver_for_build() as first, driver_for_build() as second:
        assert first is second
        server, _ = {*psutil.Process().children()} - before
        server.kill()
        server.wait()
        with driver_for_build() as third:
            assert not any(each.has_ended for each in third)
    assert {*psutil.Process().children()} == before


def test_events_come_once_and_in_their_order(tmp_path):
    events = [Planned({"label": 2}), Started("label"), Progressed("label", "reading", 1, 2)]
    events += [Notice("Left out: \udcff.wav"), Failed("label", "no", True), Finished("label")]
    for event in events:
        post(tmp_path, event)
    assert [*collect(tmp_path)] == events
    assert [*collect(tmp_path)] == []


def test_a_failure_that_cannot_be_posted_on_a_full_disk_is_still_told(tmp_path, capfd):
    post(tmp_path / "gone", Failed("voice", "voice.pwv: No space left on device."))
    assert "Free some space" in str(explain_failure([], capfd.readouterr().out, tmp_path))


def test_a_failure_counts_only_if_no_later_attempt_began(tmp_path):
    events = [Failed("label", "once"), Started("label"), Failed("cluster", "twice", True)]
    failure = explain_failure([*events, Failed("label", "later")], "", tmp_path)
    assert (type(failure), str(failure)) == (InputError, "twice")


def test_the_last_attempt_of_a_job_tells_why_it_failed(tmp_path):
    stops = [Stopped("train_hsmm", state) for state in ("CANCELLED", "TIMEOUT")]
    failure = explain_failure([*stops, Stopped("", "Exiting")], "", tmp_path)
    assert isinstance(failure, BuildError)
    assert str(failure).startswith("The train stage failed. TIMEOUT\n")
