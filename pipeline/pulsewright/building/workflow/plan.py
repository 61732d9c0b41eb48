"""What follows from a recipe and its corpus: the shards, the streams and each job's settings."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import Any

from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, suggest
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.catalogue import MEASURES
from pulsewright.building.corpus.acoustics.sittings import Sitting, find_sittings
from pulsewright.building.corpus.acoustics.treatment import (
    Treatment,
    choose_treatments,
    ordinary_gain_db,
)
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus, require_enough
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.evaluation.scores import LONGEST_SECONDS
from pulsewright.building.training.adaptation.base import require_larger
from pulsewright.building.training.data import DURATIONS
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.workflow.batches import FIRST_BATCH, in_batches, in_shards
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.dsp.units import MAX_SAMPLE_RATE, MIN_SAMPLE_RATE
from pulsewright.speaking.excitation.registry import find_excitation, learners_of
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.labels.phonetable import read_phone_table
from pulsewright.speaking.labels.questions import read_questions
from pulsewright.speaking.model.streams import (
    HARMONICS,
    NOT_STREAMS,
    PHONES,
    PITCH,
    SOURCE,
    SPECTRUM,
)
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.voice.lineage import model_digest
from pulsewright.speaking.voice.pwv import read_voice

_RANGE_SECONDS = 120
_SCORING_SECONDS = 400
# Trees over letters must learn the spelling rules as well as the sounds, and need room for both.
_GRAPHEME_MDL_SHARE = 0.2
# Ensembles for these add 3 MB to a voice, and nothing that can be measured in its speech.
_SINGLE_TREE_STREAMS = (SOURCE, HARMONICS)


@dataclass(frozen=True)
class Plan:
    recipe: Recipe
    manifest: Manifest
    front_end: FrontEnd | None
    question_sources: str
    """A digest of the question file and the phone table."""
    lacks_times: bool
    """Whether alignment will have to find them, to judge by one label file."""
    base_digest: str | None

    @classmethod
    def make(cls, recipe: Recipe, cache: FileCache, workers: Workers) -> "Plan":
        """Check everything that the user gave, before any work is done."""
        assert recipe.corpus is not None
        questions = recipe.questions and read_questions(Path(recipe.questions))
        table = read_phone_table(Path(recipe.phone_table)) if recipe.phone_table else {}
        sources = digest([questions, {phone: sorted(has) for phone, has in table.items()}])
        base = read_voice(Path(recipe.base)) if recipe.base else None
        manifest, front_end = check_corpus(recipe.as_corpus(), cache, workers)
        require_enough(manifest)
        if base:
            require_larger(base, recipe.base, sum(e.seconds for e in manifest.part("train")))
        labels = ["" if e.has_wrong_times else e.labels or "" for e in manifest.part("train")]
        is_timed = all(labels) and read_labels(manifest.path(labels[0])).boundaries_seconds
        base_digest = model_digest(base.model) if base else None
        return cls(recipe, manifest, front_end, sources, not is_timed, base_digest)

    @cached_property
    def sample_rate(self) -> int:
        """The recipe's, or else the one at which most of the training speech was recorded."""
        commonest = self.manifest.commonest_sample_rate
        return self.recipe.sample_rate or min(max(commonest, MIN_SAMPLE_RATE), MAX_SAMPLE_RATE)

    @cached_property
    def shards(self) -> dict[str, dict[str, str]]:
        """The training recordings in pieces of equal length, each as audio digests by id."""
        return in_shards(self.manifest.part("train"), 60 * self.recipe.shard_minutes)

    @cached_property
    def batches(self) -> dict[str, list[str]]:
        """The shards of each. Most corpora are one batch."""
        return in_batches(self._shard_hours, self.recipe.batch_hours)

    def batch_of(self, shard: str) -> str:
        return self._batch_by_shard[shard]

    @cached_property
    def _batch_by_shard(self) -> dict[str, str]:
        return {shard: batch for batch, shards in self.batches.items() for shard in shards}

    @cached_property
    def _entries(self) -> dict[str, Entry]:
        return {entry.id: entry for entry in self.manifest.entries}

    def entries_in(self, split: str, batch: str = FIRST_BATCH) -> list[Entry]:
        """The test sentences are not divided."""
        if split == "test":
            return self.manifest.part("test")
        return [self._entries[name] for shard in self.batches[batch] for name in self.shards[shard]]

    def manifest_of(self, ids: Iterable[str]) -> Manifest:
        """For a job that needs only these recordings."""
        entries = [self._entries[name] for name in ids]
        return replace(self.manifest, entries=entries, skipped=[], unknown_words={})

    @cached_property
    def _sittings(self) -> list[Sitting]:
        return find_sittings({e.id: e.acoustics for e in self.manifest.part("train")})

    @property
    def gain_db(self) -> int:
        """Held-out recordings get this gain too, so that they compare with the voice."""
        return ordinary_gain_db(self._sittings, self.recipe.clean)

    @cached_property
    def treated(self) -> dict[str, list[tuple[Treatment, list[str]]]]:
        """Each shard's part of each sitting that is cleaned or evened out, and how that is done."""
        treatments = choose_treatments(self._sittings, self.recipe.clean)
        shard_of = {name: shard for shard, ids in self.shards.items() for name in ids}
        parts: dict[str, list[tuple[Treatment, list[str]]]] = {shard: [] for shard in self.shards}
        for treatment, sitting in zip(treatments, self._sittings, strict=True):
            own = defaultdict(list)
            for name in sitting.names if treatment.cleans or treatment.evens else ():
                own[shard_of[name]].append(name)
            for shard, ids in own.items():
                parts[shard].append((treatment, ids))
        return {shard: sorted(each, key=lambda part: part[1]) for shard, each in parts.items()}

    @property
    def test_recordings(self) -> dict[str, str]:
        return {entry.id: entry.audio_digest for entry in self.manifest.part("test")}

    @cached_property
    def scoring_shards(self) -> dict[str, dict[str, str]]:
        """Likewise the test recordings, which are analysed once more for each excitation."""
        entries = [e for e in self.manifest.part("test") if e.seconds <= LONGEST_SECONDS]
        return in_shards(entries, _SCORING_SECONDS / (1 + len(self.recipe.excitations)))

    @cached_property
    def _shard_hours(self) -> dict[str, float]:
        return {
            shard: sum(self._entries[name].seconds for name in ids) / 3600
            for shard, ids in self.shards.items()
        }

    @cached_property
    def hours(self) -> dict[str, float]:
        """Of the training speech, of its longest batch and shard, and of the test speech."""
        shards = self._shard_hours
        return {
            "corpus": sum(shards.values()),
            "batch": max(sum(shards[name] for name in each) for each in self.batches.values()),
            "shard": max(shards.values()),
            "test": sum(entry.seconds for entry in self.manifest.part("test")) / 3600,
        }

    def job_parts(self, rules: Iterable[str]) -> list[str]:
        """The words that the names of this build's jobs are made of."""
        return [
            *rules,
            "test",
            DURATIONS,
            *self.features,
            *self.learners,
            *self.shards,
            *self.batches,
            *self.scoring_shards,
        ]

    @cached_property
    def speakers(self) -> dict[str, str]:
        """Who speaks in each training recording of an average voice; else nothing."""
        named = {e.id: e.speaker for e in self.manifest.part("train") if e.speaker}
        return named if len(set(named.values())) > 1 else {}

    def speakers_in(self, *shards: str) -> dict[str, str]:
        ids = (name for shard in shards for name in self.shards[shard])
        return {name: self.speakers[name] for name in ids if self.speakers}

    @property
    def range_samples(self) -> dict[str, dict[str, str]]:
        """For each speaker, about two minutes from all over the training set to find a range in."""
        own = defaultdict(list)
        for entry in self.manifest.part("train"):
            own[self.speakers.get(entry.id, "")].append(entry)
        samples = {}
        for speaker, entries in own.items():
            step = max(1, int(sum(entry.seconds for entry in entries) / _RANGE_SECONDS))
            samples[speaker] = {entry.id: entry.audio_digest for entry in entries[::step]}
        return samples

    @cached_property
    def stretches(self) -> list[dict[str, tuple[str, float]]]:
        """By batch, the recording and the start of each sentence that was cut from a longer one."""
        batches = (self.entries_in("train", batch) for batch in self.batches)
        return [{e.id: (e.recording, e.start) for e in b if e.start is not None} for b in batches]

    def labels_digest(self, split: str, batch: str) -> str:
        """Of everything that these labels are made from."""
        entries = self.entries_in(split, batch)
        reads = self.front_end_digest if any(e.text for e in entries) else self.manifest.reading
        return digest(
            [reads, [(e.id, e.labels_digest, e.has_wrong_times, e.text) for e in entries]]
        )

    @cached_property
    def front_end_digest(self) -> str:
        return digest(self.front_end and [self.front_end.reading, self.front_end.lexicon])

    @property
    def weights(self) -> dict[str, float]:
        """The streams that steer the alignment."""
        return {name: each.weight for name, each in self.recipe.streams.items() if each.weight > 0}

    @property
    def steering(self) -> list[str]:
        return [*self.weights, DURATIONS]

    def tree_settings(self, name: str) -> TreeSettings:
        if name == DURATIONS:
            return self.recipe.durations
        settings, reading = self.recipe.streams[name].tree, self.manifest.reading
        if name == SPECTRUM and reading and reading.front_end == "graphemes":
            return replace(settings, mdl_factor=settings.mdl_factor * _GRAPHEME_MDL_SHARE)
        return settings

    def ensembles(self, name: str) -> dict[str, int]:
        """What a stream's ensembles predict, and how many trees each has for a state."""
        size = self.recipe.ensemble.size * (2 if name in (PITCH, DURATIONS) else 1)
        if self.recipe.base:
            size = max(size, 1)
        if size == 0 or name in _SINGLE_TREE_STREAMS:
            return {}
        return dict.fromkeys(["means", "voicing"] if name == PITCH else ["means"], size)

    @property
    def riders(self) -> list[str]:
        """The streams that the voice needs and that do not steer."""
        return [name for name in self.features if name not in (*NOT_STREAMS, *self.weights)]

    @property
    def features(self) -> list[str]:
        needed = [
            n for each in (*self.recipe.excitations, *self.learners) for n in self.needs(each)
        ]
        return list(dict.fromkeys([*self.weights, *needed]))

    def needs(self, excitation: str) -> list[str]:
        """The features that must be extracted for it."""
        needs, known = find_excitation(excitation).needs, [*self.recipe.streams, *NOT_STREAMS]
        for name in set(needs).difference(known):
            raise InputError(
                f"'{excitation}' needs an unknown stream, '{name}'. {suggest(name, known)}"
            )
        return [name for name in dict.fromkeys([SPECTRUM, PITCH, *needs]) if name != PHONES]

    @property
    def learners(self) -> list[str]:
        return list(dict.fromkeys(n for each in self.recipe.excitations for n in learners_of(each)))

    def foundations(self, learner: str) -> list[str]:
        return learners_of(learner)[:-1]

    def shards_for(self, learner: str) -> list[str]:
        """Those that it learns from."""
        is_limited = find_excitation(learner).learns_from_one_batch
        return self.batches[FIRST_BATCH] if is_limited else [*self.shards]

    def fitting_threads(self, learner: str) -> int:
        return len(self.shards_for(learner)) if find_excitation(learner).gathers_in_threads else 1

    def learning_settings(self, learner: str, step: str) -> dict[str, Any]:
        """The settings that `gather` or `fit` depends on."""
        first, steps = find_excitation(learner).first_used_in, ("gather", step)
        settings = self.recipe.excitation_settings[learner]
        return {key: value for key, value in settings.items() if first.get(key, "gather") in steps}

    def measured_before(self, feature: str) -> tuple[str, ...]:
        return MEASURES[feature].after

    def feature_settings(self, *features: str) -> dict[str, Any]:
        return {name: getattr(self.recipe.features, name, None) for name in features}

    @property
    def excitation_settings(self) -> dict[str, dict[str, Any]]:
        return {name: self.recipe.excitation_settings[name] for name in self.recipe.excitations}
