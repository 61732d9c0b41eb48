"""The stages of a build. A rule is named after its stage: `stage` or `stage_part`."""

STAGES = (
    *("corpus", "label", "extract", "align", "cluster"),
    *("train", "excite", "voice", "samples", "report"),
)


def stage_of(rule: str) -> str:
    return rule.split("_")[0]
