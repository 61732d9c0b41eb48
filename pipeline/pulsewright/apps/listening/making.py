"""From a recipe and its systems to a test's folder."""

import secrets
import shutil
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np

from pulsewright.apps.listening.design import FILE, Design, Stimulus
from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED, KINDS, NATURAL
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.apps.listening.selection import select
from pulsewright.apps.listening.sources import Sources
from pulsewright.apps.listening.stimuli import anchor_cutoffs_hz, degraded, equal_gains, low_passed
from pulsewright.apps.listening.systems import System
from pulsewright.base.atomic import write_json
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.workers import Workers
from pulsewright.dsp.wavfile import write_wav

# ITU-R BS.1534 allows twelve signals in a trial.
# The most has room for a voice with every excitation.
_ADVISED_MUSHRA_SYSTEMS, _MOST_MUSHRA_SYSTEMS = 10, 16


def make_test(recipe: ListeningRecipe, sources: Sources, folder: Path, workers: Workers) -> Design:
    kind, rng = KINDS[recipe.kind], np.random.default_rng(recipe.seed)
    systems = _systems(recipe, sources)
    heard = systems | ({NATURAL: sources.recordings or {}} if kind.has_reference else {})
    # MUSHRA rates its reference too, so that may not be one of the systems.
    compared = [*(heard if kind.shape == "all" else systems)]
    sentences, practice, rate, sounds = select(heard, compared, recipe, rng, workers)
    used = list(dict.fromkeys([*sentences, practice]))

    rated = [*systems]
    if kind.shape == "all":
        rated.append(NATURAL)
        for anchor, hz in zip(ANCHORS, anchor_cutoffs_hz(rate), strict=False):
            rated.append(anchor)
            sounds |= {(anchor, name): low_passed(sounds[NATURAL, name], hz, rate) for name in used}
    for name in sentences[: recipe.checks]:
        sounds[DEGRADED, name] = degraded(sounds[rated[0], name], rate, rng)

    gains, loudness = equal_gains(sounds, rate, recipe.loudness_lufs)
    stimuli: dict[str, dict[str, Stimulus]] = {}
    for (system, name), samples in workers.track(sounds.items(), "writing"):
        # The samples are part of the name, so that nobody can work it out from a system's.
        blind = digest([recipe.seed, system, name, digest(samples.tobytes())])
        stimulus = Stimulus(name=blind, seconds=len(samples) / rate)
        write_wav(folder / stimulus.file, gains[system, name] * samples, rate)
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
    )
    write_json(folder / FILE, design.model_dump())
    return design


@contextmanager
def new_folder(out: Path) -> Iterator[Path]:
    """A hidden folder that becomes `out` once it is complete. Nothing is ever replaced."""
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise InputError(f"{out}: exists already, and may hold answers. Choose another -o.")
    place = out.resolve()
    partial = place.with_name(f".{secrets.token_hex(6)}-partial")
    try:
        yield partial
        if place.is_dir():
            for path in list(partial.iterdir()):
                shutil.move(path, place)
        else:
            partial.rename(place)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def _systems(recipe: ListeningRecipe, sources: Sources) -> dict[str, System]:
    kind = KINDS[recipe.kind]
    known = sources.systems | ({NATURAL: sources.recordings} if sources.recordings else {})
    usual = known if kind.shape == "single" else sources.systems
    names = recipe.systems or [name for name in usual if name != NATURAL or not kind.has_reference]
    if not sources.recordings and (kind.has_reference or NATURAL in names):
        raise InputError(
            "This test needs the recordings. Give their folder with --reference, or a build that "
            "has run to its end."
        )
    for name in names:
        if name not in known:
            raise InputError(
                f"The recipe needs a system named '{name}', and there are: {', '.join(known)}. "
                f"Build that excitation, or give its folder as {name}=FOLDER."
            )
    chosen = {name: known[name] for name in names if name != NATURAL or kind.shape != "all"}
    if len(chosen) < (fewest := 2 if kind.shape == "pair" else 1):
        raise InputError(f"This test needs {fewest} or more systems. Give another folder.")
    if kind.shape == "all" and len(chosen) > _MOST_MUSHRA_SYSTEMS:
        raise InputError(
            f"MUSHRA takes {_MOST_MUSHRA_SYSTEMS} systems at most, and there are {len(chosen)}. "
            "Choose some with --set systems=A,B."
        )
    if kind.shape == "all" and len(chosen) > _ADVISED_MUSHRA_SYSTEMS:
        message = (
            f"Listeners will find {len(chosen)} systems on one page hard to compare. "
            f"Choose up to {_ADVISED_MUSHRA_SYSTEMS} with --set systems=A,B."
        )
        warnings.warn(message, InputWarning, stacklevel=2)
    return chosen
