"""Why a build failed, in one message."""

import contextlib
import errno
import os
from collections.abc import Collection, Sequence
from pathlib import Path
from textwrap import shorten
from typing import Any

from pulsewright.base.atomic import write_text
from pulsewright.base.errors import BuildError, InputError, describe_os_error
from pulsewright.building.workflow.flow import stage_of

_LONGEST_MESSAGE = 500
_UNTOLD = "Its job was ended from outside. On a cluster, check its limits of memory and time."


def job_failure(event: dict[str, Any]) -> Exception:
    if event["kind"] == "refused":
        return InputError(event["message"])
    stage = stage_of(event["job"])
    return BuildError(f"The {stage} stage failed. {event['message']}\nIts log is {event['log']}")


def snakemake_failure(
    output: str, stops: Sequence[dict[str, Any]], unfinished: Collection[str], out: Path
) -> Exception:
    """When no job has said why. `unfinished` are the jobs that started and did not finish."""
    for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EACCES, errno.EROFS):
        if os.strerror(code) in output:
            return BuildError(describe_os_error(OSError(code, os.strerror(code), str(out))))
    log = out / "logs" / "snakemake.log"
    with contextlib.suppress(OSError):
        write_text(log, output)
    if attempts := [each for each in stops if each["job"]]:
        # All the rules of a group stop together, and only what was running tells how far it got.
        job, cause = next(iter(unfinished), attempts[-1]["job"]), attempts[-1]["message"]
        summary = f"The {stage_of(job)} stage failed. {cause or _UNTOLD}"
    else:
        said = stops[0]["message"] if stops else output.strip().rpartition("\n")[2]
        summary = f"Snakemake failed. {said or 'It was stopped.'}"
    return BuildError(f"{shorten(summary, _LONGEST_MESSAGE)}\nIts log is {log}")
