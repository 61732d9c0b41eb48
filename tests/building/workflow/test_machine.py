import os

import pytest

from pulsewright.building.workflow.machine import available_cores, available_megabytes

GIGABYTE = str(10**9)
CONTAINERS = {
    "version 2, in a container": ("0::/", {"memory.max": GIGABYTE, "cpu.max": "150000 100000"}),
    "version 2, limited from above": (
        "0::/jobs/one",
        {"jobs/memory.max": GIGABYTE, "jobs/one/memory.max": "max"}
        | {"jobs/cpu.max": "max 100000", "jobs/one/cpu.max": "200000 100000"},
    ),
    "version 1, under the host's name": (
        "4:memory:/docker/1f\n2:cpu,cpuacct:/docker/1f\n0::/",
        {"memory/memory.limit_in_bytes": GIGABYTE}
        | {"cpu/cpu.cfs_quota_us": "200000", "cpu/cpu.cfs_period_us": "100000"},
    ),
}


@pytest.fixture
def machine(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)

    def machine(groups, limits):
        files = {f"sys/fs/cgroup/{name}": text for name, text in limits.items()}
        for name, text in (files | {"proc/self/cgroup": groups}).items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(f"{text}\n")
        return available_cores(tmp_path), available_megabytes(tmp_path)

    return machine


@pytest.mark.parametrize("name", CONTAINERS)
def test_a_containers_limits_hold(machine, name):
    assert machine(*CONTAINERS[name]) == (2, 1000)


def test_without_limits_it_is_the_whole_machine(machine, tmp_path):
    whole = (available_cores(tmp_path), available_megabytes(tmp_path))
    unlimited = {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}
    unlimited["memory/memory.limit_in_bytes"] = str(2**63 - 4096)
    assert machine("4:memory:/\n2:cpu:/", unlimited) == whole == (64, whole[1])
