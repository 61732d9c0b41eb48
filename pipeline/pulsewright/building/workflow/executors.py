"""What Snakemake is told about where jobs run: on this machine, or on a cluster."""

import os
import re
import subprocess
from pathlib import Path

from pulsewright.base.bundled import bundled
from pulsewright.base.errors import InputError, suggest
from pulsewright.building.workflow.machine import available_megabytes

LOCAL = "local"
_PROFILE = "SNAKEMAKE_PROFILE"
_PLAIN = re.compile(r"[\w./+@=,-]+")
_ANSWER_SECONDS = 60


def executor_arguments(executor: str, cores: int, out: Path) -> list[str]:
    """Raises `InputError` if the jobs could not run there."""
    if executor == LOCAL:
        # So that many cores do not start more large jobs than the memory holds.
        memory = f"mem_mb={available_megabytes()}"
        return ["--profile=none", f"--cores={cores}", "--resources", memory]
    for path in (out, bundled("Snakefile")):
        if not _PLAIN.fullmatch(str(path)):
            raise InputError(
                f"{path}: Snakemake hands this path to a shell on the cluster. "
                "Use one with only letters, digits and . _ - + @ = , in its names."
            )
    # Of two profiles the later prevails, so the user's can change all that ours says.
    profiles = [str(bundled("profiles") / "cluster"), *filter(None, [os.environ.get(_PROFILE)])]
    arguments = [f"--executor={executor}", f"--max-threads={cores}", f"--local-cores={cores}"]
    # Here it limits how many of a group's rules run side by side.
    arguments.append(f"--cores={cores}")
    arguments += [f"--profile={_located(profile)}" for profile in profiles]
    if executor == "slurm":
        return arguments + _slurm_arguments()
    _check_installed(executor)
    return arguments


def _check_installed(executor: str) -> None:
    from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

    if executor not in (names := ExecutorPluginRegistry().get_registered_plugins()):
        raise InputError(
            f"No such executor is installed: '{executor}'. Install its Snakemake plugin. "
            f"{suggest(executor, [LOCAL, *names])}"
        )


def _located(profile: str) -> str:
    """Snakemake runs in the build's folder, where a relative path would mean something else."""
    return str(Path(profile).resolve()) if Path(profile).exists() else profile


def _slurm_arguments() -> list[str]:
    if (cause := _fault_of("sinfo")) is not None:
        raise InputError(
            f"Slurm does not answer: {cause}. Build on a machine that submits to the cluster, "
            "or without --executor."
        )
    # Where no accounts are kept, the plugin would wait for ever for `sacct` to know its jobs.
    return [] if _fault_of("sacct", "--jobs=1") is None else ["--slurm-status-command=squeue"]


def _fault_of(*command: str) -> str | None:
    try:
        result = subprocess.run(command, capture_output=True, timeout=_ANSWER_SECONDS, check=False)
    except FileNotFoundError:
        return f"there is no `{command[0]}` here"
    except subprocess.TimeoutExpired:
        return f"`{command[0]}` took more than {_ANSWER_SECONDS} s"
    said = result.stderr.decode(errors="replace").strip().rpartition("\n")[2]
    return said.rstrip(".") if result.returncode else None
