"""Measure the vocoders' speed and accuracy, and test each paper's own claim.

pip install pesq
python benchmarks/vocoders.py CORPUS [--voice VOICE]

It uses the test sentences of a corpus with timed labels. A voice with `frequency-mixed` adds the
bit rate of its codebooks.
"""

import argparse
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
from scipy.signal import correlate, find_peaks, hilbert

from pulsewright.base.arrays import Floats, Signal, unnest
from pulsewright.base.plugins import bundled_plugins
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.closures import own_marks
from pulsewright.building.analysis.pitch import own_f0, own_range, rapt_with_bias
from pulsewright.building.analysis.vendors import world
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.corpus.settings import Corpus
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.dsp.filters import without_rumble
from pulsewright.methods.events.training.trainer import find_bursts
from pulsewright.methods.events.vocoder import onset_intervals
from pulsewright.methods.frequency_mixed.excitation import Codebooks
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.voice.pwv import read_voice

RATE = 16000
SECONDS = 60
FRICATIVES = {"s", "sh", "f", "z", "zh", "ss", "ff", "zz", "sch"}
WINDOW = RATE // 16


@dataclass(frozen=True)
class Sentence:
    samples: Signal
    labels: Labels


def remade(name: str, samples: Signal, change: Change, **settings: Any) -> Signal:
    plan = Resynthesis(name, change, settings)
    return np.concatenate([*plan.speech([samples], len(samples), RATE)])


