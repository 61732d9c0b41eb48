"""Alignment leaves out the recordings that do not say their text, and tells why."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import isfinite
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.atomic import write_json
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.lattice import word_slots
from pulsewright.building.alignment.verification import mismatches
from pulsewright.building.corpus.findings import place
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.corpus.selection.shifts import (
    OFFSETS,
    Shift,
    find_shifts,
    in_row_order,
    length_costs,
    shifts_by_length,
)
from pulsewright.speaking.text.frontend import FrontEnd, make_front_end
from pulsewright.speaking.text.words import Lexicon

# A row that is heard to say a text saves about 0.6 over the other texts.
_SWITCH_COST, _RIGHT_ROW_COST, _WEIGHT_OF_LENGTHS = 0.6, 0.6, 0.05


@dataclass(frozen=True)
class Mismatches:
    scores: dict[str, float | None]
    """A recording that is too short for its text has the score None."""
    left_out: list[str]
    shifts: list[tuple[list[str], int]]
    """These are the runs of rows whose text has slipped, each with its offset in rows."""

    @classmethod
    def find(
        cls,
        fit: FlatStart,
        names: Sequence[str],
        judged: Collection[str],
        limit: float,
        manifest: Manifest,
        lexicon: Lexicon,
    ) -> "Mismatches":
        """Find which of the `judged` recordings are wrong. `names` are all those in `fit`."""
        finite = {n: s for n, s in zip(names, mismatches(fit).tolist(), strict=True) if isfinite(s)}
        scores = {name: round(finite[name], 1) if name in finite else None for name in judged}
        wrong = {name for name, score in scores.items() if score is None or score > limit}
        places = {name: at for at, name in enumerate(names)}
        slipped = _shifts(fit, places, wrong, manifest, lexicon)
        # Those among another batch's recordings are for that batch to hear.
        shifts = [shift for shift in slipped if any(entry.id in places for entry in shift.rows)]
        wrong |= {entry.id for shift in shifts for entry in shift.rows}
        runs = [([entry.id for entry in shift.rows], shift.offset) for shift in shifts]
        return cls(scores, [name for name in scores if name in wrong], runs)

    @classmethod
    def joined(cls, batches: Iterable["Mismatches"]) -> "Mismatches":
        """Join the findings of batches. A run of slipped rows that several found is told once."""
        whole, told = cls({}, [], []), set[str]()
        for batch in batches:
            whole.scores.update(batch.scores)
            whole.left_out.extend(batch.left_out)
            whole.shifts.extend(run for run in batch.shifts if not told.issuperset(run[0]))
            told.update(name for ids, _ in batch.shifts for name in ids)
        return whole

    @classmethod
    def read(cls, path: Path) -> "Mismatches":
        return cls(**json.loads(path.read_bytes()))

    def write(self, path: Path) -> None:
        write_json(path, vars(self))

    def reasons(self, manifest: Manifest) -> list[str]:
        """Return a message for each run of slipped rows, and one for each other recording."""
        entries, folder = {entry.id: entry for entry in manifest.entries}, Path(manifest.folder)
        found = [Shift([entries[n] for n in ids], by).describe(folder) for ids, by in self.shifts]
        explained = {name for ids, _ in self.shifts for name in ids}
        for name in (name for name in self.left_out if name not in explained):
            entry, score = entries[name], self.scores[name]
            where = f" in {place(entry.source, entry.line)}" if entry.line else ""
            how = "it is too short for it" if score is None else f"mismatch {score:g}"
            found.append(
                f"{folder / entry.name}: does not match its text{where} ({how}). "
                "Correct the text, or record it again."
            )
        return found


def _shifts(
    fit: FlatStart, places: Mapping[str, int], wrong: set[str], manifest: Manifest, lexicon: Lexicon
) -> Iterator[Shift]:
    """Find slipped rows by their sound, or by their lengths if no sound could be learned."""
    if manifest.reading is None:
        return
    if 4 * len(wrong) > 3 * len(places):
        yield from shifts_by_length(manifest.entries)
        return
    front_end = make_front_end(manifest.reading, lexicon)
    for rows in in_row_order(manifest.entries):
        costs = _WEIGHT_OF_LENGTHS * length_costs(rows)
        for number, entry in enumerate(rows):
            if entry.id in wrong and entry.id in places:
                costs[number] = _heard_costs(fit, places[entry.id], rows, number, front_end)
            elif entry.id in places:
                costs[number] = _RIGHT_ROW_COST * np.not_equal(OFFSETS, 0)
        yield from find_shifts(rows, costs, _SWITCH_COST)


def _heard_costs(
    fit: FlatStart, at: int, rows: Sequence[Entry], number: int, front_end: FrontEnd
) -> Floats:
    """Return how badly the text at each offset fits, as a share of how badly it fits backwards."""
    scripts = {}
    for column, offset in enumerate(OFFSETS):
        text = rows[number + offset].text if 0 <= number + offset < len(rows) else None
        slots = word_slots(front_end.read(text or ""))
        phones = {phone for slot in slots for choice in slot for phone in choice.phones}
        if len(phones) > 1 and phones <= fit.models.first.keys():
            scripts[column] = slots
    costs = np.ones(len(OFFSETS))
    for column, slots in scripts.items():
        own, reversed_ = fit.contrast(at, slots)
        costs[column] = min(own / reversed_, 1) if isfinite(own) and reversed_ > 0 else 1
    return costs
