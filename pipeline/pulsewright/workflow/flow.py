"""The stages of a build. A rule is named after its stage: `stage` or `stage_part`."""

STAGES = (
    *("corpus", "label", "extract", "align", "cluster"),
    *("train", "excite", "voice", "samples", "report"),
)
EVEN, MONOPHONES, FIRST, SECOND, RIDERS = PHASES = "even", "monophones", "first", "second", "riders"
"""Of training. Each starts from the alignment that the one before it leaves."""


def stage_of(rule: str) -> str:
    return rule.split("_")[0]
