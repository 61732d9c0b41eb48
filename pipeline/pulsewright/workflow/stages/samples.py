"""The samples stage: the test sentences through every excitation."""

from pathlib import Path

import numpy as np

from pulsewright.base.workers import Workers
from pulsewright.dsp.audio import write_wav
from pulsewright.voice.synthesis import Delivery, synthesise
from pulsewright.voice.voicefile import read_voice
from pulsewright.workflow.stages.label import read_split


def speak_samples(*, voice: Path, labels: Path, seed: int, folder: Path, workers: Workers) -> None:
    data, sentences = read_voice(voice), read_split(labels)

    def speak(task: tuple[str, str]) -> None:
        excitation, name = task
        delivery = Delivery.checked(data, excitation)
        samples = synthesise(data, sentences[name], delivery, np.random.default_rng(seed))
        write_wav(folder / excitation / f"{name}.wav", samples, data.sample_rate)

    folder.mkdir(exist_ok=True)
    workers.map(
        speak, [(each, name) for each in data.excitations for name in sentences], "speaking"
    )
