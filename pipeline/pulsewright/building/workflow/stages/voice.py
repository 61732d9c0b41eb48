"""The voice stage puts everything that speaking needs in one file."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from pulsewright.base.archive import read_arrays, read_header
from pulsewright.base.atomic import write_json
from pulsewright.base.workers import Workers
from pulsewright.building.evaluation.origins import voice_origin
from pulsewright.building.export.small import within_limit
from pulsewright.building.export.typical_labels import BuildLabels
from pulsewright.building.training.adaptation.ensembles import widened_for_new_sentences
from pulsewright.building.training.pauses import fit_pauses
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.building.workflow.provenance import provenance_of
from pulsewright.building.workflow.stages.label import distinct_labels, read_scripts
from pulsewright.building.workflow.stages.modelfiles import read_asked, read_stream
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.text.settings import Reading, reads_alike
from pulsewright.speaking.voice.data import VoiceData, lineage
from pulsewright.speaking.voice.pwv import read_voice, write_voice

# With fewer sentences than this, the base knows better where pauses fall.
_ENOUGH_FOR_PAUSES = 300
# The model's file is a whole voice, which speaks through the excitation that needs nothing more.
_PLAINEST = "pulse-noise"


def assemble_model(
    aligned: list[Path],
    scripts: Path,
    answer_file: Path,
    base: list[Path],
    base_voice: str | None,
    streams: list[Path],
    sample_rate: int,
    model_megabytes: float,
    reading: Reading | None,
    model: Path,
    kept_labels: Path,
    workers: Workers,
    **fields: Any,
) -> None:
    """Write all of the voice but the recipe's excitations.

    `scripts` and `answer_file` are the first batch's, and `fields` go in as they are.
    """
    labels, tied = distinct_labels(scripts), dict(map(read_stream, streams))
    shards = [read_header(path) for batch in aligned for path in batch.glob("*.npz")]
    count = sum(len(shard["excerpts"]) for shard in shards)
    workers.note(", ".join(f"{n}: {stream.trees.leaf_count} leaves" for n, stream in tied.items()))
    phones = sorted({*map(phone_of, labels)}.union(*(read_header(p)["phones"] for p in base)))
    if base:
        # An excitation that had learned from the widened spectrum would narrow it again.
        tied[SPECTRUM] = widened_for_new_sentences(tied[SPECTRUM])
    whole = AcousticModel(read_asked(answer_file), phones, tied.pop(DURATIONS), tied)
    pauses = fit_pauses([each.words for each in read_scripts(scripts).values() if each.words])
    bases, credits, kept = tuple[str, ...](), "", BuildLabels(labels)
    if base_voice:
        bases = lineage(parent := read_voice(Path(base_voice)))
        credits = parent.credits
        if reads_alike(parent.reading, reading):
            kept = BuildLabels(labels, adds_general=True)
            pauses = parent.pauses if count < _ENOUGH_FOR_PAUSES or not pauses else pauses
    data = VoiceData(
        sample_rate,
        mel_warping(sample_rate),
        within_limit(whole, lambda: kept.typical(whole, reading), model_megabytes),
        excitations={_PLAINEST: {}},
        learned={},
        default_excitation=_PLAINEST,
        training_utterances=count,
        training_seconds=sum(shard["frames"] for shard in shards) / FRAMES_PER_SECOND,
        reading=reading,
        pauses=pauses,
        bases=bases,
        credits=credits,
        **fields,
    )
    kept.keep(kept_labels, data.model)
    write_voice(model, data, compress=False)


def assemble_voice(
    model: Path,
    learned: list[Path],
    excitations: dict[str, dict[str, Any]],
    corpus_digest: str,
    base_voice: str | None,
    voice: Path,
    provenance: Path,
    workers: Workers,
    **fields: Any,
) -> None:
    """Write the voice and its provenance. `fields` go into the voice as they are."""
    data = with_excitations(model, learned, excitations)
    write_voice(voice, replace(data, **fields))
    base_digest = voice_origin(Path(base_voice)) if base_voice else None
    write_json(provenance, provenance_of(voice, data.reading, corpus_digest, base_digest))


def with_excitations(
    model: Path, learned: list[Path], excitations: dict[str, dict[str, Any]]
) -> VoiceData:
    """Return the voice that has this model and these excitations. The first is its default."""
    return replace(
        read_voice(model),
        excitations=excitations,
        learned={read_header(path)["excitation"]: read_arrays(path) for path in learned},
        default_excitation=next(iter(excitations)),
    )
