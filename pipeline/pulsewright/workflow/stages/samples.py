"""The samples stage: the test sentences through every excitation."""

from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.dsp.wavfile import write_wav
from pulsewright.engine.options import SynthesisOptions
from pulsewright.engine.synthesis import synthesise_whole
from pulsewright.voice.pwv import read_voice
from pulsewright.workflow.stages.label import read_scripts


def speak_samples(*, voice: Path, scripts: Path, seed: int, folder: Path, workers: Workers) -> None:
    data = read_voice(voice)
    sentences = {name: each.labels for name, each in read_scripts(scripts).items() if each.labels}

    def speak(task: tuple[str, str]) -> None:
        excitation, name = task
        options = SynthesisOptions.checked(data, excitation, seed=seed)
        samples = synthesise_whole(data, sentences[name], options)
        write_wav(folder / excitation / f"{name}.wav", samples, data.sample_rate)

    folder.mkdir(exist_ok=True)
    workers.map(
        speak, [(each, name) for each in data.excitations for name in sentences], "speaking"
    )
