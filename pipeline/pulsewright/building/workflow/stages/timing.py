"""The align stage begins by finding times for the sentences that came without any."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.cepstra import STEP_FRAMES, coarse_cepstra, sounding
from pulsewright.building.alignment.flatstart import Aligned, FlatStart
from pulsewright.building.alignment.lattice import Slot, phone_slots, word_slots
from pulsewright.building.analysis.store import read_features
from pulsewright.building.corpus.acoustics.endpoints import span_slice
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.selection.advice import check_amount
from pulsewright.building.workflow.events import LeftOutWarning
from pulsewright.building.workflow.stages.adapt import spoken_examples
from pulsewright.building.workflow.stages.label import Script, read_scripts, write_scripts
from pulsewright.building.workflow.stages.mismatches import Mismatches
from pulsewright.building.workflow.stages.modelfiles import read_base
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Lexicon, Word

# If a larger share of the speech has wrong text, the models are learned again without it.
_MOST_WRONG_TO_LEARN_FROM = 0.03
# A pause needs a frame for each of its five states, however close a noise comes to the speech.
_LEAST_PAUSE_SECONDS = 0.03
# The analysis window of a frame reaches about this far.
_NOISE_MARGIN_SECONDS = 0.02


def find_times(
    manifest: Manifest,
    lexicon: Lexicon,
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
    """Find the times in one batch, of which enough must be right if it `grows_trees`.

    `base` has one file or none. `speakers` are by recording, if there are several.
    """
    given, found = read_scripts(scripts), Mismatches({}, [], [])
    seconds = {entry.id: entry.seconds for entry in manifest.entries}
    spans = {entry.id: entry.acoustics.speech_span for entry in manifest.entries}
    if not all(map(_is_timed, given.values())):
        steps = {name: span_slice(spans[name], FRAMES_PER_SECOND / STEP_FRAMES) for name in given}
        cepstra = {
            name: coarse_cepstra(mcep, sample_rate, steps[name])
            for path in features
            for name, mcep in read_features([path])[SPECTRUM].items()
        }
        _even_out(cepstra, steps, speakers)
        slots = {name: _slots(each) for name, each in given.items() if each.labels or each.words}
        untimed = [name for name, each in given.items() if not _is_timed(each)]
        sentences, reading = [given[name] for name in slots], manifest.reading
        examples = (
            [*spoken_examples(read_base(*base), sentences, reading, sample_rate)] if base else []
        )

        def trained(names: list[str]) -> FlatStart:
            heard, said = [cepstra[n] for n in names], [slots[n] for n in names]
            own = [steps[name] for name in names]
            return FlatStart(heard, said, workers, examples=examples, spans=own)

        names = list(slots)
        fit = trained(names)
        found = Mismatches.find(fit, names, untimed, mismatch_limit, manifest, lexicon)
        wrong = set(found.left_out)
        right = [name for name in names if name not in wrong]
        lost = sum(len(cepstra[name]) for name in wrong) / sum(map(len, cepstra.values()))
        if right and lost > _MOST_WRONG_TO_LEARN_FROM:
            del fit
            names, fit = right, trained(right)
        for at, name in enumerate(names):
            if name not in wrong and not _is_timed(given[name]):
                aligned = fit.aligned(at)
                script = _with_times(given[name], aligned, manifest.reading)
                given[name] = _without_noises(script, (aligned.noises / FRAMES_PER_SECOND).tolist())
    found.write(mismatches)
    reasons = found.reasons(manifest)
    for reason in reasons:
        warnings.warn(reason, LeftOutWarning, stacklevel=1)
    kept = {
        name: _without_noises(script, _noise_edges(spans[name], seconds[name]))
        for name, script in given.items()
        if _is_timed(script)
    }
    if grows_trees:
        part = "" if len(given) == len(manifest.part("train")) else ", in its first `batch_hours`"
        check_amount(manifest.folder + part, [seconds[name] for name in kept], reasons)
    write_scripts(timed, kept)


def _even_out(
    cepstra: Mapping[str, Floats], steps: Mapping[str, slice], speakers: Mapping[str, str]
) -> None:
    """Take each speaker's own mean spectrum out of their cepstra, and leave the level."""
    for speaker in set(speakers.values()):
        own = [name for name in cepstra if speakers[name] == speaker]
        parts = (cepstra[name][steps[name]] for name in own)
        mean = np.mean([each[sounding(each), 1:].mean(axis=0) for each in parts], axis=0)
        for name in own:
            cepstra[name][:, 1:] -= mean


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


def _noise_edges(span: list[float] | None, seconds: float) -> list[float]:
    """Return those ends of a span that are not the ends of its recording."""
    return [time for time in span or () if 0 < time < seconds - _NOISE_MARGIN_SECONDS]


def _without_noises(script: Script, noises: Sequence[float]) -> Script:
    """Shorten the opening and closing pauses, so that none of the times in `noises` lies in them.

    Training then never sees those noises. The times of the phones do not change.
    """
    assert script.labels is not None
    contexts, times = script.labels.contexts, list(script.labels.boundaries_seconds or ())
    spoken = [at for at, context in enumerate(contexts) if not is_silence(phone_of(context))]
    start, stop = times[spoken[0]], times[spoken[-1] + 1]
    if spoken[0] > 0 and (before := [time for time in noises if time < start]):
        clear = min(max(before) + _NOISE_MARGIN_SECONDS, times[1] - _LEAST_PAUSE_SECONDS)
        times[0] = max(times[0], clear)
    if spoken[-1] < len(contexts) - 1 and (after := [time for time in noises if time > stop]):
        clear = max(min(after) - _NOISE_MARGIN_SECONDS, times[-2] + _LEAST_PAUSE_SECONDS)
        times[-1] = min(times[-1], clear)
    return Script(Labels(contexts, tuple(times)), script.words)


def _as_said(words: Sequence[Word], choices: list[int]) -> list[Word]:
    return [
        word._replace(pronunciations=(word.pronunciations[choice],), paused=bool(pause))
        for word, choice, pause in zip(words, choices[1::2], choices[2::2], strict=True)
    ]
