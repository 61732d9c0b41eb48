"""The first part of the align stage: times for the sentences that came without any."""

import json
from collections.abc import Sequence
from math import isfinite
from pathlib import Path

from pulsewright.alignment.coarse import coarse_cepstra
from pulsewright.alignment.flatstart import Aligned, FlatStart
from pulsewright.alignment.lattice import Slot
from pulsewright.alignment.mismatch import mismatches as mismatches_of
from pulsewright.alignment.slots import phone_slots, word_slots
from pulsewright.base.atomic import write_json
from pulsewright.base.workers import Workers
from pulsewright.corpus.advice import check_amount
from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.features.names import SPECTRUM
from pulsewright.features.store import read_features
from pulsewright.labels.context import phone_of
from pulsewright.labels.labelfile import Labels
from pulsewright.text.labelling import label_words
from pulsewright.text.settings import Reading
from pulsewright.text.words import Word
from pulsewright.workflow.events import emit
from pulsewright.workflow.stages.label import Script, read_scripts, write_scripts


def find_times(
    *,
    manifest: Manifest,
    scripts: Path,
    features: list[Path],
    sample_rate: int,
    mismatch_limit: float,
    timed: Path,
    mismatches: Path,
    workers: Workers,
) -> None:
    given = read_scripts(scripts)
    scores: dict[str, float | None] = {}
    if not all(map(_is_timed, given.values())):
        cepstra = {
            name: coarse_cepstra(mcep, sample_rate)
            for path in features
            for name, mcep in read_features([path])[SPECTRUM].items()
        }
        slots = {name: _slots(each) for name, each in given.items() if each.labels or each.words}
        fit = FlatStart([cepstra[n] for n in slots], list(slots.values()), workers)
        scores = {name: None for name, each in given.items() if not _is_timed(each)}
        for at, (name, score) in enumerate(zip(slots, mismatches_of(fit).tolist(), strict=True)):
            if isfinite(score) and name in scores:
                scores[name] = round(score, 1)
                given[name] = _with_times(given[name], fit.aligned(at), manifest.reading)
    wrong = [name for name, score in scores.items() if score is None or score > mismatch_limit]
    write_json(mismatches, {"scores": scores, "left_out": wrong})
    reasons = mismatch_reasons(manifest, mismatches)
    for reason in reasons:
        workers.note(f"left out: {reason}")
        emit("left out", "align", message=reason)
    kept = {name: script for name, script in given.items() if name not in wrong}
    check_amount(manifest.folder, [e.seconds for e in manifest.entries if e.id in kept], reasons)
    write_scripts(timed, kept)


def mismatch_reasons(manifest: Manifest, mismatches: Path) -> list[str]:
    """A message for each recording that alignment left out."""
    found = json.loads(mismatches.read_bytes())
    paths = {entry.id: manifest.path(entry.name) for entry in manifest.entries}
    scores = ((paths[name], found["scores"][name]) for name in found["left_out"])
    return [
        f"{path}: does not match its text "
        f"({'it is too short for it' if score is None else f'mismatch {score:g}'}). "
        "Correct the text, or record it again."
        for path, score in scores
    ]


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
