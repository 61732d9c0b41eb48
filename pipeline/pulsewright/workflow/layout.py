"""Where a build's jobs leave their files, as paths under `out`. None holds a name of the user's."""

from collections.abc import Iterable
from dataclasses import dataclass

from pulsewright.features.names import SPECTRUM
from pulsewright.model.training.data import DURATIONS, states_of
from pulsewright.workflow.flow import EVEN, FIRST, MONOPHONES, PHASES, RIDERS, SECOND
from pulsewright.workflow.plan import Plan

EXCERPTS = "stages/align/excerpts.json"
SURVEY = "stages/cluster/survey.npz"
CLUSTERS = "stages/excite/clusters.npz"
_BEFORE = dict(zip(PHASES[1:], PHASES, strict=False))


def _folder(phase: str) -> str:
    return f"stages/{'align' if phase in (EVEN, MONOPHONES) else 'train'}/{phase}"


@dataclass(frozen=True)
class Layout:
    plan: Plan

    def speech(self, shard: str | None = None) -> list[str]:
        return self.features(["speech"], shard)

    def features(self, names: Iterable[str], shard: str | None = None) -> list[str]:
        """Of every shard, unless one is given. Durations have no file."""
        shards = [shard] if shard else self.plan.shards
        return [f"stages/extract/{n}/{s}.npz" for n in names if n != DURATIONS for s in shards]

    def alignments(self, phase: str) -> list[str]:
        """Those that `phase` leaves."""
        return [f"{_folder(phase)}/aligned/{shard}.npz" for shard in self.plan.shards]

    def starts(self, phase: str) -> list[str]:
        """The alignments that `phase` starts from."""
        return self.alignments(_BEFORE[phase])

    def start(self, phase: str, shard: str) -> str:
        return f"{_folder(_BEFORE[phase])}/aligned/{shard}.npz"

    def tying(self, phase: str) -> str:
        return f"{_folder(phase)}/tying.npz"

    def model(self, phase: str, number: int | str | None = None) -> str:
        """The one that aligns in round `number`, or else in the last."""
        training = self.plan.recipe.training
        rounds = training.monophone_rounds if phase == MONOPHONES else training.tied_rounds
        done = int(number or rounds) - 1
        return f"{_folder(phase)}/{f'round{done}/' if done else ''}model.npz"

    def expectations(self, phase: str, number: str) -> list[str]:
        return [f"{_folder(phase)}/round{number}/{shard}.npz" for shard in self.plan.shards]

    def trees(self, phase: str, names: Iterable[str]) -> list[str]:
        folder = "stages/cluster/first" if phase == FIRST else _folder(phase)
        return [f"{folder}/trees/{n}/{state}.npz" for n in names for state in states_of(n)]

    def last_trees(self, name: str) -> list[str]:
        return self.trees(RIDERS if name in self.plan.riders else SECOND, [name])

    @property
    def cluster_trees(self) -> list[str]:
        return self.last_trees(SPECTRUM)

    def groves(self, name: str, part: str) -> list[str]:
        states = states_of(name) if part in self.plan.ensembles(name) else ()
        return [f"stages/train/ensembles/{name}/{part}/{state}.npz" for state in states]

    @property
    def streams(self) -> list[str]:
        names = (*self.plan.steering, *self.plan.riders)
        return [f"stages/train/streams/{name}.npz" for name in names]

    def gathered(self, excitation: str, number: int | str) -> list[str]:
        return [f"stages/excite/{excitation}/round{number}/{s}.npz" for s in self.plan.shards]

    def earlier_fit(self, excitation: str, number: int | str) -> list[str]:
        """That of the round before `number`, if there is one."""
        done = int(number) - 1
        return [f"stages/excite/{excitation}/round{done}/learned.npz"] if done else []

    def learned(self, excitations: Iterable[str]) -> list[str]:
        return [f"stages/excite/{name}/learned.npz" for name in excitations]
