"""The stages of a build. A rule is named after its stage: `stage` or `stage_part`."""

from pathlib import Path

STAGES = (
    *("corpus", "label", "extract", "align", "cluster"),
    *("train", "excite", "voice", "samples", "report"),
)


def rule_files(*, adapts: bool) -> list[Path]:
    """One for each stage. A build from a base adapts its models, where another trains new ones."""
    at, models = STAGES.index("train"), ["adapt"] if adapts else ["monophones", "train"]
    names = (*STAGES[:at], *models, *STAGES[at + 1 :])
    return [Path(__file__).with_name("rules") / f"{name}.smk" for name in names]


def stage_of(rule: str) -> str:
    return rule.split("_")[0]
