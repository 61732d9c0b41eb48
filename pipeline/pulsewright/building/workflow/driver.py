"""The process in which Snakemake runs for `pulsewright build`."""

import logging
import os
import signal
import sys

from pulsewright.building.workflow.events import MAILBOX, emit
from pulsewright.building.workflow.lifeline import end_with_parent
from pulsewright.building.workflow.tuning import poll_slurm_steadily

# Interrupted, Snakemake cancels its jobs on a cluster.
_CANCELLING_SECONDS = 30


class _Records(logging.Handler):
    """Passes on the plan and the errors, by the records' fields and not by their words."""

    def emit(self, record: logging.LogRecord) -> None:
        if counts := getattr(record, "stats", None):
            emit("planned", "", counts=counts)
        elif record.levelno >= logging.ERROR:
            rule = getattr(record, "rule_name", "")
            cause = getattr(record, "rule_msg", None) if rule else record.getMessage()
            emit("stopped", rule, message=cause or "")


def main(arguments: list[str]) -> None:
    # A shell that starts a command in the background has it ignore interrupts.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    end_with_parent(_CANCELLING_SECONDS if MAILBOX in os.environ else 0)
    from snakemake.cli import main as snakemake

    # On the parent logger, because Snakemake clears the handlers of its own.
    logging.getLogger("snakemake").addHandler(_Records())
    if "--executor=slurm" in arguments:
        poll_slurm_steadily()
    snakemake(arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
