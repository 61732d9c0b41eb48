"""The samples stage speaks the held-out sentences, in a job for each excitation."""

import shutil
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

from pulsewright.base.archive import read_arrays, write_archive
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.catalogue import Envelope
from pulsewright.building.evaluation.distances import Analyser
from pulsewright.building.evaluation.facts import COPY
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.building.evaluation.origins import voice_origin, write_origins
from pulsewright.building.workflow.layout import TEST_SCRIPTS
from pulsewright.building.workflow.stages.extract import StoredSpeech, read_pitch_range
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.building.workflow.stages.voice import with_excitations
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.engine.voice import Voice
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import read_voice


def labels_to_speak(scripts: Path, voice: VoiceData) -> dict[str, Labels]:
    """Return the test sentences' labels, or else those of their text with the voice's pauses."""
    sentences = {}
    for name, script in read_scripts(scripts).items():
        if script.labels:
            sentences[name] = script.labels
        elif script.words and voice.reading:
            words = with_pauses(script.words, voice.pauses)
            sentences[name] = Labels(label_words(words, voice.reading))
    return sentences


def held_out_labels(build: Path, voice: VoiceData) -> dict[str, Labels]:
    """Return the labels of the test sentences of the build in this folder, however far it ran."""
    try:
        return labels_to_speak(build / TEST_SCRIPTS, voice)
    except (OSError, ValueError, TypeError, LookupError) as error:
        raise InputError(
            f"{build}: has no samples that its present voice is known to have spoken. "
            "Build it again, or give its voice.pwv and --file."
        ) from error


def held_out_sentences(
    voice: VoiceData,
    workers: Workers,
    doing: str,
    ids: Collection[str],
    scripts: Path,
    speech: Path,
    pitch_range: Path,
    tracker: str,
    envelope: Envelope,
    analysed: Path | None = None,
) -> Iterator[tuple[str, HeldOut]]:
    """Yield those of the recordings `ids` whose sentences the voice can speak."""
    sentences, recorded = labels_to_speak(scripts, voice), StoredSpeech(speech)
    analyser = Analyser(voice.sample_rate, read_pitch_range(pitch_range), tracker)
    for name in workers.track([name for name in ids if name in sentences], doing):
        natural = recorded.without_noises(name)
        stored = read_arrays(analysed, f"{digest(name)}.") if analysed else {}
        known = {key.partition(".")[2]: array for key, array in stored.items()}
        yield name, HeldOut(voice, sentences[name].contexts, natural, analyser, envelope, known)


def analyse_recordings(model: Path, analysed: Path, workers: Workers, **recordings: Any) -> None:
    """Analyse the held-out recordings once, for the jobs of all excitations."""
    sentences = held_out_sentences(read_voice(model), workers, "analysing", **recordings)
    arrays = {
        f"{digest(name)}.{key}": array
        for name, sentence in sentences
        for key, array in sentence.analysed.items()
    }
    write_archive(analysed, arrays)


def speak_samples(
    model: Path,
    learned: list[Path],
    excitation: str,
    settings: dict[str, Any],
    scripts: Path,
    seed: int,
    folder: Path,
    workers: Workers,
) -> None:
    speaker = Voice(with_excitations(model, learned, {excitation: settings}))
    sentences = labels_to_speak(scripts, speaker.data)

    def speak(name: str) -> None:
        speaker.say(labels=sentences[name], seed=seed).save(folder / f"{name}.wav")

    folder.mkdir(parents=True, exist_ok=True)
    workers.map(speak, [*sentences], f"speaking {excitation}")


def copy_recordings(
    model: Path,
    learned: list[Path],
    excitation: str,
    settings: dict[str, Any],
    seed: int,
    folder: Path,
    workers: Workers,
    **recordings: Any,
) -> None:
    """Render each recording from its own parameters."""
    voice = with_excitations(model, learned, {excitation: settings})
    folder.mkdir(parents=True, exist_ok=True)
    for name, sentence in held_out_sentences(voice, workers, f"copying {excitation}", **recordings):
        copy = sentence.copy_synthesis(excitation, seed)
        write_wav(folder / f"{name}.wav", copy, voice.sample_rate)


def gather_samples(
    voice: Path, spoken: list[Path], copied: list[Path], folder: Path, workers: Workers
) -> None:
    """Copy every system's samples for the user, and note that they are those of `voice`."""
    systems = {each.name: each for each in spoken} | {each.name + COPY: each for each in copied}
    paths = []
    for name, source in systems.items():
        for sample in source.rglob("*.wav"):
            paths.append(path := folder / name / sample.relative_to(source))
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(sample, path)
    write_origins(folder, dict.fromkeys(paths, voice_origin(voice)))
