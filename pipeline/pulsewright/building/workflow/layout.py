"""Where a build's jobs leave their files, as paths under `out`. None holds a name of the user's."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from pulsewright.building.training.data import DURATIONS
from pulsewright.building.workflow.batches import FIRST_BATCH
from pulsewright.building.workflow.plan import Plan

SCRIPTS, TIMED = "stages/label/train{batch}.json", "stages/align/scripts{batch}.json"
MISMATCHES = "stages/align/mismatches{batch}.json"
EXCERPTS = "stages/align/excerpts{batch}.json"
SURVEY = "stages/cluster/survey{batch}.npz"
CLUSTERS = "stages/train/clusters{batch}.npz"
"""Each batch has these of its own."""
EVEN, MONOPHONES = "align/even", "align/monophones"
FIRST, SECOND = "train/first", "train/second"
"""The phases of training. Each starts from the alignment that the one before it leaves."""
ADAPTED = "align/adapted"
"""The only phase of a build from a base, after `EVEN`."""
BASE = "stages/label/base.npz"
FIRST_TREES, SECOND_TREES = "stages/cluster/trees.npz", "stages/train/trees.npz"


def of_batch(pattern: str, batch: str = FIRST_BATCH) -> str:
    return pattern.format(batch=batch)


@dataclass(frozen=True)
class Layout:
    """A method that takes a `batch` gives the files of the whole corpus without one."""

    plan: Plan

    def of_batches(self, pattern: str) -> list[str]:
        return [of_batch(pattern, batch) for batch in self.plan.batches]

    def of_shards(self, names: Iterable[str], shards: Collection[str]) -> list[str]:
        """Features. Durations have no file."""
        return [f"stages/extract/{n}/{s}.npz" for n in names if n != DURATIONS for s in shards]

    def features(self, names: Iterable[str], batch: str | None = None) -> list[str]:
        return self.of_shards(names, self._shards(batch))

    def normalised(self, names: Iterable[str], batch: str | None = None) -> list[str]:
        """The same features, as an average of the corpus's speakers would have them."""
        paths = self.features(names, batch)
        return [path.replace("extract", "align/normalised", 1) for path in paths]

    def trained_on(self, names: Iterable[str], batch: str | None = None) -> list[str]:
        return (self.normalised if self.plan.speakers else self.features)(names, batch)

    def _shards(self, batch: str | None) -> list[str]:
        return [*self.plan.shards] if batch is None else self.plan.batches[batch]

    @property
    def base(self) -> list[str]:
        return [BASE] if self.plan.recipe.base else []

    @property
    def phases(self) -> dict[str, str]:
        """This build's, by the names that the report gives them."""
        if self.base:
            return {"adapted base": ADAPTED}
        return {"monophones": MONOPHONES, "first trees": FIRST, "second trees": SECOND}

    @property
    def first_phase(self) -> str:
        """That of the align stage."""
        return ADAPTED if self.base else MONOPHONES

    @property
    def trees(self) -> str:
        """The last ones. A base's states are not trained again, and so are clustered only once."""
        return FIRST_TREES if self.base else SECOND_TREES

    def alignments(self, phase: str, batch: str | None = None) -> list[str]:
        """Those that `phase` leaves."""
        return [f"stages/{phase}/aligned/{shard}.npz" for shard in self._shards(batch)]

    @property
    def streams(self) -> list[str]:
        names = (*self.plan.steering, *self.plan.riders)
        return [f"stages/train/streams/{name}.npz" for name in names]

    def gathered(self, excitation: str) -> list[str]:
        shards = self.plan.shards_for(excitation)
        return [f"stages/excite/{excitation}/gathered/{shard}.npz" for shard in shards]

    def learned(self, excitations: Iterable[str]) -> list[str]:
        return [f"stages/excite/{name}/learned.npz" for name in excitations]
