"""A recipe file and the command line become a checked recipe with absolute paths."""

import json
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

import yaml
from pydantic import create_model

from pulsewright.base.bundled import VOICE_FILE, bundled, find_voice
from pulsewright.base.errors import InputError, suggest
from pulsewright.base.textfile import checked_encoding
from pulsewright.building.corpus.finding.layout import corpus_folder
from pulsewright.building.recipes.keytree import KeyTree
from pulsewright.building.recipes.reading import (
    STRICT,
    as_list,
    find_recipe,
    read_recipe,
    validated,
)
from pulsewright.building.workflow.comparability import under_control, with_companions
from pulsewright.building.workflow.layout import RECIPE_FILES
from pulsewright.building.workflow.outfolder import is_claimed, is_own
from pulsewright.building.workflow.recipe import (
    AUTOMATIC_BASE,
    FORMAT,
    NO_BASE,
    Recipe,
    default_values,
)
from pulsewright.speaking.excitation.registry import (
    by_preference,
    excitation_names,
    find_excitation,
)
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.text.frontend import LANGUAGE_CODE
from pulsewright.speaking.text.packs.packfile import read_pack

_FILE_KEYS = ("questions", "phone_table")


def load_recipe(
    name: str,
    settings: Sequence[str] = (),
    corpus: Path | None = None,
    out: Path | None = None,
    base: str | os.PathLike[str] | None = None,
    swept: tuple[str, str] | None = None,
) -> Recipe:
    """Load a YAML file or a bundled recipe, with `settings` of the form `KEY=VALUE` over it.

    `swept` is a sweep's key and one of its values. An excitation whose setting it is gets built.
    """
    path = find_recipe(name, bundled("recipes"))
    tree = read_recipe(path, [*map(_in_full, settings)], default_values(), FORMAT)
    for key, place in (("corpus", corpus), ("out", out), ("base", base)):
        if place is not None:
            tree.put((key,), os.fspath(place), f"--{key}")
    if swept:
        _vary(tree, *swept)
    return _checked(tree, path)


def recipe_text(recipe: Recipe) -> str:
    """Return YAML with every key. It names no `out`, so that a copy never builds in this one."""
    heading = "# This is the full recipe of the build in this folder.\n"
    values = recipe.model_dump(mode="json") | {"out": None, "base": recipe.base_name}
    return heading + yaml.safe_dump(values, sort_keys=False)


def built_recipe(out: Path) -> Recipe:
    """Return the recipe of the build in `out`, whether or not the files that it names are there."""
    for path in filter(is_own, (out / name for name in RECIPE_FILES)):
        recipe = _validated(read_recipe(path, [], default_values(), FORMAT))
        return recipe.model_copy(update={"out": str(out)})
    raise InputError(f"{out}: has no recipe.yaml as a build wrote it. Run its build again.")


def _in_full(setting: str) -> str:
    """An excitation's setting may be given without `excitation_settings.` before it."""
    name = setting.strip().partition("=")[0].partition(".")[0]
    is_short = name in excitation_names() and name not in Recipe.model_fields
    return f"excitation_settings.{setting.strip()}" if is_short else setting


def _vary(tree: KeyTree, key: str, value: str) -> None:
    words = tuple(_in_full(key).split("."))
    tree.apply(value, f"--sweep {key}={value}", words)
    if words[0] == "excitation_settings" and len(words) > 1:
        wanted = as_list(tree.values["excitations"] or [])
        tree.values["excitations"] = [*wanted, words[1]]


def recipe_from_config(config: Mapping[str, Any], files: Sequence[Path]) -> Recipe:
    """Return the recipe in Snakemake's `config`, which it read from `files`."""
    tree = KeyTree(default_values())
    source = Path(files[-1]) if files else Path("--config")
    tree.apply(json.dumps(config, default=str, ensure_ascii=False), str(source))
    return _checked(tree, source)


def _checked(tree: KeyTree, source: Path) -> Recipe:
    if tree.values["out"] is None and source.name in RECIPE_FILES and is_claimed(source.parent):
        tree.values["out"] = str(source.parent)
    return _with_absolute_paths(_validated(tree), tree, source.parent)


