"""The report stage begins by scoring each excitation's samples against their recordings."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json
from pulsewright.base.workers import Workers
from pulsewright.building.evaluation.distances import distances
from pulsewright.building.evaluation.facts import COPY
from pulsewright.building.workflow.stages.samples import held_out_sentences
from pulsewright.building.workflow.stages.voice import with_excitations
from pulsewright.dsp.wavfile import read_wav


def score_shard(
    ids: Collection[str],
    model: Path,
    learned: list[Path],
    excitation: str,
    settings: dict[str, Any],
    spoken: Path,
    copied: list[Path],
    measured: Path,
    workers: Workers,
    **recordings: Any,
) -> None:
    """Score the samples in `spoken`, and those of copy synthesis if `copied` has their folder."""
    voice = with_excitations(model, learned, {excitation: settings})
    scores, copy_scores = {}, {}
    for name, sentence in held_out_sentences(voice, workers, "scoring", ids, **recordings):
        scores[name] = sentence.scores(excitation, read_wav(spoken / f"{name}.wav"))
        for folder in copied:
            copy = sentence.analyser(read_wav(folder / f"{name}.wav"))
            copy_scores[name] = distances(sentence.analysis, copy)
    copies = {excitation + COPY: copy_scores} if copied else {}
    write_json(measured, {excitation: scores} | copies)
