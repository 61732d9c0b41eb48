"""The report stage: one page about the build."""

from pathlib import Path

from pulsewright.base.atomic import write_text
from pulsewright.base.workers import Workers
from pulsewright.corpus.manifest import Manifest
from pulsewright.evaluation.report import render_report
from pulsewright.voice.api import Voice
from pulsewright.workflow.stages.timing import mismatch_reasons


def write_report(
    *, manifest: Manifest, voice: Path, mismatches: Path, page: Path, workers: Workers
) -> None:
    left_out = [
        *(each.reason for each in manifest.skipped),
        *mismatch_reasons(manifest, mismatches),
    ]
    workers.note(f"{len(left_out)} left out")
    write_text(page, render_report(manifest, left_out, Voice.load(voice).info()))
