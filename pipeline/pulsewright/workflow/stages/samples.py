"""The samples stage: the test sentences through every excitation."""

from pathlib import Path

import numpy as np

from pulsewright.base.workers import Workers
from pulsewright.dsp.wavfile import write_wav
from pulsewright.voice.synthesis import Delivery, synthesise
from pulsewright.voice.voicefile import read_voice
from pulsewright.workflow.stages.label import read_scripts


def speak_samples(*, voice: Path, scripts: Path, seed: int, folder: Path, workers: Workers) -> None:
    data = read_voice(voice)
    sentences = {name: each.labels for name, each in read_scripts(scripts).items() if each.labels}

    def speak(task: tuple[str, str]) -> None:
        excitation, name = task
        delivery = Delivery.checked(data, excitation)
        samples = synthesise(data, sentences[name], delivery, np.random.default_rng(seed))
        write_wav(folder / excitation / f"{name}.wav", samples, data.sample_rate)

    folder.mkdir(exist_ok=True)
    workers.map(
        speak, [(each, name) for each in data.excitations for name in sentences], "speaking"
    )
