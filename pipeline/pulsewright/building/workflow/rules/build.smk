"""These are all the rules of one build. Whoever includes them defines `plan` and `job`."""

from pulsewright.building.workflow.flow import STAGES


include: "common.smk"
include: "prepare.smk"
include: "align.smk"
include: "train.smk"
include: "finish.smk"


FILES = {
    "corpus": ["manifest.json"],
    "label": [*of_batches(SCRIPTS, batches), TEST_SCRIPTS, *base],
    "extract": features(extracted, shards),
    "align": ["alignments"],
    "cluster": [FIRST_TREES, *of_batches(ANSWERS, batches)],
    "train": [*expand(STREAM, stream=stream_names), *of_batches(CLUSTERS, batches)],
    "excite": expand(LEARNED, excitation=learner_names),
    "voice": ["voice.pwv", PROVENANCE],
    "samples": ["samples"],
    "report": ["report.html", "scores.json", "natural"],
}


for number, last in enumerate(STAGES):

    rule:
        name: f"until_{last}"
        input: [FILES[stage] for stage in STAGES[: number + 1]]