def _validated(tree: KeyTree) -> Recipe:
    if tree.values["base"] == NO_BASE:
        tree.values["base"] = None
    _choose_excitations(tree)
    for name, given in tree.values["excitation_settings"].items():
        key = ("excitation_settings", name)
        holder = create_model("Holder", __config__=STRICT, it=(find_excitation(name).Settings, ...))
        settings: Any = dict(validated(holder, {"it": given}, tree, key))["it"]
        given.update(asdict(settings))
    recipe = under_control(validated(Recipe, tree.values, tree), tree)
    for dotted, problem in _conflicts(recipe):
        raise InputError(f"{tree.place(tuple(dotted.split('.')))}: {problem}")
    return recipe


def _choose_excitations(tree: KeyTree) -> None:
    known, wanted = excitation_names(), as_list(tree.values["excitations"] or [])
    chosen = known if "all" in wanted else list(dict.fromkeys(wanted))
    for name in wanted:
        if name not in (*known, "all"):
            where = tree.place(("excitations",))
            raise InputError(f"{where}: there is no excitation '{name}'. {suggest(name, known)}")
    tree.values["excitations"] = with_companions(chosen)
    if chosen and tree.values["default_excitation"] is None:
        tree.values["default_excitation"] = [*by_preference(chosen), *chosen][0]


def _conflicts(recipe: Recipe) -> Iterator[tuple[str, str]]:
    """Yield the key and the problem of each value that the schema allows and a build cannot use."""
    if (default := recipe.default_excitation) not in recipe.excitations:
        cure = f"Choose from: {', '.join(recipe.excitations)}."
        yield "default_excitation", f"'{default}' is not among the excitations to build. {cure}"
    if SPECTRUM not in recipe.weights:
        problem = f"{SPECTRUM} must steer the alignment. Give it a weight above 0."
        yield f"streams.{SPECTRUM}.weight", problem
    if (language := recipe.text.language) and not LANGUAGE_CODE.fullmatch(language):
        cure = "Use one like `de`, `yue` or `pt-BR`."
        yield "text.language", f"'{language[:40]}' is no language code. {cure}"
    if recipe.text.encoding:
        try:
            checked_encoding(recipe.text.encoding)
        except InputError as error:
            yield "text.encoding", str(error)
    pitch = recipe.features.lf0
    if pitch.floor_hz and pitch.ceiling_hz and pitch.ceiling_hz < 1.5 * pitch.floor_hz:
        problem = "the pitch range is too narrow. Allow 1.5 times floor_hz or more."
        yield "features.lf0.ceiling_hz", problem


def _with_absolute_paths(recipe: Recipe, tree: KeyTree, recipe_folder: Path) -> Recipe:
    if recipe.corpus is None:
        raise InputError("The recipe names no corpus. Give one with --corpus DIR.")
    given = Path(recipe.corpus).expanduser().resolve()
    corpus = corpus_folder(given)
    out = Path(recipe.out or Path("work", corpus.name)).expanduser().resolve()

    def located(name: str | None, *key: str) -> str | None:
        if name is None:
            return None
        for folder in (Path(), recipe_folder, corpus):
            if (place := folder / Path(name).expanduser()).is_file():
                return str(place.resolve())
        if key == ("base",) and find_voice(name) == VOICE_FILE:
            return str(VOICE_FILE)
        raise InputError(
            f"{tree.place(key)}: there is no file '{name}' here, beside the recipe or in the "
            "corpus. Check the path."
        )

    files = {key: located(getattr(recipe, key), key) for key in _FILE_KEYS}
    if recipe.base != AUTOMATIC_BASE:
        files["base"] = located(recipe.base, "base")
    lexicon, pack = (located(getattr(recipe.text, key), "text", key) for key in ("lexicon", "pack"))
    text = replace(recipe.text, lexicon=lexicon, pack=pack)
    if pack:
        text = replace(
            text, language=text.language or read_pack(Path(pack), text.encoding).language
        )
    named = str(given) if given != corpus else recipe.table.file
    # Another corpus's `metadata.csv` may lie in the current folder, so this one's comes first.
    if named and (corpus / named).is_file():
        named = str(corpus / named)
    table = replace(recipe.table, file=located(named, "table", "file"))
    paths = {"corpus": str(corpus), "out": str(out), "text": text, "table": table}
    return recipe.model_copy(update=paths | files)
