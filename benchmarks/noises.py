"""Align recordings that have beeps, taps, breaths or coughs at their ends.

python benchmarks/noises.py FOLDER --out DIR [--kinds NAME...] [options for `pulsewright build`]

FOLDER has WAV files, each with its text beside it. They are aligned with each kind of noise, and
without any in the same room. The first word's start and the last word's end are right if they are
within 0.1 s of where they are without the noises.
"""

import argparse
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np
import soundfile
from processes import BUILD_ALONE, print_rows, run
from scipy.signal import butter, fftconvolve, sosfilt

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.corpus.acoustics.endpoints import STEP_SECONDS, loud_spans
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.workflow.layout import MISMATCHES
from pulsewright.building.workflow.shards import FIRST_BATCH
from pulsewright.building.workflow.stages.mismatches import Mismatches
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import read_intervals

RATE = 16000
TOLERANCE_SECONDS = 0.1
Random = np.random.Generator
Sound = Callable[[Random], Signal]


def _times(seconds: float) -> Signal:
    return np.arange(int(seconds * RATE)) / RATE


def _hiss(rng: Random, seconds: float, low_hz: float, high_hz: float) -> Signal:
    band = butter(2, [low_hz, high_hz], "bandpass", fs=RATE, output="sos")
    return sosfilt(band, rng.standard_normal(int(seconds * RATE)))


def chirp(_: Random) -> Signal:
    t = _times(0.12)
    return np.hanning(len(t)) ** 0.3 * np.sin(2 * np.pi * (500 * t + 3000 * t**2))


def tone(_: Random) -> Signal:
    return np.sin(2 * np.pi * 1000 * _times(0.4))


def buzzer(_: Random) -> Signal:
    """Return a square wave at the pitch of a woman's voice."""
    return np.sum([np.sin(2 * np.pi * 262 * k * _times(0.25)) / k for k in range(1, 20, 2)], axis=0)


def jingle(_: Random) -> Signal:
    """Return a glide with the pitch and the harmonics of a voice."""
    t = _times(0.35)
    phase = 2 * np.pi * (200 * t + 180 * t**2)
    return np.sum([np.sin(k * phase) / k for k in range(1, 8)], axis=0) * np.hanning(len(t)) ** 0.3


def chime(_: Random) -> Signal:
    t = _times(0.2)
    notes = [np.sin(2 * np.pi * hz * t) + 0.3 * np.sin(4 * np.pi * hz * t) for hz in (440, 660)]
    return np.concatenate([note * np.exp(-t / 0.08) for note in notes])


def tap(rng: Random) -> Signal:
    return _hiss(rng, 0.12, 60, rng.uniform(800, 7000)) * np.exp(-_times(0.12) / 0.015)


def breath(rng: Random) -> Signal:
    air = _hiss(rng, rng.uniform(0.25, 0.6), 500, 3000)
    return 0.15 * air / np.abs(air).max() * np.hanning(len(air)) ** 0.5


def cough(rng: Random) -> Signal:
    """Return one or two bursts of noise, each with a voiced end."""
    t = _times(0.25)
    phase = 2 * np.pi * rng.uniform(130, 260) * (t - 0.6 * t**2)
    voice = np.sum([np.sin(k * phase) / k for k in range(1, 12)], axis=0) * np.hanning(len(t))
    bursts = [_hiss(rng, 0.25, 200, 3500) * np.exp(-t / 0.07) + 0.1 * voice for _ in range(2)]
    return np.concatenate(bursts[: rng.integers(1, 3)])


