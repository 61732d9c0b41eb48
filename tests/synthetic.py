"""A formant synthesiser, for signals and corpora whose truth is known."""

from pathlib import Path

import numpy as np
import soundfile
from scipy.signal import lfilter, resample_poly

FORMANTS_HZ = {
    "aa": (730, 1100, 2450),
    "iy": (280, 2250, 3000),
    "uw": (320, 850, 2250),
    "eh": (530, 1850, 2500),
    "m": (250, 1300, 2100),
}
HISS_HZ = {"s": 3600, "sh": 2400}
SECONDS = {"aa": 0.2, "iy": 0.12, "uw": 0.15, "eh": 0.1, "m": 0.08, "s": 0.12, "sh": 0.14}


def resonate(source, formants_hz, rate, bandwidth_hz=90):
    for hz in formants_hz:
        radius = np.exp(-np.pi * bandwidth_hz / rate)
        poles = [1, -2 * radius * np.cos(2 * np.pi * hz / rate), radius**2]
        source = lfilter([sum(poles)], poles, source)
    return source


def glottal_source(f0_hz, rate):
    """The flow derivative of Rosenberg pulses for an F0 at every sample, and the closures."""
    phase = np.cumsum(f0_hz / rate) % 1
    opened = np.clip((phase - 0.4) / 0.6, 0, 1)
    return 2 * opened - 3 * opened**2, np.flatnonzero(np.diff(phase) < 0) + 1


def vowel(f0_hz, rate, seconds=1.0, phone="aa"):
    source, closures = glottal_source(np.broadcast_to(f0_hz, int(seconds * rate)), rate)
    speech = resonate(source, FORMANTS_HZ[phone], rate)
    noise = np.random.default_rng(0).standard_normal(len(speech))
    return 0.1 * speech / speech.std() + 1e-5 * noise, closures


HIGHER_FORMANTS_HZ = (3500, 4500, 5500, 6500, 7400)


def glottal_vowel(f0_hz, formants_hz, rate=16000, breath_db=None):
    """A second of a whole tract, on a falling pitch, from a flow that closes in a finite time.

    Returns the speech, its flow derivative, the closures in samples, and F0 in each frame.
    """
    contour = np.geomspace(1.08 * f0_hz, f0_hz / 1.08, 8 * rate)
    fine, closures = glottal_source(contour, 8 * rate)
    source = resample_poly(lfilter([1], [1, -np.exp(-1000 / rate)], fine), 1, 8)
    speech = source = source / source.std()
    noise = np.random.default_rng(0).standard_normal(rate)
    if breath_db is not None:
        speech = source + lfilter([0.3], [1, -0.9], noise) * 10 ** (breath_db / 20)
    for hz in formants_hz:
        if hz < 0.49 * rate:
            speech = resonate(speech, [hz], rate, 60 + 0.04 * hz)
    frames = contour[np.arange(200) * 8 * rate // 200]
    return 0.1 * speech / speech.std() + 1e-5 * noise[::-1], source, closures / 8, frames


def sentence(rng, rate=16000, f0_hz=130):
    """Samples, phones, and the phones' boundaries in seconds."""
    phones = ["pau"]
    for _ in range(5):
        phones += [str(rng.choice(["s", "sh", "m"])), str(rng.choice(["aa", "iy", "uw", "eh"]))]
    phones.append("pau")
    seconds = [SECONDS.get(phone, 0.15) * rng.uniform(0.85, 1.15) for phone in phones]
    edges = np.rint(np.cumsum([0, *seconds]) * 200) / 200
    count = round(edges[-1] * rate)
    source, _ = glottal_source(np.geomspace(1.15 * f0_hz, 0.87 * f0_hz, count), rate)
    samples = 2e-4 * rng.standard_normal(count)
    for phone, start, stop in zip(phones, edges, edges[1:], strict=False):
        if phone in FORMANTS_HZ:
            sound, level = resonate(source, FORMANTS_HZ[phone], rate), 0.03 if phone == "m" else 0.1
        elif phone in HISS_HZ:
            sound = resonate(np.diff(rng.standard_normal(count + 1)), [HISS_HZ[phone]], rate, 900)
            level = 0.02
        else:
            continue
        times = np.arange(count) / rate
        gate = np.clip(np.minimum(times - start, stop - times) / 0.01 + 0.5, 0, 1)
        samples += gate * level * sound / sound.std()
    return samples, phones, edges


def write_corpus(folder: Path, count=14, rate=16000, jitter_seconds=0.0, seed=1):
    """A festvox corpus whose last two sentences are for testing. Returns the true boundaries."""
    rng, truth = np.random.default_rng(seed), {}
    for name in ("wav", "lab", "etc"):
        (folder / name).mkdir(parents=True)
    for name in (f"take_{number:02}" for number in range(count)):
        samples, phones, truth[name] = sentence(rng, rate)
        soundfile.write(folder / "wav" / f"{name}.wav", samples, rate, "PCM_16")
        times = truth[name].copy()
        times[1:-1] += rng.uniform(-jitter_seconds, jitter_seconds, len(times) - 2)
        rows = zip(times, times[1:], phones, strict=False)
        text = "".join(f"{round(a * 1e7)} {round(b * 1e7)} {phone}\n" for a, b, phone in rows)
        (folder / "lab" / f"{name}.lab").write_text(text)
    (folder / "etc" / "test.txt").write_text("".join(f"{name}\n" for name in list(truth)[-2:]))
    return truth


ROOM_NOISE = 1e-3
LETTERS = {"aa": "a", "iy": "í", "uw": "u", "eh": "e", "m": "m", "s": "s", "sh": "š"}


def spelt(phones):
    """A sentence of three words in a language that is written as it sounds."""
    letters = "".join(LETTERS[phone] for phone in phones if phone != "pau")
    return f"{letters[:4].title()} {letters[4:6]} {letters[6:]}."


def write_flat_corpus(folder: Path, count=14):
    """Recordings beside their text. Returns each one's text, phones and boundaries."""
    rng, truth = np.random.default_rng(2), {}
    folder.mkdir(parents=True)
    for name in (f"take_{number:02}" for number in range(count)):
        samples, phones, edges = sentence(rng)
        samples += ROOM_NOISE * rng.standard_normal(len(samples))
        soundfile.write(folder / f"{name}.wav", samples, 16000, "PCM_16")
        (folder / f"{name}.txt").write_text(spelt(phones))
        truth[name] = (spelt(phones), phones, edges)
    return truth
