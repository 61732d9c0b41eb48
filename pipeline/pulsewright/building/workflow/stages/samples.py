"""The samples stage speaks the test sentences through every excitation."""

from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.evaluation.origins import voice_origin, write_origins
from pulsewright.building.workflow.layout import TEST_SCRIPTS
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.speaking.engine.voice import Voice
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.phrasing.pauses import with_pauses
from pulsewright.speaking.voice.data import VoiceData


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


def speak_samples(voice: Path, scripts: Path, seed: int, folder: Path, workers: Workers) -> None:
    speaker, origin = Voice.load(voice), voice_origin(voice)
    sentences = labels_to_speak(scripts, speaker.data)

    def speak(task: tuple[str, str]) -> Path:
        excitation, name = task
        path = folder / excitation / f"{name}.wav"
        speaker.say(labels=sentences[name], excitation=excitation, seed=seed).save(path)
        return path

    tasks = [(each, name) for each in speaker.data.excitations for name in sentences]
    write_origins(folder, dict.fromkeys(workers.map(speak, tasks, "speaking"), origin))
