from threading import Semaphore
from types import SimpleNamespace

from snakemake.scheduling.job_scheduler import JobScheduler

from pulsewright.building.workflow.tuning import let_the_scheduler_sleep

SET_TIMER = "_schedule_reevalutation"


def test_the_scheduler_is_woken_once_however_many_jobs_end_and_can_be_woken_again(monkeypatch):
    monkeypatch.setattr(JobScheduler, SET_TIMER, getattr(JobScheduler, SET_TIMER))
    let_the_scheduler_sleep()
    wakings = Semaphore(0)
    for _ in range(2):
        for _ in range(20):
            getattr(JobScheduler, SET_TIMER)(SimpleNamespace(_open_jobs=wakings), 0.5)
        assert wakings.acquire(timeout=30)
    assert not wakings.acquire(timeout=0.6)
