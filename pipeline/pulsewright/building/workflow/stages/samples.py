"""The samples stage: the test sentences through every excitation."""

from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.evaluation.origins import voice_origin, write_origins
from pulsewright.building.workflow.stages.label import read_scripts
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.synthesis import synthesise_whole
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.phrasing.labelling import label_words
from pulsewright.speaking.text.phrasing.phrases import with_pauses
from pulsewright.speaking.voice.pwv import VoiceData, read_voice


def labels_to_speak(scripts: Path, voice: VoiceData) -> dict[str, Labels]:
    """The test sentences' own labels, or else those of their text with the voice's pauses."""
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
        return labels_to_speak(build / "stages/label/test.json", voice)
    except (OSError, ValueError, TypeError, LookupError) as error:
        raise InputError(
            f"{build}: has no samples that its present voice is known to have spoken. "
            "Build it again, or give its voice.pwv and --file."
        ) from error


def speak_samples(*, voice: Path, scripts: Path, seed: int, folder: Path, workers: Workers) -> None:
    data, origin = read_voice(voice), voice_origin(voice)
    sentences = labels_to_speak(scripts, data)

    def speak(task: tuple[str, str]) -> Path:
        excitation, name = task
        options = SynthesisOptions.checked(data, excitation, seed=seed)
        path = folder / excitation / f"{name}.wav"
        write_wav(path, synthesise_whole(data, sentences[name], options), data.sample_rate)
        return path

    tasks = [(each, name) for each in data.excitations for name in sentences]
    write_origins(folder, dict.fromkeys(workers.map(speak, tasks, "speaking"), origin))
