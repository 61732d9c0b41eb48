import pytest

from pulsewright.building.workflow.machine import available_megabytes

GIGABYTE = str(10**9)
CONTAINERS = {
    "version 2, in a container": ("0::/", {"memory.max": GIGABYTE}),
    "version 2, limited from above": (
        "0::/jobs/one",
        {"jobs/memory.max": GIGABYTE, "jobs/one/memory.max": "max"},
    ),
    "version 1, under the host's name": (
        "4:memory:/docker/1f\n2:cpu,cpuacct:/docker/1f\n0::/",
        {"memory/memory.limit_in_bytes": GIGABYTE},
    ),
}


def megabytes_with(root, groups, limits):
    files = {f"sys/fs/cgroup/{name}": text for name, text in limits.items()}
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(f"{text}\n")
    return available_megabytes(root)


@pytest.mark.parametrize("name", CONTAINERS)
def test_a_containers_limit_on_memory_holds(tmp_path, name):
    assert megabytes_with(tmp_path, *CONTAINERS[name]) == 1000


def test_without_a_limit_it_is_the_whole_machine(tmp_path):
    whole, unlimited = available_megabytes(tmp_path), str(2**63 - 4096)
    assert (
        megabytes_with(tmp_path, "4:memory:/", {"memory/memory.limit_in_bytes": unlimited}) == whole
    )
