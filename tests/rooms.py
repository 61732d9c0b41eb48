"""These helpers make synthetic sentences, and plant the faults of a room in them."""

import numpy as np
from scipy.signal import fftconvolve, lfilter

from pulsewright.building.corpus.acoustics.measures import measure_acoustics
from tests.synthetic import sentence

RATE = 16000


def sentences(count, seed=0, f0_hz=130, rate=RATE):
    rng = np.random.default_rng(seed)
    return [sentence(rng, rate, f0_hz)[0] for _ in range(count)]


def level_db(samples):
    return 10 * np.log10(np.mean(samples**2))


def with_hiss(samples, snr_db):
    noise = np.random.default_rng(len(samples)).standard_normal(len(samples))
    return samples + noise * samples.std() * 10 ** (-snr_db / 20)


def with_hum(samples, hz, db):
    phase = 2 * np.pi * hz * np.arange(len(samples)) / RATE + len(samples)
    hum = np.sin(phase) + 0.7 * np.sin(3 * phase) + 0.5 * np.sin(5 * phase)
    return samples + hum / hum.std() * samples.std() * 10 ** (db / 20)


def with_echo(samples, t60_seconds):
    seconds = np.arange(int(t60_seconds * RATE)) / RATE
    tail = np.random.default_rng(0).standard_normal(len(seconds)) * 1e-3 ** (seconds / t60_seconds)
    heard = fftconvolve(samples, (seconds == 0) + tail / np.linalg.norm(tail))[: len(samples)]
    return heard * samples.std() / heard.std()


_T = np.arange(RATE // 4) / RATE
_BURST = np.random.default_rng(0).standard_normal(len(_T))
NOISES = {
    "chirp": np.sin(2 * np.pi * (500 * _T + 3000 * _T**2))[: RATE // 8],
    "tone": 8 * np.sin(2 * np.pi * 1000 * _T),
    "buzzer": sum(np.sin(2 * np.pi * 250 * k * _T) / k for k in (1, 3, 5, 7)),
    "tap": (_BURST * np.exp(-_T / 0.015))[: RATE // 8],
    "breath": 0.2 * _BURST * np.hanning(len(_T)),
    "cough": 2 * _BURST * np.exp(-_T / 0.04) + 0.3 * np.sin(2 * np.pi * (180 - 90 * _T) * _T),
}
LEAD_SECONDS = 0.6


def with_noises(samples, before, after):
    """The samples start at `LEAD_SECONDS`, and the silences around them last 0.2 s."""
    level, gap = np.abs(samples).max() / 2, RATE // 5
    lead = round(LEAD_SECONDS * RATE) - gap
    opening, closing = (level * NOISES[name] if name else np.zeros(gap) for name in (before, after))
    take = np.r_[np.pad(opening, (lead - len(opening), 0)), np.pad(samples, gap), closing]
    return take + 1e-3 * level * np.random.default_rng(len(take)).standard_normal(len(take))


def muffled(samples):
    return lfilter([0.2], [1, -0.8], samples)


def measured(**groups):
    """Measure the acoustics of each group's recordings, named after it: a0, a1 and so on."""
    return {
        f"{name}{number}": measure_acoustics(samples, RATE)
        for name, group in groups.items()
        for number, samples in enumerate(group)
    }


def shuffled(found):
    return {str(name): found[name] for name in np.random.default_rng(0).permutation(list(found))}
