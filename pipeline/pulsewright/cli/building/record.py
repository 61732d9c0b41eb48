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

from pulsewright.apps.recorder.builder import Builder
from pulsewright.apps.recorder.memory import Options
from pulsewright.apps.recorder.prompts import Prompt, candidates
from pulsewright.apps.recorder.session import Session
from pulsewright.apps.recorder.takes import opened, takes_in
from pulsewright.apps.recorder.website import LOOPBACK, Website
from pulsewright.base.errors import InputError
from pulsewright.base.textfile import read_user_text
from pulsewright.building.corpus.synthetic.prompts import english_prompts
from pulsewright.building.training.adaptation.base import open_base
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.outfolder import STORED_RECIPE
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.cli.building.record_build import build_voice
from pulsewright.cli.building.serving import bound_server
from pulsewright.speaking.excitation.registry import by_preference, excitation_names
from pulsewright.speaking.text.pronunciation.english.dictionary import looks_english
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.registry import choose_reading, make_front_end
from pulsewright.speaking.text.settings import base_language, is_english

# A browser remembers its leave to use the microphone, and any unsaved take, by the port.
_USUAL_PORT = 8642
_MAX_PROMPTS_MEGABYTES = 20
_LINES_THAT_TELL_THE_LANGUAGE = 500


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
    options = Options.read(folder) or _options_from_contents(folder, out)
    _choose_language(options, language, has_prompts=prompts is not None)
    base = _chosen_base(options, base, folder)
    settings = [f"excitations={by_preference(excitation_names())[0]}"]
    if options.language:
        settings.append(f"text.language={json.dumps(options.language)}")
    recipe = load_recipe("default", settings, folder, out, base)
    front_end, pool = _sentences(recipe, prompts, options.sentences)
    # A few takes might not show their language as the whole text does.
    reading = front_end.reading
    text = replace(recipe.text, front_end=reading.front_end, language=reading.language)
    recipe = recipe.model_copy(update={"text": text})
    if recipe.base:
        open_base(Path(recipe.base), Counter(p for e in pool for p in e.phones), reading)
    options.base = recipe.base
    if prompts:
        options.sentences = [prompt.text for prompt in pool]
    with opened(folder) as marks:
        session = Session(folder, marks, pool, front_end, has_base=base is not None)
        build = partial(build_voice, recipe, cores)
        builder = Builder(session, build, out / "voice.pwv", [reading.language, recipe.base])
        website = Website(session, builder)
        server, address = _server(website, port, options.port)
        options.port = int(server.effective_port)
        options.write(folder)
        page = f"{address}{website.secret}/"
        print(f"Open {page} to record. Press Ctrl+C when you are done.")
        print(f"Takes are saved in {shlex.quote(str(folder))}.", flush=True)
        # Without a screen, Python would start a text browser in this terminal.
        if sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & {*os.environ}:
            threading.Thread(target=webbrowser.open, args=[page], daemon=True).start()
        server.run()


def _options_from_contents(folder: Path, out: Path) -> Options:
    """A folder that remembers no options goes on as its takes and their last build suggest."""
    options, texts = Options(), [take.text for take in takes_in(folder)]
    if texts and (stored := out / STORED_RECIPE).is_file():
        recipe = json.loads(stored.read_bytes())
        options.language = recipe["text"]["language"]
        if recipe["base"] and Path(recipe["base"]).is_file():
            options.base = recipe["base"]
    is_other = not is_english(options.language) if options.language else not looks_english(texts)
    if is_other and {*texts}.isdisjoint(english_prompts()):
        options.sentences = texts
    return options


def _choose_language(options: Options, language: str | None, *, has_prompts: bool) -> None:
    if language:
        if options.language and base_language(language) != base_language(options.language):
            options.sentences = []
        options.language = language
    if options.language and not (is_english(options.language) or has_prompts or options.sentences):
        raise InputError(
            f"Pulsewright's own sentences are English. For '{options.language[:40]}', give any "
            "text in that language with --prompts."
        )


def _chosen_base(options: Options, base: Path | None, folder: Path) -> Path | None:
    if base is not None or options.base is None:
        return None if base == Path("none") else base
    if not Path(options.base).is_file():
        raise InputError(
            f"{options.base}: was the base of {folder}, and is gone. Give its new place with "
            "--base, or go on without one by `--base none`."
        )
    return Path(options.base)


def _sentences(
    recipe: Recipe, prompts: Path | None, remembered: list[str]
) -> tuple[FrontEnd, list[Prompt]]:
    if prompts is None:
        text = "\n".join(remembered or english_prompts())
    else:
        text = read_user_text(prompts, _MAX_PROMPTS_MEGABYTES, None)
    lines = [line for line in text.splitlines() if line.strip()][:_LINES_THAT_TELL_THE_LANGUAGE]
    front_end = make_front_end(choose_reading(recipe.text, lines))
    if prompts is None and remembered:
        return front_end, [Prompt.of(sentence, front_end) for sentence in remembered]
    if not (pool := candidates(text, front_end)):
        raise InputError(
            f"{prompts}: has no sentence whose sounds can be told. Give plain text, with any "
            "numbers or kanji spelt out."
        )
    return front_end, pool


def _server(website: Website, port: int | None, last_port: int | None) -> tuple[Any, str]:
    if port is not None:
        return bound_server(website.app, LOOPBACK, port, "--port")
    try:
        return bound_server(website.app, LOOPBACK, last_port or _USUAL_PORT, "--port")
    except InputError:
        if last_port:
            print(
                f"Port {last_port}, which this folder had last, is taken. If takes are waiting in "
                f"the browser, they are saved when you next record with --port {last_port}.",
                file=sys.stderr,
            )
        return bound_server(website.app, LOOPBACK, 0, "--port")
