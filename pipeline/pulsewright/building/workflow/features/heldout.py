"""A build neither measures nor aligns its dev and test sentences, so that is done on demand."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from pulsewright.base.arrays import Ints, Signal
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.pitch import speech_f0
from pulsewright.building.corpus.acoustics.endpoints import span_slice
from pulsewright.building.corpus.acoustics.sittings import find_sittings
from pulsewright.building.corpus.acoustics.treatment import ordinary_gain_db
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.evaluation.scores import LONGEST_SECONDS
from pulsewright.building.workflow.features.sentences import FinishedBuild, MeasuredSentence
from pulsewright.building.workflow.layout import PITCH_RANGE
from pulsewright.building.workflow.stages.extract import (
    StoredSpeech,
    read_pitch_range,
    store_speech,
)
from pulsewright.building.workflow.stages.label import Script, label_sentences, read_scripts
from pulsewright.dsp.contour import to_log_f0
from pulsewright.dsp.units import FRAMES_PER_SECOND, frames_in, samples_in, seconds_to_frames
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.words import Word

# A shorter silence between two words is more likely the closure of a stop than a pause.
_LEAST_PAUSE_FRAMES = seconds_to_frames(0.1)
# A recording that was changed since the build shows it by its length, beyond rounding.
_SAME_LENGTH_SECONDS = 0.01


def held_out_part(build: FinishedBuild) -> Manifest:
    """Return the dev and test recordings that can be aligned. They are read from the corpus."""
    held_out = (entry for entry in build.manifest.entries if entry.split != "train")
    part = replace(build.manifest, entries=[e for e in held_out if e.seconds <= LONGEST_SECONDS])
    for name in (name for entry in part.entries for name in (entry.audio, entry.labels) if name):
        if not part.path(name).is_file():
            raise _changed(part.path(name), "is missing")
    return part


def held_out_sentences(build: FinishedBuild, part: Manifest) -> Iterator[MeasuredSentence]:
    """Store the recordings as the build does for its scores, and align them by its voice."""
    acoustics = {entry.id: entry.acoustics for entry in build.manifest.part("train")}
    gain_db = ordinary_gain_db(find_sittings(acoustics), build.recipe.clean)
    rate = build.voice.sample_rate
    with TemporaryDirectory() as folder:
        speech, scripts = Path(folder, "speech.npz"), Path(folder, "scripts.json")
        store_speech(part, rate, gain_db, [], speech, Workers())
        label_sentences(part, build.voice.lexicon, scripts, Workers())
        stored, given = StoredSpeech(speech), read_scripts(scripts)
        for entry in part.entries:
            if abs(len(samples := stored[entry.id]) / rate - entry.seconds) > _SAME_LENGTH_SECONDS:
                raise _changed(part.path(entry.audio), "has changed")
            if sentence := _measured(build, entry, samples, given[entry.id]):
                yield sentence


def _measured(
    build: FinishedBuild, entry: Entry, samples: Signal, script: Script
) -> MeasuredSentence | None:
    """Return None for a sentence that has nothing to say, or more states than frames."""
    voice, settings, rate = build.voice, build.recipe.features, build.voice.sample_rate
    limits = read_pitch_range(build.folder / PITCH_RANGE, entry.speaker)
    analyser = Analyser(rate, limits, settings.lf0.tracker)
    # A beep or a tap at either end would be taken for speech.
    span = span_slice(entry.acoustics.speech_span, FRAMES_PER_SECOND)
    first, stop, _ = span.indices(frames_in(len(samples), rate))
    speech = samples[samples_in(first, rate) : samples_in(stop, rate)]

    def aligned(contexts: tuple[str, ...]) -> Ints | None:
        return HeldOut(voice, contexts, speech, analyser, settings.mcep.envelope).boundaries

    if script.labels:
        contexts = script.labels.contexts
    elif script.words and voice.reading:
        # A first alignment offers a pause after every word, to find those that the speaker made.
        offered = label_words([each._replace(paused=True) for each in script.words], voice.reading)
        said = _with_heard_pauses(script.words, aligned(offered))
        contexts = label_words(said, voice.reading)
    else:
        return None
    if (boundaries := aligned(contexts)) is None:
        return None
    f0_hz = speech_f0(samples, rate, limits, settings.lf0.tracker)
    known = {PITCH: to_log_f0(f0_hz).astype(np.float32)}
    return build.measured(entry, samples, known, [*contexts], boundaries + first)


def _with_heard_pauses(words: list[Word], boundaries: Ints | None) -> list[Word]:
    """Keep the pauses that are long in an alignment which has one after every word."""
    if boundaries is None:
        return words
    frames = np.diff(boundaries[::STATES])
    places = np.cumsum([len(word.phones) + 1 for word in words])
    is_heard = (frames[places] >= _LEAST_PAUSE_FRAMES).tolist()
    return [word._replace(paused=heard) for word, heard in zip(words, is_heard, strict=True)]


def _changed(path: Path, how: str) -> InputError:
    cure = "Put it back, or run the build again with the corpus as it is now."
    return InputError(f"{path}: {how}, and the build has held it out. {cure}")
