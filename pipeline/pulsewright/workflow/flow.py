"""The stages of a build. A rule is named after its stage: `stage` or `stage_part`."""

from pathlib import Path

STAGES = (
    *("corpus", "label", "extract", "align", "cluster"),
    *("train", "excite", "voice", "samples", "report"),
)
RULES = Path(__file__).with_name("rules")
"""Has a file for each stage."""


def stage_of(rule: str) -> str:
    return rule.split("_")[0]
