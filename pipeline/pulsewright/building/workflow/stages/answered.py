"""The batches of a corpus as a stream learns from them: utterances, with their labels' answers."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from pulsewright.building.training.clustering import Survey
from pulsewright.building.training.data import Batch
from pulsewright.building.workflow.stages.aligned import AlignedShards, files_of
from pulsewright.building.workflow.stages.checkpoints import read_survey


@dataclass(frozen=True)
class LaterBatches:
    """One is in memory at a time. Those whose recordings were all left out are passed over."""

    surveys: Sequence[Path]
    corpora: Sequence[AlignedShards]

    def __iter__(self) -> Iterator[Batch]:
        for survey, corpus in zip(self.surveys, self.corpora, strict=True):
            if len(answers := read_survey(survey).answers):
                yield Batch(answers, corpus)


def read_batches(
    batches: Sequence[Collection[str]],
    surveys: Sequence[Path],
    alignments: Sequence[Path],
    features: Sequence[Path],
) -> tuple[AlignedShards, Survey, LaterBatches]:
    """The first batch with its survey, and the others, given the shards of each."""
    first, *later = (
        AlignedShards(files_of(shards, alignments), files_of(shards, features))
        for shards in batches
    )
    return first, read_survey(surveys[0]), LaterBatches(surveys[1:], later)
