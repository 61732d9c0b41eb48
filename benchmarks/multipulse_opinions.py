"""Ask the judges whether the listening tests of Maia et al. 2011 are borne out, and if not, why.

python benchmarks/multipulse_opinions.py OUT --nisqa nisqa_tts.tar [--causes]

OUT is a build with `multipulse`, whose dev sentences are spoken. `--causes` also tries other
readings of the paper, and copy synthesis.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

import numpy as np
from builds import Build
from judge import opinions
from multipulse import training_sentences, with_baselines
from processes import print_rows
from scipy.ndimage import gaussian_filter1d
from scipy.signal import welch

from pulsewright import Voice
from pulsewright.base.arrays import Arrays, Floats, Signal
from pulsewright.building.evaluation.heldout import HeldOut
from pulsewright.dsp.wavfile import write_wav
from pulsewright.methods.multipulse.excitation import kept_share
from pulsewright.methods.state_filter.excitation import Filtered, Filters
from pulsewright.methods.state_filter.training import trainer
from pulsewright.speaking.excitation.registry import make_trainer
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.voice.data import VoiceData

SENTENCES = 25  # Maia's listeners heard so many.
PAPERS = "multipulse-paper"
SYSTEMS = ("state-filter", "state-filter-coloured", PAPERS, "multipulse")
HIGH_HZ = 2000
# A voiced filter is flattened over about a harmonic's spacing, and by at most 26 dB.
SIZE, SMOOTHING_BINS, LEAST_MAGNITUDE = 1024, 12, 0.05


def high_level_db(voice: VoiceData, name: str, sentences: list[HeldOut]) -> float:
    """Return the voiced excitation's level above `HIGH_HZ`, where the residual has 0 dB."""
    method, learned, voiced = voice.excitation(name), voice.arrays_for(name), []
    assert isinstance(method, Filtered)
    for parameters in (each.parameters() for each in sentences):
        noise = method.noise(parameters, learned, np.random.default_rng(0))
        whole = Filters.of(learned).voiced_part(parameters) + noise
        voiced.append(whole[parameters.voiced_share() > 0.99])
    hz, density = welch(np.concatenate(voiced), voice.sample_rate)
    return float(10 * np.log10(density[hz > HIGH_HZ].mean() * voice.sample_rate / 2))


def judged(speech: list[Signal], rate: int, weights: Path) -> list[str]:
    with TemporaryDirectory() as folder:
        for number, samples in enumerate(speech):
            write_wav(Path(folder, f"{number:02}.wav"), samples, rate)
        return [f"{each:.2f}" for each in opinions(Path(folder), weights)]


def row(voice: VoiceData, name: str, sentences: list[HeldOut], weights: Path) -> list[str]:
    labels = (Labels(tuple(each.contexts)) for each in sentences)
    speech = [Voice(voice).say(labels=each, excitation=name).samples for each in labels]
    level = f"{high_level_db(voice, name, sentences):.1f} dB"
    return [*judged(speech, voice.sample_rate, weights), level]


def flattened(voiced: Floats) -> Floats:
    spectra = np.fft.rfft(voiced, SIZE)
    powers = gaussian_filter1d(abs(spectra) ** 2, SMOOTHING_BINS, mode="mirror")
    return np.fft.irfft(spectra / np.sqrt(powers).clip(LEAST_MAGNITUDE))[:, : voiced.shape[1]]


def other_readings(build: Build) -> Iterator[tuple[str, Arrays]]:
    """Yield the arrays that each reading changes. A patch holds while its row is spoken."""
    voice, recordings = build.voice, list(training_sentences(build))
    learned, trees = voice.arrays_for("multipulse"), voice.model.streams[SPECTRUM].trees

    def relearned(**settings: Any) -> Arrays:
        base: Arrays = {}
        for name in ("state-filter", "multipulse"):
            method, own = make_trainer(name, settings, voice.sample_rate), dict[str, Any]()
            while not own or not method.has_settled(base | own):
                own = method.fit(method.gather(recordings, trees, base | own), trees, base | own)
            base |= own
        return base

    amplitudes, voiced = learned["amplitudes"], learned["voiced"].astype(float)
    yield "no sequences at all", {"amplitudes": 0 * amplitudes}
    yield "no state leans towards its parent", relearned(parent_periods=0)
    with patch.object(Filters, "noise_rows", lambda _, parameters: parameters.clusters):
        yield "one unvoiced filter for each state", relearned()
    with patch.object(trainer, "_SWEEPS", 0):
        yield "pulses are not optimised", relearned()
    with patch.multiple(trainer, _SEARCH_SECONDS=0.003, _SETTLED_GAIN=0):
        yield "pulses move a quarter period, in 8 rounds", relearned()
    # The floors keep a state that has next to no voiced speech from being made very loud.
    kept, norms = learned["energy_kept"][:, None], np.linalg.norm(voiced, axis=1, keepdims=True)
    yield "sequences have the noise's energy", {"amplitudes": amplitudes / np.sqrt(kept.clip(1e-4))}
    yield "voiced filters have unit energy", {"voiced": voiced / norms.clip(0.3)}
    yield "voiced filters are made flat", {"voiced": flattened(voiced)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("--nisqa", type=Path, required=True, help="the weights of NISQA-TTS")
    parser.add_argument("--causes", action="store_true")
    arguments = parser.parse_args()
    build, weights = Build(arguments.out), arguments.nisqa
    voice = build.voice = with_baselines(build.voice)
    sentences = [sentence for _, sentence in islice(build.held_out("dev"), SENTENCES)]
    learned = voice.arrays_for(PAPERS)
    print(f"{len(learned['voiced'])} states, whose sequences keep {kept_share(learned):.2%}")
    rows = [[name, *row(voice, name, sentences, weights)] for name in SYSTEMS]
    if arguments.causes:
        for title, changes in other_readings(build):
            other = replace(voice, learned={"multipulse": learned | changes})
            rows.append([title, *row(other, PAPERS, sentences, weights)])
        for name in SYSTEMS:
            copies = [each.copy_synthesis(name) for each in sentences]
            rows.append([f"{name}, copied", *judged(copies, voice.sample_rate, weights), ""])
    print_rows(["speech", "mos", "naturalness", "level above 2 kHz"], *rows)


if __name__ == "__main__":
    main()
