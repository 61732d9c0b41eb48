"""A build may use the machine's cores and memory, or less of them in a container."""

import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def available_cores() -> int:
    # This is deferred, since it brings in numpy, which `--help` should not wait for.
    from joblib import cpu_count  # type: ignore[import-untyped]

    return int(cpu_count())


def available_megabytes(root: Path = Path("/")) -> int:
    """Return the machine's memory or its container's limit, which psutil does not know."""
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for path in _limit_files(root):
        with suppress(OSError, ValueError):  # A group without a limit has no file, or says `max`.
            sizes.append(int(path.read_text()))
    return min(sizes) // 10**6


def _limit_files(root: Path) -> Iterator[Path]:
    """Yield the file of this process's cgroup and of all above it, in cgroups v1 and v2.

    A container may see its own group at the top, and yet be told the host's name for it.
    """
    with suppress(OSError):
        for line in (root / "proc/self/cgroup").read_text().splitlines():
            _, controllers, name = line.split(":", 2)
            own = Path(name.lstrip("/"))
            for group in (own, *own.parents):
                if not controllers:
                    yield root / "sys/fs/cgroup" / group / "memory.max"
                elif "memory" in controllers.split(","):
                    yield root / "sys/fs/cgroup/memory" / group / "memory.limit_in_bytes"
