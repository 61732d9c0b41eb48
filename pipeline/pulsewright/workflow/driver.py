"""The process in which Snakemake runs for `pulsewright build`."""

import logging
import sys

from pulsewright.workflow.events import emit
from pulsewright.workflow.lifeline import end_with_parent


class _JobCounts(logging.Handler):
    """Passes on how many jobs of each rule Snakemake has decided to run."""

    def emit(self, record: logging.LogRecord) -> None:
        if counts := getattr(record, "stats", None):
            emit("planned", "", counts=counts)


def main(arguments: list[str]) -> None:
    end_with_parent()
    from snakemake.cli import main as snakemake

    # On the parent logger, because Snakemake clears the handlers of its own.
    logging.getLogger("snakemake").addHandler(_JobCounts())
    snakemake(arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
