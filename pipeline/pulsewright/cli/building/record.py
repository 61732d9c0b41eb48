"""`pulsewright record`."""

import json
import os
import shlex
import sys
import threading
import webbrowser
from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import soundfile

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import read_user_text
from pulsewright.base.workers import Workers
from pulsewright.cli.building.serving import bound_server
from pulsewright.corpus.prompts import english_prompts
from pulsewright.excitation.registry import PREFERRED
from pulsewright.recorder.prompts import Prompt, candidates
from pulsewright.recorder.session import Builder, Report, Session
from pulsewright.recorder.takes import Takes
from pulsewright.recorder.website import LOOPBACK, Website
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.registry import choose_reading, make_front_end
from pulsewright.text.settings import is_english
from pulsewright.training.adaptation.base import open_base
from pulsewright.workflow.executors import LOCAL, executor_arguments
from pulsewright.workflow.flow import STAGES, stage_of
from pulsewright.workflow.handover import begun
from pulsewright.workflow.launch import Run, launch
from pulsewright.workflow.loading import load_recipe
from pulsewright.workflow.recipe import Recipe

# A browser remembers its leave to use the microphone, and any unsaved take, by the port.
_USUAL_PORT = 8642
_MAX_PROMPTS_MEGABYTES = 20
_LINES_THAT_TELL_THE_LANGUAGE = 500
# Microphones give twice this, which would double the wait for little that can be heard.
_HIGHEST_RATE = 24_000


def run_record(
    folder: Path,
    language: str | None,
    prompts: Path | None,
    base: Path | None,
    port: int | None,
    cores: int,
) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file. Name a folder for the recordings.")
    folder = folder.expanduser().resolve()
    out = Path(f"{folder}-voice")
    if prompts is None:
        language = language or "en"
        if not is_english(language):
            raise InputError(
                f"Pulsewright's own sentences are English. For '{language[:40]}', give any text in "
                "that language with --prompts."
            )
    settings = [f"excitations={PREFERRED[0]}"]
    settings += [f"text.language={json.dumps(language)}"] * bool(language)
    recipe = load_recipe("default", settings, folder, out, base)
    front_end, pool = _sentences(recipe, prompts)
    # A few takes might not show their language as the whole text does.
    reading = front_end.reading
    text = replace(recipe.text, front_end=reading.front_end, language=reading.language)
    recipe = recipe.model_copy(update={"text": text})
    if recipe.base:
        open_base(Path(recipe.base), Counter(p for e in pool for p in e.phones), front_end.reading)
    with Takes.opened(folder) as takes:
        session = Session(takes, pool, front_end, has_base=base is not None)
        builder = Builder(partial(_build, recipe, takes, cores), out / "voice.pwv")
        website = Website(session, builder, front_end.reading.language)
        server, address = _server(website, port)
        page = f"{address}{website.secret}/"
        print(f"Open {page} to record. Press Ctrl+C when you are done.")
        print(f"Takes are saved in {shlex.quote(str(folder))}.", flush=True)
        # Without a screen, Python would start a text browser in this terminal.
        if sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & {*os.environ}:
            threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()
        server.run()


def _sentences(recipe: Recipe, prompts: Path | None) -> tuple[FrontEnd, list[Prompt]]:
    if prompts is None:
        text = "\n".join(english_prompts())
    else:
        text = read_user_text(prompts, _MAX_PROMPTS_MEGABYTES, None)
    lines = [line for line in text.splitlines() if line.strip()][:_LINES_THAT_TELL_THE_LANGUAGE]
    front_end = make_front_end(choose_reading(recipe.text, lines))
    if not (pool := candidates(text, front_end)):
        raise InputError(
            f"{prompts}: has no sentence whose sounds can be told. Give plain text, with any "
            "numbers or kanji spelt out."
        )
    return front_end, pool


def _server(website: Website, port: int | None) -> tuple[Any, str]:
    try:
        return bound_server(website.app, LOOPBACK, _USUAL_PORT if port is None else port, "--port")
    except InputError:
        if port is not None:
            raise
        return bound_server(website.app, LOOPBACK, 0, "--port")


def _build(recipe: Recipe, takes: Takes, cores: int, report: Report) -> None:
    """As `pulsewright build --until voice` would."""
    assert recipe.out is not None
    where = executor_arguments(LOCAL, cores, Path(recipe.out))
    rates = [soundfile.info(take.path).samplerate for take in takes.by_text.values()]
    if not rates:
        raise InputError("Record some sentences first.")
    if min(rates) > _HIGHEST_RATE:
        recipe = recipe.model_copy(update={"sample_rate": _HIGHEST_RATE})
    jobs: Counter[str] = Counter()

    def listen(event: dict[str, Any]) -> None:
        if event["kind"] == "planned":
            jobs["planned"] = sum(
                n for rule, n in event["counts"].items() if stage_of(rule) in STAGES
            )
        elif event["kind"] in ("warning", "left out"):
            print(f"{event['kind'].capitalize()}: {event['message']}", file=sys.stderr)
        elif event["kind"] in ("started", "finished"):
            jobs[event["kind"]] += 1
            jobs["stage"] = max(jobs["stage"], STAGES.index(stage_of(event["job"])))
            report(STAGES[jobs["stage"]], jobs["finished"] / max(jobs["planned"], 1))

    with begun(recipe, Workers(cores)) as (_, plan):
        launch(recipe, plan, Run(cores, until="voice"), where, listen)
