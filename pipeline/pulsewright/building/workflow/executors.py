"""Snakemake is told here where jobs run: on this machine, or on a cluster."""

import os
import re
import subprocess
from pathlib import Path

from pulsewright.base.bundled import bundled
from pulsewright.base.errors import InputError, suggest
from pulsewright.building.workflow.machine import available_cores, available_megabytes

LOCAL = "local"
# A job on a cluster asks for this many cores unless told, since few jobs gain from more.
_JOB_CORES = 4
_PLAIN_PATH = re.compile(r"[\w./+@=,-]+")
# Even a busy controller answers within a minute.
_ANSWER_SECONDS = 60


def usual_cores(executor: str) -> int:
    return available_cores() if executor == LOCAL else min(available_cores(), _JOB_CORES)


def executor_arguments(executor: str, cores: int, out: Path) -> list[str]:
    """Return Snakemake's arguments, or raise `InputError` if the jobs could not run there."""
    if executor == LOCAL:
        # The limit keeps many cores from starting more large jobs than the memory holds.
        memory = f"mem_mb={available_megabytes()}"
        return ["--profile=none", f"--cores={cores}", "--resources", memory]
    for path in (out, bundled("Snakefile")):
        if not _PLAIN_PATH.fullmatch(str(path)):
            raise InputError(
                f"{path}: Snakemake hands this path to a shell on the cluster. "
                "Use one with only letters, digits and . _ - + @ = , in its names."
            )
    arguments = [f"--executor={executor}", f"--profile={bundled('profiles') / 'cluster'}"]
    # On a cluster, --cores limits how many of a group's rules run side by side.
    arguments += [f"--max-threads={cores}", f"--local-cores={cores}", f"--cores={cores}"]
    # The later profile prevails. Its path is made absolute, as Snakemake runs in another folder.
    if own := os.environ.get("SNAKEMAKE_PROFILE"):
        arguments.append(f"--profile={Path(own).resolve() if Path(own).exists() else own}")
    if executor != "slurm":
        _check_installed(executor)
    elif (cause := _fault_of("sinfo")) is not None:
        raise InputError(
            f"Slurm does not answer: {cause}. Build on a machine that submits to the cluster, "
            "or without --executor."
        )
    return arguments


def register_slurm() -> None:
    """Give Snakemake our executor, in place of any plugin of that name that is installed."""
    from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

    from pulsewright.building.workflow import slurm

    registry = ExecutorPluginRegistry()
    registry.plugins["slurm"] = registry.load_plugin("slurm", slurm)


def _check_installed(executor: str) -> None:
    from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

    if executor not in (names := ExecutorPluginRegistry().get_registered_plugins()):
        raise InputError(
            f"No such executor is installed: '{executor}'. Install its Snakemake plugin. "
            f"{suggest(executor, [LOCAL, 'slurm', *names])}"
        )


def _fault_of(*command: str) -> str | None:
    try:
        result = subprocess.run(command, capture_output=True, timeout=_ANSWER_SECONDS, check=False)
    except FileNotFoundError:
        return f"there is no `{command[0]}` here"
    except subprocess.TimeoutExpired:
        return f"`{command[0]}` took more than {_ANSWER_SECONDS} s"
    said = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    return said.rstrip(".") if result.returncode else None
