"""A sweep builds a recipe with several values of one key, and scores each on the dev sentences."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.evaluation.scores import LONGEST_SECONDS
from pulsewright.building.workflow.learners import features_of
from pulsewright.building.workflow.recipe import Recipe

FORMAT = 1
# A value becomes part of a folder's name, which a cluster hands to a shell.
_VALUE = re.compile(r"[\w.+-]{1,80}", re.ASCII)
_KEY = re.compile(r"[\w.-]{1,120}", re.ASCII)
_OTHER_SENTENCES = "its variants would have different sentences. Build each, and use `compare`"
_WHY_NOT = {
    **dict.fromkeys(("corpus", "piper_voices", "speaker", "score_on"), _OTHER_SENTENCES),
    **dict.fromkeys(("format", "out", "default_excitation"), "it changes no sample. Sweep another"),
}


@dataclass(frozen=True)
class Sweep:
    key: str
    out: Path
    variants: dict[str, Recipe]
    """This has the recipe of each value. Its folder is `KEY=VALUE`, under `out`."""

    @property
    def folders(self) -> list[str]:
        return [recipe.out_path.name for recipe in self.variants.values()]

    def to_json(self) -> dict[str, object]:
        return {"format": FORMAT, "key": self.key, "variants": self.folders}


def parse_sweep(given: Sequence[str]) -> tuple[str, list[str]]:
    """Return the key and the values of the one `KEY=A,B,C` that is given."""
    if len(given) != 1:
        raise InputError("--sweep takes one key. Sweep the keys one after another.")
    key, _, values = given[0].partition("=")
    return key.strip(), [value.strip() for value in values.split(",")]


def load_sweep(key: str, values: Sequence[str], load: Callable[..., Recipe]) -> Sweep:
    """Check a sweep. `load` is `load_recipe` with all its arguments but `swept` already given."""
    _check_words(key, values)
    recipes: dict[str, Recipe] = {}
    for value in values:
        recipe = load(swept=(key, value)).model_copy(update={"score_on": "dev"})
        features_of(recipe)  # It refuses an excitation that needs an unknown stream.
        for other, earlier in recipes.items():
            # Some file systems take names that differ only in case for the same folder.
            if recipe == earlier or value.lower() == other.lower():
                raise InputError(f"--sweep {key}: '{value}' repeats '{other}'. Give each once.")
        recipes[value] = recipe
    out = recipes[values[0]].out_path
    for value, recipe in recipes.items():
        recipes[value] = recipe.model_copy(update={"out": str(out / f"{key}={value}")})
    return Sweep(key, out, recipes)


def require_comparable(manifest: Manifest) -> None:
    if sum(entry.seconds <= LONGEST_SECONDS for entry in manifest.part("dev")) < 2:
        raise InputError(
            f"{manifest.folder}: has fewer than 2 dev sentences of up to {LONGEST_SECONDS} s, so "
            "a sweep can compare nothing. List more in etc/dev.txt."
        )


def _check_words(key: str, values: Sequence[str]) -> None:
    if not _KEY.fullmatch(key):
        raise InputError(f"--sweep: {key[:60]!r} is no key. Write KEY=A,B,C.")
    if key in _WHY_NOT:
        raise InputError(f"--sweep {key}: this key cannot be swept, since {_WHY_NOT[key]}.")
    if len(values) < 2:
        raise InputError(
            f"--sweep {key}: needs two values or more. Write {key}=A,B,C, or --set one."
        )
    for value in values:
        if not _VALUE.fullmatch(value) or value.endswith("."):
            raise InputError(
                f"--sweep {key}: {value[:60]!r} cannot be a value, since it names a folder. Use "
                "only letters, digits and . _ + -. Put a file in the current folder or beside the "
                "recipe, and give its name alone."
            )
