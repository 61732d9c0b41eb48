"""Compare the pitch trackers on corpora that have timed labels.

python benchmarks/pitch.py CORPUS...

Real speech has no true F0, so there are two kinds of evidence. On the recordings, voicing is
compared with the phone labels, and octave jumps are counted. Then WORLD resynthesises them with a
known contour, the trackers' smoothed consensus, and errors against it are counted with and without
noise.
"""

import argparse
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from pulsewright.base.arrays import Bools, Floats, Signal
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.pitch import TRACKERS, PitchRange, speaker_range, track_f0
from pulsewright.building.analysis.vendors import world
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.decoding.audio import read_speech
from pulsewright.building.corpus.settings import Corpus
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.units import frame_seconds, seconds_to_frames
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.labelfile import Labels, read_labels

RATE = 16000
SECONDS = 90
NOISE_DB = 10
VOICELESS = {"s", "sh", "f", "ss", "ff", "sch"}


@dataclass(frozen=True)
class Sentence:
    recording: Signal
    vowel: Bools
    fricative: Bools
    known_hz: Floats
    clean: Signal
    noisy: Signal


def middles(labels: Labels, wanted: list[bool], frame_count: int) -> Bools:
    """Tell which frames are in the middle third of a wanted phone."""
    assert labels.boundaries_seconds
    edges = [seconds_to_frames(seconds) for seconds in labels.boundaries_seconds]
    mask = np.zeros(frame_count, dtype=bool)
    for start, stop, chosen in zip(edges, edges[1:], wanted, strict=False):
        mask[start + (stop - start) // 3 : stop - (stop - start) // 3] |= chosen
    return mask


def prepare(recording: Signal, labels: Labels, limits: PitchRange) -> Sentence:
    tracks = np.array([track_f0(recording, RATE, limits, tracker) for tracker in TRACKERS])
    voiced = median_filter((tracks > 0).sum(axis=0) >= 3, 7)
    consensus = bridge_unvoiced(np.where(voiced, np.sort(tracks, axis=0)[2], 0))
    known = uniform_filter1d(median_filter(consensus, 7), 3) * voiced
    analysis = (recording, known, frame_seconds(len(known)), RATE)
    aperiodicity = world().d4c(*analysis, threshold=0)
    clean = world().synthesize(known, world().cheaptrick(*analysis), aperiodicity, RATE)
    clean = clean[: len(recording)]
    noise = np.random.default_rng(0).standard_normal(len(clean)) * clean.std()
    phones = [phone_of(context) for context in labels.contexts]
    return Sentence(
        recording,
        middles(labels, [phone[0] in "aeiou" for phone in phones], len(known)),
        middles(labels, [phone in VOICELESS for phone in phones], len(known)),
        known,
        clean,
        clean + noise * 10 ** (-NOISE_DB / 20),
    )


def measure(sentences: list[Sentence], limits: PitchRange, tracker: str) -> list[str]:
    def track(kind: str) -> Floats:
        return np.concatenate([track_f0(vars(s)[kind], RATE, limits, tracker) for s in sentences])

    started = time.process_time()
    real = track("recording")
    speed = sum(len(s.recording) for s in sentences) / RATE / (time.process_time() - started)
    vowel, fricative, known = (
        np.concatenate([vars(s)[kind] for s in sentences])
        for kind in ("vowel", "fricative", "known_hz")
    )
    pairs = (real[1:] > 0) & (real[:-1] > 0)
    jumps = np.abs(np.log2(real[1:][pairs] / real[:-1][pairs])) > 0.3
    cells = [
        f"{100 * np.mean(real[vowel] == 0):.1f} %",
        f"{100 * np.mean(real[fricative] > 0):.1f} %",
    ]
    cells.append(f"{jumps.mean() * 200 * 60:.0f}")
    for kind in ("clean", "noisy"):
        found = track(kind)
        wrong = np.where(known > 0, np.abs(found - known) > 0.2 * known, found > 0)
        cells.append(f"{100 * wrong.mean():.1f} %")
    return [*cells, f"{speed:.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, nargs="+")
    print(
        "| corpus | tracker | vowels unvoiced | fricatives voiced | jumps per voiced minute "
        "| wrong frames | wrong frames in noise | times real time |\n" + "|---" * 8 + "|"
    )
    for corpus in parser.parse_args().corpora:
        manifest, _ = check_corpus(Corpus(corpus), FileCache(), Workers())
        entries = [entry for entry in manifest.part("train") if entry.labels]
        entries = entries[:: max(1, int(sum(entry.seconds for entry in entries) / SECONDS))]
        recordings = [read_speech(manifest.path(entry.audio), RATE) for entry in entries]
        limits = speaker_range(recordings, RATE)
        assert limits
        sentences = [
            prepare(recording, read_labels(manifest.path(entry.labels or "")), limits)
            for recording, entry in zip(recordings, entries, strict=True)
        ]
        for tracker in TRACKERS:
            cells = [corpus.name, tracker, *measure(sentences, limits, tracker)]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
