"""A build's jobs leave their files at these paths under `out`. None holds a name of the user's."""

from collections.abc import Collection, Iterable

# These are for the user. All else is private to a release.
PROVENANCE, SWEEP_FILE = "provenance.json", "sweep.json"
PRODUCTS = (
    *("voice.pwv", "report.html", "scores.json", "manifest.json", PROVENANCE),
    *("alignments", "samples", "natural"),
)
# The full recipe takes the second name if a recipe of the user's has the first.
RECIPE_FILES = ("recipe.yaml", "full-recipe.yaml")
# Each distinct job of a sweep has a folder under this one.
SHARED = "stages/shared"

# Each batch has these files of its own.
SCRIPTS, TIMED = "stages/label/train{batch}.json", "stages/align/scripts{batch}.json"
MISMATCHES = "stages/align/mismatches{batch}.json"
ANSWERS, CLUSTERS = "stages/cluster/answers{batch}.npz", "stages/train/clusters{batch}.npz"

TEST_SCRIPTS, BASE = "stages/label/test.json", "stages/label/base.npz"
SPEECH, PITCH_RANGE = "stages/extract/speech/{shard}.npz", "stages/extract/pitch-range.json"
FIRST_TREES, SECOND_TREES = "stages/cluster/trees.npz", "stages/train/trees.npz"
STREAM = "stages/train/streams/{stream}.npz"
GATHERED = "stages/excite/{excitation}/gathered/{shard}.npz"
LEARNED = "stages/excite/{excitation}/learned.npz"
MODEL = "stages/voice/model.pwv"
SPOKEN, COPIED = "stages/samples/spoken/{excitation}", "stages/samples/copied/{excitation}"
SCORED = "stages/report/{excitation}/{shard}.json"

# Each phase of training leaves a folder for each batch, with the alignment of each of its shards.
FIRST, SECOND = "stages/train/first/aligned{batch}", "stages/train/second/aligned{batch}"
MONOPHONES, ADAPTED = (
    "stages/align/monophones/aligned{batch}",
    "stages/align/adapted/aligned{batch}",
)


def of_batches(pattern: str, batches: Iterable[str]) -> list[str]:
    return [pattern.format(batch=batch) for batch in batches]


def features(names: Iterable[str], shards: Collection[str], stage: str = "extract") -> list[str]:
    return [f"stages/{stage}/{name}/{shard}.npz" for name in names for shard in shards]
