"""Make a test's folder, with equally loud sounds, anchors, and plainly bad sounds for checks."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from secrets import token_hex

import numpy as np
import pyloudnorm
from scipy.signal import ellip, sosfiltfilt

from pulsewright.apps.listening.design import FILE, Design, Stimulus
from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED, KINDS, NATURAL
from pulsewright.apps.listening.recipe import SAMPLE_RATES, ListeningRecipe
from pulsewright.apps.listening.selection import choose_systems, draw_sentences
from pulsewright.apps.listening.sources import Sources
from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import write_json
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.wavfile import write_wav

_PEAK = 0.98  # This leaves a little room below full scale.
_LOW_ANCHOR_HZ, _MID_ANCHOR_HZ, _MID_ANCHOR_STOP_HZ = 3500, 7000, 9000  # See ITU-R BS.1534-3.
_MUFFLED_HZ = 900  # This removes all but the first formant.


def make_test(recipe: ListeningRecipe, sources: Sources, folder: Path, workers: Workers) -> Design:
    kind, rng = KINDS[recipe.kind], np.random.default_rng(recipe.seed)
    systems = choose_systems(recipe, sources)
    rated = [*systems]
    if kind.has_reference:
        systems[NATURAL] = sources.recordings
    drawn = draw_sentences(systems, rated, recipe, rng, workers)
    *sentences, practice = (name for name, _ in drawn)
    read = {(system, name): each[system] for system in systems for name, each in drawn}
    rate = recipe.sample_rate or int(np.clip(min(own for _, own in read.values()), *SAMPLE_RATES))
    sounds = {key: resample(*sound, rate) for key, sound in read.items()}

    if kind.shape == "all":
        # The low anchor is lower still where the rate leaves little above it.
        cutoffs_hz = [min(_LOW_ANCHOR_HZ, rate / 4)]
        if rate >= 2 * _MID_ANCHOR_STOP_HZ:
            cutoffs_hz.append(_MID_ANCHOR_HZ)
        for anchor, hz in zip(ANCHORS, cutoffs_hz, strict=False):
            rated.append(anchor)
            for name, _ in drawn:
                sounds[anchor, name] = _low_passed(sounds[NATURAL, name], hz, rate)
    for name in sentences[: recipe.checks]:
        sounds[DEGRADED, name] = _degraded(sounds[rated[0], name], rate, rng)

    # All sounds get the wanted loudness, or less if one of them would clip.
    levels = {key: loudness_lufs(samples, rate) for key, samples in sounds.items()}
    highest = (levels[key] + 20 * np.log10(_PEAK / abs(sounds[key]).max()) for key in sounds)
    loudness = float(min(recipe.loudness_lufs, *highest))
    stimuli: dict[str, dict[str, Stimulus]] = {}
    for (system, name), samples in workers.track(sounds.items(), "writing"):
        # The samples are part of the name, so that nobody can work it out from a system's.
        blind = digest([recipe.seed, system, name, digest(samples.tobytes())])
        stimulus = Stimulus(name=blind, seconds=len(samples) / rate)
        gain = 10 ** ((loudness - levels[system, name]) / 20)
        write_wav(folder / stimulus.file, gain * samples, rate)
        stimuli.setdefault(system, {})[name] = stimulus
    names = [each.name for system in stimuli.values() for each in system.values()]
    design = Design(
        id=digest([recipe.model_dump(), names]),
        recipe=recipe,
        systems=rated,
        sentences=sentences,
        practice=practice,
        sample_rate=rate,
        loudness_lufs=loudness,
        stimuli=stimuli,
        facts={name: facts for name, facts in sources.facts.items() if name in rated},
    )
    write_json(folder / FILE, design.model_dump())
    return design


@contextmanager
def new_folder(out: Path) -> Iterator[Path]:
    """Yield a hidden folder that becomes `out` once it is complete. Nothing is ever replaced."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out}: exists already, and may hold answers. Choose another -o.")
    place = out.resolve()
    partial = place.with_name(f".{token_hex(6)}-partial")
    try:
        yield partial
        if place.is_dir():
            for path in list(partial.iterdir()):
                shutil.move(path, place)
        else:
            partial.rename(place)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def loudness_lufs(samples: Signal, sample_rate: int) -> float:
    """Measure loudness by ITU-R BS.1770. A sound of under a second is repeated to fill one."""
    whole = np.resize(samples, max(len(samples), sample_rate))
    # It is measured at full scale, or the gate at -70 LUFS would take a quiet file for silence.
    peak = abs(samples).max()
    return pyloudnorm.Meter(sample_rate).integrated_loudness(whole / peak) + 20 * np.log10(peak)


def _degraded(samples: Signal, sample_rate: int, rng: np.random.Generator) -> Signal:
    """Make a sound rough, muffled and hissing, so that it is worse than any system."""
    noisy = samples * (1 + 2 * rng.standard_normal(len(samples)))
    muffled = _low_passed(noisy, _MUFFLED_HZ, sample_rate)
    return muffled + 0.5 * muffled.std() * rng.standard_normal(len(samples))


def _low_passed(samples: Signal, cutoff_hz: float, sample_rate: int) -> Signal:
    return sosfiltfilt(ellip(8, 0.04, 40, cutoff_hz, fs=sample_rate, output="sos"), samples)
