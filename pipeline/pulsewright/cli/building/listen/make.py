"""`pulsewright listen make`."""

import math
import shlex
from pathlib import Path

from pulsewright.apps.listening.making import make_test, new_folder
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.apps.listening.schedule import schedule
from pulsewright.apps.listening.sources import Sources
from pulsewright.apps.listening.webmushra import FOLDER, check_kind, write_webmushra
from pulsewright.cli.progress import progress_bar

_SECONDS_TO_ANSWER = 3


def run_make(recipe: ListeningRecipe, sources: Sources, out: Path, *, webmushra: bool) -> None:
    if webmushra:
        check_kind(recipe.kind)
    with new_folder(out) as folder, progress_bar() as workers:
        design = make_test(recipe, sources, folder, workers)
        if webmushra:
            write_webmushra(design, folder)
    trials = schedule(design, 1)
    sounds = [sound for trial in trials for sound in trial.sounds(design)]
    minutes = math.ceil(sum(sound.seconds + _SECONDS_TO_ANSWER for sound in sounds) / 60)
    print(f"{design.kind.title}: {', '.join(design.systems)}")
    print(f"Samples:   {design.sample_rate} Hz, {design.loudness_lufs:.1f} LUFS")
    print(f"Sentences: {len(design.sentences)}")
    print(f"Trials:    {len(trials) - 1} for each listener, about {minutes} min")
    if webmushra:
        print(f"webMUSHRA: {out / FOLDER / 'configs'}")
    print(f"Next:      pulsewright listen serve {shlex.quote(str(out))}")
