"""Every kind of unit is cut and pruned in the same way. They differ in how they encode."""

from abc import abstractmethod
from collections.abc import Iterable, Sequence
from functools import partial

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.dsp.marks import Marks
from pulsewright.methods.units.excitation import UnitSelection
from pulsewright.methods.units.inventory import Inventory
from pulsewright.methods.units.training.cutting import cut_up
from pulsewright.methods.units.training.pruning import pruned, shortlisted, stored_bytes
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees


class UnitTrainer(UnitSelection):
    @abstractmethod
    def encode(self, samples: Signal, marks: Marks, learned: Arrays) -> tuple[Arrays, Arrays]:
        """A recording as the inventory's `epochs` and `values`."""

    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:

        encode = partial(self.encode, learned=learned)
        return cut_up(recordings, self.settings.unit, encode).to_arrays()

    def merge(self, shards: Sequence[Arrays]) -> Arrays:
        whole, settings = Inventory.joined([*map(Inventory.of, shards)]), self.settings
        return shortlisted(whole, settings.unit, settings.examples, settings.megabytes).to_arrays()

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        settings, room = self.settings, 1e6 * self.settings.megabytes - stored_bytes(learned)
        kept = pruned(Inventory.of(statistics), settings.unit, settings.examples, room)
        return learned | kept.to_arrays()
