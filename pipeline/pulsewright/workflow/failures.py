"""Why a build failed, in one message."""

import contextlib
import errno
import os
import re
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_text
from pulsewright.base.errors import BuildError, InputError, describe_os_error
from pulsewright.workflow.flow import stage_of

_ERROR = re.compile(
    r"^.*(?:Error|error:|Exception).*(?:\n(?!\s*(?:File|Traceback)).+)?", re.MULTILINE
)
_ON_CLUSTER = re.compile(r"Error in rule (\w+):\s+message: (SLURM.*?'\.)", re.DOTALL)


def job_failure(event: dict[str, Any]) -> Exception:
    if event["kind"] == "refused":
        return InputError(event["message"])
    stage = stage_of(event["job"])
    return BuildError(f"The {stage} stage failed. {event['message']}\nIts log is {event['log']}")


def snakemake_failure(output: str, out: Path) -> Exception:
    for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EACCES, errno.EROFS):
        if os.strerror(code) in output:
            return BuildError(describe_os_error(OSError(code, os.strerror(code), str(out))))
    if choice := re.search(r"--executor\S*: invalid choice: (.*)", output):
        return InputError(
            f"No such executor is installed: {choice[1]}. Install its Snakemake plugin."
        )
    log = out / "logs" / "snakemake.log"
    with contextlib.suppress(OSError):
        write_text(log, output)
    if attempts := _ON_CLUSTER.findall(output):
        rule, cause = attempts[-1]
        summary = f"The {stage_of(rule)} stage failed. {cause}"
    else:
        found = _ERROR.search(output)
        summary = f"Snakemake failed. {found[0] if found else 'It was stopped.'}"
    return BuildError(f"{' '.join(summary.split())}\nIts log is {log}")
