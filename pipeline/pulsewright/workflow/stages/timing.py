"""The first part of the align stage: times for the sentences that came without any."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from pulsewright.alignment.coarse import coarse_cepstra, sounding
from pulsewright.alignment.flatstart import Aligned, FlatStart
from pulsewright.alignment.lattice import Slot
from pulsewright.alignment.slots import phone_slots, word_slots
from pulsewright.analysis.store import read_features
from pulsewright.base.arrays import Floats
from pulsewright.base.workers import Workers
from pulsewright.corpus.advice import check_amount
from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.labels.context import phone_of
from pulsewright.labels.labelfile import Labels
from pulsewright.model.streams import SPECTRUM
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.labelling import label_words
from pulsewright.text.settings import Reading
from pulsewright.text.words import Word
from pulsewright.workflow.events import emit
from pulsewright.workflow.stages.base import spoken_examples
from pulsewright.workflow.stages.checkpoints import read_base
from pulsewright.workflow.stages.label import Script, read_scripts, write_scripts
from pulsewright.workflow.stages.mismatches import Mismatches

# As a share of the speech. With more, the models are learned again without it.
_MOST_WRONG_TO_LEARN_FROM = 0.03


def find_times(
    *,
    manifest: Manifest,
    front_end: FrontEnd | None,
    scripts: Path,
    features: list[Path],
    base: list[Path],
    speakers: Mapping[str, str],
    sample_rate: int,
    mismatch_limit: float,
    grows_trees: bool,
    timed: Path,
    mismatches: Path,
    workers: Workers,
) -> None:
    """For one batch, of which enough must be right if it `grows_trees`.

    `base` has one file or none. `speakers` are by recording, if there are several.
    """
    given, found = read_scripts(scripts), Mismatches({}, [], [])
    if not all(map(_is_timed, given.values())):
        cepstra = {
            name: coarse_cepstra(mcep, sample_rate)
            for path in features
            for name, mcep in read_features([path])[SPECTRUM].items()
        }
        _even_out(cepstra, speakers)
        slots = {name: _slots(each) for name, each in given.items() if each.labels or each.words}
        untimed = [name for name, each in given.items() if not _is_timed(each)]
        sentences, reading = [given[name] for name in slots], manifest.reading
        examples = [
            example
            for path in base
            for example in spoken_examples(read_base(path), sentences, reading, sample_rate)
        ]

        def trained(names: list[str]) -> FlatStart:
            heard, said = [cepstra[n] for n in names], [slots[n] for n in names]
            return FlatStart(heard, said, workers, examples=examples)

        names = list(slots)
        fit = trained(names)
        found = Mismatches.find(fit, names, untimed, mismatch_limit, manifest, front_end)
        wrong = set(found.left_out)
        right = [name for name in names if name not in wrong]
        lost = sum(len(cepstra[name]) for name in wrong) / sum(map(len, cepstra.values()))
        if right and lost > _MOST_WRONG_TO_LEARN_FROM:
            del fit
            names, fit = right, trained(right)
        for at, name in enumerate(names):
            if name not in wrong and not _is_timed(given[name]):
                given[name] = _with_times(given[name], fit.aligned(at), manifest.reading)
    found.write(mismatches)
    reasons = found.reasons(manifest)
    for reason in reasons:
        workers.note(f"left out: {reason}")
        emit("left out", "align", message=reason)
    kept = {name: script for name, script in given.items() if _is_timed(script)}
    if grows_trees:
        seconds = [entry.seconds for entry in manifest.entries if entry.id in kept]
        part = "" if len(given) == len(manifest.part("train")) else ", in its first `batch_hours`"
        check_amount(manifest.folder + part, seconds, reasons)
    write_scripts(timed, kept)


def _even_out(cepstra: Mapping[str, Floats], speakers: Mapping[str, str]) -> None:
    """Take each speaker's own mean spectrum out of their cepstra, and leave the level."""
    for speaker in set(speakers.values()):
        own = [each for name, each in cepstra.items() if speakers[name] == speaker]
        mean = np.mean([each[sounding(each), 1:].mean(axis=0) for each in own], axis=0)
        for each in own:
            each[:, 1:] -= mean


def _is_timed(script: Script) -> bool:
    return bool(script.labels and script.labels.boundaries_seconds)


def _slots(script: Script) -> list[Slot]:
    if script.labels is None:
        return word_slots(script.words)
    return phone_slots([*map(phone_of, script.labels.contexts)])


def _with_times(script: Script, aligned: Aligned, reading: Reading | None) -> Script:
    seconds = (aligned.boundaries / FRAMES_PER_SECOND).tolist()
    opens, closes = bool(aligned.choices[0]), bool(aligned.choices[-1])
    if script.labels is not None:
        inner = tuple(seconds[opens : len(seconds) - closes])
        return Script(Labels(script.labels.contexts, inner), script.words)
    assert reading is not None
    said = _as_said(script.words, aligned.choices)
    return Script(Labels(label_words(said, reading, opens, closes), tuple(seconds)), said)


def _as_said(words: Sequence[Word], choices: list[int]) -> list[Word]:
    return [
        word._replace(pronunciations=(word.pronunciations[choice],), paused=bool(pause))
        for word, choice, pause in zip(words, choices[1::2], choices[2::2], strict=True)
    ]
