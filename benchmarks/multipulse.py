"""Repeat the experiment of Maia et al. 2011, section 4, on a build that has `multipulse`.

python benchmarks/multipulse.py OUT [--figure FILE.png]  # The figure needs matplotlib.

Sentences are resynthesised with their own spectrum and F0, aligned states and optimised pitch
marks, and compared with the recordings by segmental SNR.
"""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

import numpy as np
from builds import Build

from pulsewright.base.arrays import Arrays, Signal
from pulsewright.building.evaluation.distances import segmental_snr_db
from pulsewright.methods.multipulse.excitation import Multipulse, kept_share
from pulsewright.methods.state_filter.excitation import Filtered, Filters
from pulsewright.methods.state_filter.training.trainer import decompose
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.excitation.registry import make_excitation
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.description import describe

SENTENCES = 50
SYSTEMS: dict[str, tuple[str, dict[str, float]]] = {
    "state-filter": ("state-filter", {}),
    "state-filter-coloured": ("state-filter-coloured", {}),
    "multipulse-paper": ("multipulse-paper", {}),
    "multipulse": ("multipulse", {}),
    "multipulse, restore 1": ("multipulse", {"restore": 1.0}),
}


def with_baselines(voice: VoiceData) -> VoiceData:
    """Offer every system of the paper, all of which speak from what `multipulse` has learned."""
    plain: dict[str, dict[str, Any]] = {kind: {} for kind, _ in SYSTEMS.values()}
    return replace(voice, excitations=plain | voice.excitations)


def training_sentences(build: Build) -> Iterator[Recording]:
    return chain.from_iterable(build.training_shards(Multipulse.needs))


def held_out_sentences(build: Build) -> Iterator[Recording]:
    """These are analysed as training sentences are, and aligned by the voice's own model."""
    return (sentence.recording for _, sentence in build.held_out("test"))


def segmental_snrs(
    recordings: list[Recording],
    voice: VoiceData,
    learned: Arrays,
    kind: str,
    changes: dict[str, float],
) -> list[float]:
    """Resynthesise each recording by the excitation `kind`, with `changes` to its settings."""
    method = make_excitation(
        kind, {**voice.excitations.get(kind, {}), **changes}, voice.sample_rate
    )
    snrs = []
    for recording in recordings:
        marks = decompose(recording, Filters.of(learned)).positions
        parameters = replace(recording.parameters, given_marks=marks)
        made = method.render(parameters, learned, np.random.default_rng(0))
        snrs.append(segmental_snr_db(recording.samples, made, voice.sample_rate))
    return snrs


def compare(recordings: list[Recording], voice: VoiceData, learned: Arrays) -> None:
    scores = {
        name: segmental_snrs(recordings, voice, learned, *how) for name, how in SYSTEMS.items()
    }
    for name, snrs in scores.items():
        wins = np.sum(np.array(snrs) > scores["state-filter-coloured"])
        print(f"  {name:<24}{np.mean(snrs):6.2f} dB; above coloured on {wins} of {len(snrs)}")


def draw(recording: Recording, voice: VoiceData, learned: Arrays, path: Path) -> None:
    """Draw the paper's figure 5, on the loudest 50 ms of a sentence."""
    from matplotlib.figure import Figure

    assert recording.residual is not None
    found, rate = decompose(recording, Filters.of(learned)), voice.sample_rate
    parameters = replace(recording.parameters, given_marks=found.positions)

    def noise(kind: str) -> Signal:
        method = make_excitation(kind, {}, rate)
        assert isinstance(method, Filtered)
        return method.noise(parameters, learned, np.random.default_rng(0))

    panels = {
        "residual e(n)": recording.residual,
        "voiced part v(n)": recording.residual - found.noise,
        "ideal noise u(n) = e(n) - v(n)": found.noise,
        "coloured noise": noise("state-filter-coloured"),
        "multipulse noise, restore 0 (magnified 10 times)": 10 * noise("multipulse-paper"),
        "multipulse noise": noise("multipulse"),
    }
    length = rate // 20
    start = int(np.convolve(recording.samples**2, np.ones(length), "valid").argmax())
    figure = Figure(figsize=(8, 8), layout="constrained")
    axes = figure.subplots(len(panels), sharex=True, sharey=True)
    for axis, (title, signal) in zip(axes, panels.items(), strict=True):
        axis.plot(1000 * np.arange(length) / rate, signal[start : start + length], linewidth=0.7)
        axis.set_title(title, loc="left", fontsize=10)
        axis.margins(x=0)
    axes[-1].set_xlabel("ms")
    figure.savefig(path, dpi=90)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("--figure", type=Path)
    arguments = parser.parse_args()
    build = Build(arguments.out)
    voice, learned = build.voice, build.voice.arrays_for("multipulse")
    for title, source in (("training", training_sentences), ("held-out", held_out_sentences)):
        recordings = list(islice(source(build), SENTENCES))
        print(f"Segmental SNR of {title} sentences")
        compare(recordings, voice, learned)
    if arguments.figure:
        draw(recordings[0], voice, learned, arguments.figure)
    print("Log likelihood in each round:", *np.round(learned["log_likelihoods"], 3))
    kept = kept_share(learned)
    print(f"T is {2 * learned['normal_period'][0]} samples")
    print(
        f"The sequences keep {kept:.2%} of the weighted noise energy ({10 * np.log10(kept):.0f} dB)"
    )
    print(describe(voice, "multipulse").departures[0])
    errors = learned["error_by_pulses"]
    shown = [z for z in (1, 5, 10, 20, 30, 41, 60, 80) if z < len(errors)]
    print("Weighted error against Z:", ", ".join(f"{z}: {errors[z]:.1%}" for z in shown))


if __name__ == "__main__":
    main()
