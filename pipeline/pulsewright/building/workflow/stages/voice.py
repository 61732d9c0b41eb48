"""The voice stage: everything that speaking needs, in one file."""

from pathlib import Path
from typing import Any

from pulsewright.base.archive import read_arrays, read_header
from pulsewright.base.workers import Workers
from pulsewright.building.export.small import within_limit
from pulsewright.building.export.typical_labels import general_labels, keep_labels
from pulsewright.building.training.data import DURATIONS
from pulsewright.building.training.pauses import fit_pauses
from pulsewright.building.workflow.stages.aligned import distinct_labels, read_excerpts
from pulsewright.building.workflow.stages.checkpoints import read_asked, read_stream
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.generation import GenerationSettings
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.settings import reads_alike
from pulsewright.speaking.voice.lineage import lineage
from pulsewright.speaking.voice.pwv import VoiceData, read_voice, write_voice

# Exporting grows and prunes trees on them.
_MOST_LABELS = 50_000
_ENOUGH_FOR_PAUSES = 300


def assemble_voice(
    *,
    excerpts: list[Path],
    scripts: Path,
    survey: Path,
    base: list[Path],
    base_voice: str | None,
    is_synthetic: bool,
    streams: list[Path],
    learned: list[Path],
    sample_rate: int,
    generation: GenerationSettings,
    excitations: dict[str, dict[str, Any]],
    default_excitation: str,
    model_megabytes: float,
    front_end: FrontEnd | None,
    voice: Path,
    kept_labels: Path,
    workers: Workers,
) -> None:
    """`excerpts` are those of every batch; `scripts` and `survey` the first's."""
    labels, tied = distinct_labels(read_excerpts(excerpts[0])), dict(map(read_stream, streams))
    frames = [each.stop - each.start for path in excerpts for each in read_excerpts(path)]
    workers.note(", ".join(f"{n}: {stream.trees.leaf_count} leaves" for n, stream in tied.items()))
    phones = sorted({*map(phone_of, labels)}.union(*(read_header(p)["phones"] for p in base)))
    model = AcousticModel(read_asked(survey), phones, tied.pop(DURATIONS), tied)
    pauses = fit_pauses([each.words for each in read_scripts(scripts).values() if each.words])
    reading, bases = front_end.reading if front_end else None, tuple[str, ...]()
    if base_voice:
        bases = lineage(parent := read_voice(Path(base_voice)))
        if reads_alike(parent.reading, reading):
            # The base has seen far more of the language than a few sentences show.
            labels = sorted({*labels, *general_labels(model, reading)})
            pauses = parent.pauses if len(frames) < _ENOUGH_FOR_PAUSES or not pauses else pauses
    some = labels[:: -(-len(labels) // _MOST_LABELS)]
    arrays = {read_header(path)["excitation"]: read_arrays(path) for path in learned}
    data = VoiceData(
        sample_rate,
        mel_warping(sample_rate),
        within_limit(model, some, model_megabytes),
        generation,
        excitations,
        arrays,
        default_excitation,
        len(frames),
        sum(frames) / FRAMES_PER_SECOND,
        reading,
        front_end.lexicon if front_end else {},
        pauses=pauses,
        bases=bases,
        is_synthetic=is_synthetic,
    )
    keep_labels(kept_labels, data.model, some)
    write_voice(voice, data)
