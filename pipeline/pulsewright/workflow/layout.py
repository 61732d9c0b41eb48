"""Where a build's jobs leave their files, as paths under `out`. None holds a name of the user's."""

from collections.abc import Iterable
from dataclasses import dataclass

from pulsewright.training.data import DURATIONS
from pulsewright.workflow.plan import Plan

EXCERPTS = "stages/align/excerpts.json"
SURVEY = "stages/cluster/survey.npz"
CLUSTERS = "stages/train/clusters.npz"
EVEN, MONOPHONES = "align/even", "align/monophones"
FIRST, SECOND = "train/first", "train/second"
"""The phases of training. Each starts from the alignment that the one before it leaves."""
ADAPTED = "align/adapted"
"""The only phase of a build from a base, after `EVEN`."""
BASE = "stages/label/base.npz"
FIRST_TREES, SECOND_TREES = "stages/cluster/trees.npz", "stages/train/trees.npz"


@dataclass(frozen=True)
class Layout:
    plan: Plan

    def speech(self, shard: str | None = None) -> list[str]:
        return self.features(["speech"], shard)

    def features(self, names: Iterable[str], shard: str | None = None) -> list[str]:
        """Of every shard, unless one is given. Durations have no file."""
        shards = [shard] if shard else self.plan.shards
        return [f"stages/extract/{n}/{s}.npz" for n in names if n != DURATIONS for s in shards]

    def normalised(self, names: Iterable[str]) -> list[str]:
        """The same features, as an average of the corpus's speakers would have them."""
        return [path.replace("extract", "align/normalised", 1) for path in self.features(names)]

    def trained_on(self, names: Iterable[str]) -> list[str]:
        return self.normalised(names) if self.plan.speakers else self.features(names)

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
    def trees(self) -> str:
        """The last ones. A base's states are not trained again, and so are clustered only once."""
        return FIRST_TREES if self.base else SECOND_TREES

    def alignments(self, phase: str) -> list[str]:
        """Those that `phase` leaves."""
        return [f"stages/{phase}/aligned/{shard}.npz" for shard in self.plan.shards]

    @property
    def streams(self) -> list[str]:
        names = (*self.plan.steering, *self.plan.riders)
        return [f"stages/train/streams/{name}.npz" for name in names]

    def gathered(self, excitation: str) -> list[str]:
        return [f"stages/excite/{excitation}/gathered/{shard}.npz" for shard in self.plan.shards]

    def learned(self, excitations: Iterable[str]) -> list[str]:
        return [f"stages/excite/{name}/learned.npz" for name in excitations]
