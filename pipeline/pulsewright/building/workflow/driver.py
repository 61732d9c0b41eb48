"""This program runs Snakemake for `build`, and posts its plan and its errors as events.

The first argument is the folder to post them in, and the others are Snakemake's.
"""

import atexit
import gc
import logging
import signal
import sys
from collections import Counter
from pathlib import Path

from pulsewright.building.workflow.events import Planned, Stopped, post
from pulsewright.building.workflow.flow import STAGES, stage_of
from pulsewright.building.workflow.processes import end_with_parent

# When it is interrupted, Snakemake has this long to cancel its jobs on a cluster.
_CANCELLING_SECONDS = 30
# Importing makes many objects and no garbage, so the collector is made to look less often.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000


class _Poster(logging.Handler):
    """This posts Snakemake's plan and errors, by the fields of its records and not their words."""

    def emit(self, record: logging.LogRecord) -> None:
        mailbox = Path(sys.argv[1])
        if by_rule := getattr(record, "stats", None):
            jobs = Counter(map(stage_of, Counter(by_rule).elements()))
            post(mailbox, Planned({stage: jobs[stage] for stage in STAGES if jobs[stage]}))
        elif record.levelno >= logging.ERROR:
            rule = getattr(record, "rule_name", "")
            cause = getattr(record, "rule_msg", None) if rule else record.getMessage()
            post(mailbox, Stopped(rule, cause or ""))


def main() -> None:
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    # A shell that starts a command in the background has it ignore interrupts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    from snakemake import cli

    # The handler is on the parent logger, because Snakemake clears the handlers of its own.
    logging.getLogger("snakemake").addHandler(_Poster())
    is_on_cluster = any(argument.startswith("--executor=") for argument in sys.argv)
    end_with_parent(_CANCELLING_SECONDS if is_on_cluster else 0)
    cli.main(sys.argv[2:])


if __name__ == "__main__":
    main()
