"""A recipe's excitations are made fit to compare, in the ways that each of them declares."""

import json
from dataclasses import asdict

from pulsewright.base.errors import InputError
from pulsewright.building.recipes.keytree import KeyTree
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.speaking.excitation.registry import find_excitation


def with_companions(names: list[str]) -> list[str]:
    """Put after each excitation those that must be scored beside it."""
    groups = ([name, *find_excitation(name).companions] for name in names)
    return list(dict.fromkeys(name for group in groups for name in group))


def under_control(recipe: Recipe, tree: KeyTree) -> Recipe:
    """Give each excitation its `controlled_settings` if the recipe asks, and refuse any others."""
    if not recipe.controlled:
        return recipe
    settings = dict(recipe.excitation_settings)
    for name in recipe.excitations:
        kind = find_excitation(name)
        wanted, defaults = kind.controlled_settings or {}, asdict(kind.Settings())
        for key, value in wanted.items():
            given, where = settings[name][key], ("excitation_settings", name, key)
            if given != value and (given != defaults[key] or _is_insisted_on(where, tree)):
                raise InputError(
                    f"{tree.place(where)}: '{'.'.join(where)}' cannot be {json.dumps(given)} with "
                    f"`controlled: true`, which makes it {json.dumps(value)} so that all "
                    "excitations have one filter and enhancement. Leave out one of the two."
                )
        settings[name] = {**settings[name], **wanted}
    return recipe.model_copy(update={"excitation_settings": settings})


def _is_insisted_on(key: tuple[str, ...], tree: KeyTree) -> bool:
    """A build's own recipe file lists every default, and an option may control it all the same."""
    own, control = (tree.place(each).startswith("--") for each in (key, ("controlled",)))
    return tree.place(key) != tree.place(()) and (own or not control)
