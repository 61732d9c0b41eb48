"""A build may use the machine's cores and memory, or less of them in a container."""

import os
from collections.abc import Iterator
from contextlib import suppress
from math import ceil
from pathlib import Path

_ROOT = Path("/")


def available_cores(root: Path = _ROOT) -> int:
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = [len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1]
    for folder in _control_groups(root, "cpu"):
        quota = _numbers(folder, "cpu.max", "cpu.cfs_quota_us", "cpu.cfs_period_us")
        cores += [ceil(quota[0] / quota[1])] if len(quota) == 2 else []
    return min(cores)


def available_megabytes(root: Path = _ROOT) -> int:
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for folder in _control_groups(root, "memory"):
        sizes += _numbers(folder, "memory.max", "memory.limit_in_bytes")
    return min(sizes) // 10**6


def _control_groups(root: Path, controller: str) -> Iterator[Path]:
    """Yield this process's group and all above it, in both versions of Linux's cgroups.

    A container may see its own group at the top, and yet be told the host's name for it.
    """
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            if not controllers or controller in controllers.split(","):
                top = root / "sys/fs/cgroup" / (controllers and controller)
                own = Path(name.lstrip("/"))
                yield from (top / each for each in (own, *own.parents))


def _numbers(folder: Path, *names: str) -> list[int]:
    """Return the numbers in these files, but not `max` and -1, which stand for no limit."""
    words: list[str] = []
    for name in names:
        with suppress(OSError):
            words += (folder / name).read_text().split()
    return [int(word) for word in words if word.isdecimal()]
