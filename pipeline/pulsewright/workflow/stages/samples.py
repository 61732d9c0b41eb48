"""The samples stage: the test sentences through every excitation."""

from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.dsp.wavfile import write_wav
from pulsewright.engine.options import SynthesisOptions
from pulsewright.engine.synthesis import synthesise_whole
from pulsewright.labels.labelfile import Labels
from pulsewright.text.labelling import label_words
from pulsewright.text.phrasing import with_pauses
from pulsewright.voice.pwv import VoiceData, read_voice
from pulsewright.workflow.stages.label import read_scripts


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


def speak_samples(*, voice: Path, scripts: Path, seed: int, folder: Path, workers: Workers) -> None:
    data = read_voice(voice)
    sentences = labels_to_speak(scripts, data)

    def speak(task: tuple[str, str]) -> None:
        excitation, name = task
        options = SynthesisOptions.checked(data, excitation, seed=seed)
        samples = synthesise_whole(data, sentences[name], options)
        write_wav(folder / excitation / f"{name}.wav", samples, data.sample_rate)

    folder.mkdir(exist_ok=True)
    workers.map(
        speak, [(each, name) for each in data.excitations for name in sentences], "speaking"
    )
