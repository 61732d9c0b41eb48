"""The command's options, and those that the folder remembers, decide what is read and built."""

import json
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from pulsewright.apps.recorder.memory import Options, read_options
from pulsewright.apps.recorder.prompts import Prompt, candidates
from pulsewright.base.errors import InputError
from pulsewright.base.textfile import read_text
from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.building.training.adaptation.base import open_base
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.speaking.excitation.registry import by_preference, excitation_names
from pulsewright.speaking.text.frontend import FrontEnd, choose_reading, make_front_end
from pulsewright.speaking.text.languages import base_language, is_english
from pulsewright.speaking.voice.pwv import read_voice

# The longest of books fits, and a few pages of it are enough to tell its language.
_MAX_PROMPTS_MEGABYTES, _LINES_THAT_TELL_THE_LANGUAGE = 20, 500
# These are easy to say, and have every phone of English several times (docs/recording.md).
_OPENING_FILE = "first-prompts.txt"


class Setup(NamedTuple):
    """The speaker reads sentences from `pool` into `folder`, which is to remember `options`."""

    folder: Path
    options: Options
    recipe: Recipe
    front_end: FrontEnd
    pool: list[Prompt]
    opening: list[str]
    """These sentences of the pool come first, in this order."""


def set_up(folder: Path, language: str | None, prompts: Path | None, base: str | None) -> Setup:
    """Check the options, and write nothing. One that is given replaces the remembered one."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file. Name a folder for the recordings.")
    folder = folder.expanduser().resolve()
    last = read_options(folder, out := Path(f"{folder}-voice"))
    language = language or last.language
    is_new_language = last.language and base_language(language) != base_language(last.language)
    remembered = [] if prompts or is_new_language else last.sentences
    if language and not (is_english(language) or prompts or remembered):
        raise InputError(
            f"Pulsewright's own sentences are English. For '{language[:40]}', give any "
            "text in that language with --prompts."
        )
    if not base and (was := Path(last.base or "")).is_absolute() and not was.is_file():
        raise InputError(
            f"{was}: was the base of {folder}, and is gone. Give its new place with "
            "--base, or go on without one by `--base none`."
        )
    excitation = by_preference(excitation_names())[0]
    settings = [f"excitations={excitation}", f"text.language={json.dumps(language)}"]
    # The page's build has no report, and so nothing to hold a take out for.
    recipe = load_recipe("default", [*settings, "hold_out=false"], folder, out, base or last.base)
    opening = [] if prompts or remembered else english_prompts(_OPENING_FILE)
    front_end, pool = _sentences(recipe, prompts, remembered, opening)
    reading = front_end.reading
    if named := recipe.as_corpus().base:
        open_base(named, Counter(p for each in pool for p in each.phones), reading)
    sentences = [prompt.text for prompt in pool] if prompts else remembered
    options = Options(language=language, base=recipe.base_name, port=last.port, sentences=sentences)
    # A few takes might not show their language as the whole text does.
    text = replace(recipe.text, front_end=reading.front_end, language=reading.language)
    return Setup(
        folder, options, recipe.model_copy(update={"text": text}), front_end, pool, opening
    )


def _sentences(
    recipe: Recipe, prompts: Path | None, remembered: list[str], opening: list[str]
) -> tuple[FrontEnd, list[Prompt]]:
    if prompts is None:
        text = "\n".join(remembered or [*opening, *english_prompts()])
    else:
        text = read_text(prompts, _MAX_PROMPTS_MEGABYTES, None)
    lines = [line for line in text.splitlines() if line.strip()][:_LINES_THAT_TELL_THE_LANGUAGE]
    base = read_voice(named).reading if (named := recipe.as_corpus().base) else None
    front_end = make_front_end(choose_reading(recipe.text, lines, base))
    pool = [Prompt.of(each, front_end) for each in remembered] or candidates(text, front_end)
    if not pool:
        raise InputError(
            f"{prompts}: has no sentence whose sounds can be told. Give plain text, with any "
            "numbers or kanji spelt out."
        )
    return front_end, pool