@dataclass(frozen=True)
class Kind:
    """Each take gets one of the sounds `before` its speech and one of those `after` it."""

    before: tuple[Sound, ...]
    after: tuple[Sound, ...]
    peak: float = 0.5
    """A noise's peak is this many times that of the speech."""
    gap_seconds: tuple[float, float] = (0.3, 0.9)
    share: float = 1
    in_bad_room: bool = False

    def record(self, speech: Signal, number: int) -> tuple[Signal, float]:
        """Return the take, and the second at which the original recording starts in it."""
        rng, loud = np.random.default_rng(number), loud_spans(speech, RATE)
        first, last = (round(step * STEP_SECONDS * RATE) for step in (loud[0][0], loud[-1][1]))
        margin, peak = 2 * RATE, np.abs(speech).max()
        take = np.pad(speech, margin)
        gaps = (rng.uniform(*self.gap_seconds, 2) * RATE).astype(int)
        start, stop = margin + first - gaps[0], margin + last + gaps[1]
        opening, closing = (self._sound(each, rng) * peak for each in (self.before, self.after))
        take[start - len(opening) : start] += opening
        take[stop : stop + len(closing)] += closing
        start = min(margin, start - len(opening) - RATE // 25)
        take = take[start : max(margin + len(speech), stop + len(closing))]
        if self.in_bad_room:
            take = _in_bad_room(take, speech.std(), rng)
        take = take + 0.001 * peak * rng.standard_normal(len(take))
        return take / (1 + self.peak), (margin - start) / RATE

    def _sound(self, choices: tuple[Sound, ...], rng: Random) -> Signal:
        if not choices or rng.random() > self.share:
            return np.zeros(0)
        sound = choices[rng.integers(len(choices))](rng)
        return self.peak * sound / max(np.abs(sound).max(), 1 if breath in choices else 0)


def _in_bad_room(take: Signal, level: float, rng: Random) -> Signal:
    """Add 0.3 s of reverberation and noise 18 dB below the speech, and take the bass away."""
    t = _times(0.3)
    tail = np.random.default_rng(0).standard_normal(len(t)) * 1e-3 ** (t / 0.3)
    heard = fftconvolve(take, (t == 0) + 0.6 * tail / np.linalg.norm(tail))[: len(take)]
    heard = sosfilt(butter(2, 200, "highpass", fs=RATE, output="sos"), heard)
    noise = _hiss(rng, len(take) / RATE + 1, 50, 1500)[: len(take)]
    return 0.5 * (heard + noise / noise.std() * level * 10 ** (-18 / 20))


KINDS = {
    "none": Kind((), ()),
    "chirp": Kind((chirp,), (tap,)),
    "loud": Kind((tone,), (tone,), peak=4),
    "voiced": Kind((buzzer, jingle), (tap,)),
    "close": Kind((chime,), (tap,), peak=1, gap_seconds=(0.05, 0.2)),
    "body": Kind((breath, cough, tap), (breath, cough, tap), 1, (0.15, 0.6), share=0.6),
    "room": Kind((), (), in_bad_room=True),
    "room-chirp": Kind((chirp,), (tap,), 1, (0.1, 0.9), in_bad_room=True),
}


def aligned(folder: Path, kind: str, out: Path, options: list[str]) -> dict[str, Floats | None]:
    """Return when each original recording's speech starts and ends, or None if it is left out."""
    corpus, build, starts = out / kind, out / f"{kind}-build", {}
    corpus.mkdir(parents=True, exist_ok=True)
    for number, path in enumerate(sorted(folder.glob("*.wav"))):
        take, starts[path.stem] = KINDS[kind].record(read_speech(path, RATE), number)
        soundfile.write(corpus / path.name, take, RATE)
        shutil.copyfile(path.with_suffix(".txt"), corpus / f"{path.stem}.txt")
    run(*BUILD_ALONE, "--corpus", corpus, "--out", build, "--until", "align", *options)
    judged = Mismatches.read(build / MISMATCHES.format(batch=FIRST_BATCH))
    found: dict[str, Floats | None] = dict.fromkeys(judged.scores)
    for name in found.keys() - judged.left_out:
        phones = read_intervals(build / "alignments" / f"{name}.lab")
        spoken = [each for each in phones if not is_silence(phone_of(each.name))]
        found[name] = np.array([spoken[0].start, spoken[-1].end]) - starts[name]
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=list(KINDS))
    arguments, options = parser.parse_known_args()
    align = cache(partial(aligned, arguments.folder, out=arguments.out, options=options))
    rows = []
    for kind in arguments.kinds:
        found, clean = align(kind), align("room" if KINDS[kind].in_bad_room else "none")
        pairs = [(times, clean.get(name)) for name, times in found.items()]
        errors = [own - other for own, other in pairs if own is not None and other is not None]
        right = np.mean(np.abs(errors) <= TOLERANCE_SECONDS, axis=0)
        left_out = sum(times is None for times in found.values())
        rows.append([kind, f"{left_out} of {len(found)}", *(f"{share:.1%}" for share in right)])
    print_rows(["noises", "left out", "starts right", "ends right"], *rows)


if __name__ == "__main__":
    main()
