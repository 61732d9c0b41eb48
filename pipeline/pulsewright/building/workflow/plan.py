"""A plan is a recipe with its checked corpus. It is all that a build's rules are made from."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path

from pulsewright.base.atomic import write_json
from pulsewright.base.bundled import VOICE_FILE
from pulsewright.base.digest import digest
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus, require_enough
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.corpus.selection.splits import with_dev_sentences
from pulsewright.building.workflow.learners import features_of
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.building.workflow.shards import Shards, hours_of, in_batches, in_shards
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.labels.phonetable import read_phone_table
from pulsewright.speaking.labels.questions import read_questions
from pulsewright.speaking.text.words import Lexicon
from pulsewright.speaking.voice.data import model_digest
from pulsewright.speaking.voice.pwv import read_voice


@dataclass(frozen=True)
class Plan:
    recipe: Recipe
    manifest: Manifest
    lexicon: Lexicon
    front_end_digest: str
    """This covers the way of reading text, and the lexicon."""
    questions_digest: str
    """This covers the question file and the phone table."""
    base_digest: str | None
    has_times: bool
    """Every recording has labels, and the first has times, so a flat start is unlikely to run."""

    @classmethod
    def checked(cls, recipe: Recipe, cache: FileCache, workers: Workers) -> "Plan":
        """Check everything that the user gave, before any work is done."""
        features_of(recipe)  # It refuses an excitation that needs an unknown stream.
        questions = recipe.questions and read_questions(Path(recipe.questions))
        table = read_phone_table(Path(recipe.phone_table)) if recipe.phone_table else {}
        manifest, front_end = check_corpus(recipe.as_corpus(), cache, workers)
        recipe = _with_base(recipe, manifest)
        base = read_voice(Path(recipe.base)) if recipe.base else None
        if recipe.score_on == "dev":
            manifest = with_dev_sentences(manifest)
        require_enough(manifest)
        training = manifest.part("train")
        if base:
            # This is deferred, since it brings in scipy.
            from pulsewright.building.training.adaptation.base import require_larger

            require_larger(base, recipe.base_name, sum(entry.seconds for entry in training))
        labels = ["" if each.has_wrong_times else each.labels or "" for each in training]
        lexicon = front_end.lexicon if front_end else {}
        return cls(
            recipe,
            manifest,
            lexicon,
            digest([manifest.reading, lexicon]),
            digest([questions, {phone: sorted(has) for phone, has in table.items()}]),
            model_digest(base.model) if base else None,
            all(labels) and bool(read_labels(manifest.path(labels[0])).boundaries_seconds),
        )

    def of_variant(self, recipe: Recipe) -> "Plan":
        """Return the plan of another recipe, which has the same corpus and reads it alike."""
        return replace(self, recipe=_with_base(recipe, self.manifest))

    def write(self, folder: Path) -> None:
        write_json(folder / "manifest.json", self.manifest.to_json())
        rest = {each.name: getattr(self, each.name) for each in fields(self)[2:]}
        write_json(folder / "plan.json", rest | {"recipe": self.recipe.model_dump()})

    @classmethod
    def read(cls, folder: Path) -> "Plan":
        stored = json.loads((folder / "plan.json").read_bytes())
        stored["recipe"] = Recipe.model_validate(stored["recipe"])
        stored["lexicon"] = {word: [*map(tuple, each)] for word, each in stored["lexicon"].items()}
        return cls(manifest=Manifest.read(folder / "manifest.json"), **stored)

    @cached_property
    def sample_rate(self) -> int:
        """This is the recipe's rate, or else that of most of the training speech."""
        commonest = self.manifest.commonest_sample_rate
        return self.recipe.sample_rate or min(max(commonest, MIN_SAMPLE_RATE), MAX_SAMPLE_RATE)

    @cached_property
    def shards(self) -> Shards:
        entries = in_shards(self.manifest.part("train"), 60 * self.recipe.shard_minutes)
        hours = {shard: hours_of(each) for shard, each in entries.items()}
        return Shards(entries, in_batches(hours, self.recipe.batch_hours))

    @cached_property
    def _is_average(self) -> bool:
        return len({entry.speaker for entry in self.manifest.part("train")} - {None}) > 1

    def speakers_of(self, entries: Iterable[Entry]) -> dict[str, str]:
        """Return who speaks in each recording of an average voice, or nothing for another voice."""
        return {entry.id: entry.speaker or "" for entry in entries if self._is_average}

    def manifest_of(self, entries: list[Entry]) -> Manifest:
        """Return a manifest for a job that needs only these recordings."""
        return replace(self.manifest, entries=entries, skipped=[], unknown_words={})


def _with_base(recipe: Recipe, manifest: Manifest) -> Recipe:
    return recipe.with_automatic_base(VOICE_FILE if manifest.adapts_bundled_voice else None)