def periodicity(speech: Signal, centre: int) -> float:
    """Return the highest autocorrelation, at lags of 2.5 to 25 ms, of 62 ms above 4 kHz."""
    piece = without_rumble(speech, 4000, RATE)[max(0, centre - WINDOW // 2) :][:WINDOW]
    # The envelope is taken because a repetition may be a fraction of a sample off.
    envelope = abs(hilbert(correlate(piece, piece)))
    return float(envelope[len(piece) + 39 :][:360].max() / (piece @ piece))


def copies_of_burst(speech: Signal, burst: int, made: Signal, rate: float) -> int:
    """Count how often the burst's 6 ms of upper band recur within 30 ms of where they belong."""
    one, other = (without_rumble(each, 1500, RATE) for each in (speech, made))
    own, near = one[max(0, burst - 48) :][:96], other[max(0, round(burst / rate) - 528) :][:1056]
    powers = np.convolve(near**2, np.ones(len(own)), "valid")
    # The match is scaled by the louder of the two, so that a faint echo is no copy.
    match = abs(correlate(near, own, "valid")) / np.sqrt(
        (own @ own) * np.maximum(powers, own @ own)
    )
    return len(find_peaks(match, 0.6, distance=64)[0])


def times_real_time(work: Callable[[Signal], object], sentences: list[Sentence]) -> float:
    work(sentences[0].samples)
    started = time.process_time()
    for sentence in sentences:
        work(sentence.samples)
    return sum(len(each.samples) for each in sentences) / RATE / (time.process_time() - started)


def through_world(samples: Signal) -> Signal:
    f0_hz, times = world().harvest(samples, RATE)
    parts = (each(samples, f0_hz, times, RATE) for each in (world().cheaptrick, world().d4c))
    return world().synthesize(f0_hz, *parts, RATE)


def speed_and_accuracy(sentences: list[Sentence]) -> None:
    peer = times_real_time(through_world, sentences)
    own = [own_f0(each.samples, RATE) for each in sentences]
    print(f"WORLD: {peer:.1f} times real time\nvocoder: speed over WORLD's, worst errors")
    for name in bundled_plugins("vocoders"):
        speed = times_real_time(partial(remade, name, change=Change()), sentences)
        cents, lengths = [], []
        for change in (Change(rate=0.5), Change(pitch=4), Change(pitch=-4)):
            made = [remade(name, each.samples, change) for each in sentences[::2]]
            found = (own_f0(each, RATE)[:: round(1 / change.rate)] for each in made)
            shift = np.nanmedian(np.concatenate([*map(_cents, found, own[::2])]))
            cents.append(abs(shift - 100 * change.pitch))
            wanted = sum(len(each.samples) for each in sentences[::2]) / change.rate
            lengths.append(abs(sum(map(len, made)) / wanted - 1))
        print(f"{name}: {speed / peer:.1f}, {max(cents):.0f} cents, {max(lengths):.2%} of length")


def _cents(found: Floats, own: Floats) -> Floats:
    both = np.array([found[: len(own)], own[: len(found)]])
    return 1200 * np.log2(np.divide(*np.where(both > 0, both, np.nan)))


def stretched_fricatives(sentences: list[Sentence]) -> None:
    rows = []
    for sentence in sentences:
        edges = np.array(sentence.labels.boundaries_seconds) * RATE
        wanted = [phone_of(context) in FRICATIVES for context in sentence.labels.contexts]
        centres = ((edges[:-1] + edges[1:]) / 2)[wanted & (np.diff(edges) > 1.3 * WINDOW)]
        slow = [
            remade(n, sentence.samples, Change(rate=1 / 3)) for n in ("psola", "frequency-mixed")
        ]
        for centre in centres.astype(int):
            rows.append(
                [periodicity(sentence.samples, centre), *(periodicity(s, 3 * centre) for s in slow)]
            )
    own, psola, mixed = np.mean(rows, axis=0)
    print(f"periodicity of {len(rows)} fricatives: {own:.2f}; three times as long: ", end="")
    print(f"psola {psola:.2f}, frequency-mixed {mixed:.2f}")


def voicing_errors(sentences: list[Sentence]) -> None:
    from pesq import pesq

    speech = [each.samples for each in sentences]

    def quality(name: str, **settings: Any) -> str:
        scores = [
            pesq(RATE, each, remade(name, each, Change(), **settings), "wb") for each in speech
        ]
        return f"PESQ {np.mean(scores):.2f}"

    def voiced(bias: float) -> Floats:
        return np.concatenate([rapt_with_bias(s, RATE, own_range(s, RATE), bias) for s in speech])

    print(f"uniform: {quality('uniform')}")
    for bias in (0, -0.2, -0.4, -0.6, -0.8):
        lost = np.mean(voiced(bias)[voiced(0) > 0] == 0)
        score = quality("lpc-hnm", voicing_bias=bias)
        print(f"lpc-hnm, bias {bias}, {lost:.0%} of voicing lost: {score}")


def bursts(sentences: list[Sentence]) -> None:
    speech = [each.samples for each in sentences]
    found = [find_bursts(each, own_marks(each, RATE)[0], RATE).astype(int) for each in speech]
    for name in ("events", "psola"):
        for rate in (0.5, 0.7, 1.4, 2):
            counts = []
            for own, places in zip(speech, found, strict=True):
                made = remade(name, own, Change(rate=rate))
                for at in places:
                    counts.append(
                        [copies_of_burst(own, at, own, 1), copies_of_burst(own, at, made, rate)]
                    )
            before, after = np.transpose(counts)
            lost, doubled = np.sum((after == 0) & (before > 0)), np.sum(after > before)
            print(f"{name}, rate {rate}: {len(counts)} bursts, {lost} lost, {doubled} doubled")


def onset_times(sentences: list[Sentence]) -> None:
    """Each voice onset time is found again in the changed speech, after the nearest burst."""

    def onsets(speech: Signal) -> Floats:
        marks = own_marks(speech, RATE)[0]
        return onset_intervals(marks, find_bursts(speech, marks, RATE), 0.4 * RATE)

    own = [onsets(each.samples) for each in sentences]
    own = [rows[abs(np.diff(rows)[:, 0] / RATE - 0.075) < 0.05] for rows in own]
    for timing, rate in product(("even", "spoken"), (0.5, 2)):
        pairs = []
        for sentence, before in zip(sentences, own, strict=True):
            after = onsets(remade("events", sentence.samples, Change(rate=rate), timing=timing))
            for burst, onset in before:
                near = after[abs(after[:, 0] - burst / rate) < 0.02 * RATE]
                pairs += [(onset - burst, end - start) for start, end in near[:1]]
        was, now = 1000 * np.transpose(pairs) / RATE
        print(f"{timing}, rate {rate}: {len(was)} onset times of {np.median(was):.0f} ms, ", end="")
        print(f"each {np.median(now / was):.2f} times as long")


def bit_rate(sentences: list[Sentence], voice: Path) -> None:
    books = Codebooks(**unnest("speech", read_voice(voice).arrays_for("frequency-mixed")))
    rates = [
        books.bits(own_marks(s.samples, RATE)[0].voiced) / len(s.samples) * RATE for s in sentences
    ]
    print(f"quantised: {np.mean(rates) / 1000:.1f} kbit/s, and at most {max(rates) / 1000:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--voice", type=Path)
    arguments = parser.parse_args()
    manifest, _ = check_corpus(Corpus(arguments.corpus), FileCache(), Workers())
    entries = manifest.part("test")
    sentences = [
        Sentence(read_speech(manifest.path(e.audio), RATE), read_labels(manifest.path(e.labels)))
        for e in entries[:: max(1, int(sum(entry.seconds for entry in entries) / SECONDS))]
        if e.labels
    ]
    for experiment in (
        speed_and_accuracy,
        stretched_fricatives,
        voicing_errors,
        bursts,
        onset_times,
    ):
        experiment(sentences)
    if arguments.voice:
        bit_rate(sentences, arguments.voice)


if __name__ == "__main__":
    main()
