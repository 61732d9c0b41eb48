"""A listening test's recipe. docs/listening.md explains the keys."""

from collections.abc import Sequence
from typing import Annotated

from annotated_types import Ge, Le, Len
from pydantic import BaseModel, ConfigDict, StringConstraints

from pulsewright.apps.listening.kinds import KINDS, KindName
from pulsewright.apps.listening.wording import Wording, direction, gaps_in
from pulsewright.base.bundled import bundled
from pulsewright.base.errors import InputError
from pulsewright.building.recipes.reading import (
    STRICT,
    as_list,
    find_recipe,
    read_recipe,
    validated,
)

FORMAT = 2
Line = Annotated[str, Len(1, 300)]


class ListeningRecipe(BaseModel):
    model_config = STRICT | ConfigDict(frozen=True)

    format: Annotated[int, Ge(1), Le(FORMAT)] = 1
    kind: KindName
    systems: Annotated[list[Line], Len(1)] | None = None
    sentences: Annotated[int, Ge(1), Le(1000)] = 10
    max_trials: Annotated[int, Ge(2), Le(1000)] = 60
    both_orders: bool = False
    null_pairs: Annotated[int, Ge(0), Le(100)] = 0
    checks: Annotated[int, Ge(0), Le(100)] = 2
    allowed_failures: Annotated[int, Ge(0), Le(100)] = 0
    seed: Annotated[int, Ge(0), Le(2**63)] = 0
    sample_rate: Annotated[int, Ge(8000), Le(96000)] | None = None
    loudness_lufs: Annotated[float, Ge(-50), Le(-10)] = -26.0
    title: Line = "Listening test"
    instructions: Annotated[str, Len(1, 10000)] | None = None
    question: Line | None = None
    choices: list[Line] | None = None
    language: Annotated[
        str, StringConstraints(pattern=r"^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8}){0,3}$")
    ] = "en"
    wording: Wording = Wording()

    @property
    def direction(self) -> str:
        """Of the page as a whole. A text that was left in English keeps its own."""
        usual = Wording().model_dump()
        changed = [text for key, text in self.wording if text != usual[key]]
        return direction(changed)


def load_listening_recipe(name: str, settings: Sequence[str] = ()) -> ListeningRecipe:
    """With its kind's wording wherever it has none of its own."""
    path = find_recipe(name, bundled("recipes") / "listening")
    defaults = ListeningRecipe(kind="ab").model_dump() | {"kind": None}
    tree = read_recipe(path, settings, defaults, FORMAT)
    if tree.values["kind"] is None:
        raise InputError(f"{path}: names no kind. Write `kind:` and one of: {', '.join(KINDS)}.")
    for key in ("systems", "choices"):
        tree.values[key] = as_list(tree.values[key])
    if isinstance(tree.values["kind"], str):
        tree.values["kind"] = tree.values["kind"].lower()
    if isinstance(tree.values["language"], str):
        tree.values["language"] = tree.values["language"].replace("_", "-")
    recipe = validated(ListeningRecipe, tree.values, tree)
    for key, usual in Wording():
        if gaps_in(getattr(recipe.wording, key)) != gaps_in(usual):
            raise InputError(
                f"{tree.place(('wording', key))}: 'wording.{key}' must have the same gaps in "
                f"braces as the usual text, untranslated: {usual!r}"
            )
    kind = KINDS[recipe.kind]
    for key in ("both_orders", "null_pairs"):
        if getattr(recipe, key) and kind.shape != "pair":
            where = tree.place((key,))
            raise InputError(f"{where}: a {recipe.kind} test has no pairs. Remove '{key}'.")
    if recipe.choices is not None and len(recipe.choices) != len(kind.choices):
        raise InputError(
            f"{tree.place(('choices',))}: give {len(kind.choices)} choices, in place of: "
            f"{', '.join(kind.choices.values())}."
        )
    filled = {
        "instructions": recipe.instructions or kind.instructions,
        "question": recipe.question or kind.question,
        "choices": recipe.choices or [*kind.choices.values()],
        # The hidden reference makes every trial a check.
        "checks": 0 if kind.shape == "all" else recipe.checks,
    }
    return recipe.model_copy(update=filled)
