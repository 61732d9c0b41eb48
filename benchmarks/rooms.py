"""Build voices from 250 of SLT's sentences in simulated rooms, for the table of docs/rooms.md.

The first room is the one that the others' word errors are divided by.

pip install torch transformers jiwer && pip install --no-deps distillmos xls_r_sqa
python benchmarks/rooms.py SLT --out DIR [--split dev] [--rooms NAME...] [--clean auto false]
"""

import argparse
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
from judge import Judge
from processes import BUILD_ALONE, print_rows, run
from quality import texts_of
from scipy.signal import butter, fftconvolve, sosfilt

from pulsewright.base.arrays import Signal

RATE = 16000
ONE_IN = 4
Noise = Callable[[int, np.random.Generator], Signal]


def _filtered(samples: Signal, order: int, hz: float, kind: str) -> Signal:
    return sosfilt(butter(order, hz, kind, fs=RATE, output="sos"), samples)


def _unit(samples: Signal) -> Signal:
    return samples / samples.std()


def _tones(hz: float, harmonics: range, count: int, rng: np.random.Generator) -> Signal:
    phase = 2 * np.pi * (hz + rng.uniform(-0.03, 0.03)) * (np.arange(count) / RATE + rng.random())
    return _unit(np.sum([np.sin(k * phase + k**2) / k for k in harmonics], axis=0))


def rumble_and_hum(count: int, rng: np.random.Generator) -> Signal:
    rumble = _unit(_filtered(rng.standard_normal(count), 1, 150, "lowpass"))
    return rumble + 0.7 * _tones(50, range(1, 6), count, rng)


def fan_and_buzz(count: int, rng: np.random.Generator) -> Signal:
    fan = _unit(_filtered(rng.standard_normal(count), 1, 700, "lowpass"))
    return fan + 0.5 * hiss(count, rng) + 0.5 * _tones(60, range(1, 20, 2), count, rng)


def hiss(count: int, rng: np.random.Generator) -> Signal:
    return rng.standard_normal(count)


@dataclass(frozen=True)
class Room:
    t60_seconds: float = 0
    direct_db: float = 0
    """The direct sound is this much stronger than the reverberation."""
    noise: Noise | None = None
    snr_db: float = 0
    gain_db: float = 0
    treble_db: float = 0
    moves: bool = False
    """If so, each sentence has an impulse response of its own, as when the speaker shifts."""

    def record(self, speech: Signal, number: int) -> Signal:
        rng = np.random.default_rng([1, number])
        heard = speech
        if self.t60_seconds:
            response = self._response(rng if self.moves else np.random.default_rng(0))
            heard = _unit(fftconvolve(speech, response)[: len(speech)]) * speech.std()
        if self.noise:
            noise = _unit(self.noise(len(heard), rng))
            heard = heard + noise * heard.std() * 10 ** (-self.snr_db / 20)
        treble = (10 ** (self.treble_db / 20) - 1) * _filtered(heard, 1, 1500, "highpass")
        return (heard + treble) * 10 ** (self.gain_db / 20)

    def _response(self, rng: np.random.Generator) -> Signal:
        """In Polack's model, the direct sound is followed by noise that decays exponentially."""
        seconds = np.arange(round(self.t60_seconds * RATE)) / RATE
        tail = rng.standard_normal(len(seconds)) * 1e-3 ** (seconds / self.t60_seconds)
        tail[seconds < 0.003] = 0
        return (seconds == 0) + tail / np.linalg.norm(tail) * 10 ** (-self.direct_db / 20)


ROOMS = {
    "studio": [Room()],
    "noisy": [Room(0.4, 0, rumble_and_hum, 15)],
    "fan": [Room(0.6, 5, fan_and_buzz, 18, moves=True)],
    "hiss": [Room(noise=hiss, snr_db=15)],
    "sittings": [
        Room(),
        Room(0.5, 0, fan_and_buzz, 15, gain_db=-6),
        Room(gain_db=-14, treble_db=-9),
        Room(noise=hiss, snr_db=20, gain_db=-8, treble_db=6),
        Room(),
    ],
}
"""A corpus is recorded in sittings of equal length, one in each room of its list."""


def write_corpus(slt: Path, rooms: list[Room], split: str, folder: Path) -> None:
    """The held-out sentences stay as they are, to be compared with."""
    train = (slt / "etc/train.txt").read_text().split()[::ONE_IN]
    held_out = (slt / f"etc/{split}.txt").read_text().split()
    for name in ("wav", "etc"):
        (folder / name).mkdir(parents=True, exist_ok=True)
    for number, name in enumerate([*train, *held_out]):
        samples, _ = soundfile.read(slt / f"wav/{name}.flac")
        if number < len(train):
            samples = rooms[number * len(rooms) // len(train)].record(samples, number)
        soundfile.write(folder / f"wav/{name}.wav", samples / max(1, abs(samples).max()), RATE)
    lines = (slt / "etc/txt.done.data").read_text().splitlines(keepends=True)
    used = {*train, *held_out}
    (folder / "etc/txt.done.data").write_text("".join(x for x in lines if x.split()[1] in used))
    (folder / "etc/test.txt").write_text("\n".join(held_out))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    parser.add_argument("--out", type=Path, required=True, help="keeps the corpora and the builds")
    parser.add_argument("--split", choices=["dev", "test"], default="test")
    parser.add_argument("--rooms", nargs="+", choices=ROOMS, default=list(ROOMS))
    parser.add_argument("--clean", nargs="+", default=["false", "auto"])
    parser.add_argument("--cores", default="1")
    arguments = parser.parse_args()
    texts, rows, first_errors = texts_of(arguments.slt), [], None
    for name in arguments.rooms:
        corpus = arguments.out / arguments.split / name / "corpus"
        write_corpus(arguments.slt, ROOMS[name], arguments.split, corpus)
        for clean in arguments.clean:
            out = corpus.with_name(clean)
            run(
                *(*BUILD_ALONE, "--corpus", corpus, "--out", out, "--until", "samples"),
                *("--cores", arguments.cores, f"--set=clean={clean}"),
                "--set=excitations=pulse-library",
                "--set=features.mcep.envelope=world",
            )
            samples = out / "samples" / "pulse-library"
            found = Judge(samples, texts)(samples)
            mos, errors = found["mos"], found["word errors"]
            first_errors = first_errors or errors
            rows.append(
                [name, clean, f"{mos:.2f}", f"{errors:.1f} %", f"{errors / first_errors:.2f}"]
            )
    print_rows(["room", "`clean`", "mos", "word errors", "ratio"], *rows)


if __name__ == "__main__":
    main()
