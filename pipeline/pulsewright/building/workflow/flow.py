"""A build runs in stages. Each rule and job is named after its stage: `stage` or `stage_part`."""

STAGES = (
    *("corpus", "label", "extract", "align", "cluster"),
    *("train", "excite", "voice", "samples", "report"),
)


def stage_of(job: str) -> str:
    return job.split("_")[0]


def first_rules(stage: str, *, has_base: bool) -> list[str]:
    """Return the rules of a stage on which all its other rules depend."""
    parts = {
        "extract": ["extract_speech"],
        "align": ["align_text"],
        "train": ["train_clusters", "train_adapted"] if has_base else ["train_hsmm"],
        "excite": ["excite_gather"],
        "voice": ["voice_model"],
        "samples": ["samples_speak", "samples_copy"],
        "report": ["report_speech"],
    }
    return parts.get(stage, [stage])
