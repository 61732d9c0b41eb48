"""A recipe's excitations decide which features a build extracts, and what it learns from them."""

from typing import Any

from pulsewright.base.errors import InputError, suggest
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.speaking.excitation.departures import Training
from pulsewright.speaking.excitation.registry import find_excitation, learners_of
from pulsewright.speaking.model.streams import NOT_STREAMS, PHONES, PITCH, SPECTRUM


def learners_in(recipe: Recipe) -> list[str]:
    """Return the excitations that must learn something for the recipe's to speak."""
    return list(dict.fromkeys(name for each in recipe.excitations for name in learners_of(each)))


def training_of(recipe: Recipe) -> Training:
    """Return what a voice must store of its recipe to tell its departures from the papers."""
    settings = {name: recipe.excitation_settings[name] for name in learners_in(recipe)}
    return Training(recipe.features.mcep.envelope, tuple(recipe.weights), settings)


def needs_of(recipe: Recipe, excitation: str) -> list[str]:
    """Return the features that must be extracted for one excitation."""
    needs, known = find_excitation(excitation).needs, [*recipe.streams, *NOT_STREAMS]
    for name in set(needs).difference(known):
        raise InputError(
            f"'{excitation}' needs an unknown stream, '{name}'. {suggest(name, known)}"
        )
    return [name for name in dict.fromkeys([SPECTRUM, PITCH, *needs]) if name != PHONES]


def features_of(recipe: Recipe) -> list[str]:
    """Return all the features that a build extracts, with those that steer the alignment first."""
    excitations = (*recipe.excitations, *learners_in(recipe))
    needed = (name for each in excitations for name in needs_of(recipe, each))
    return list(dict.fromkeys([*recipe.weights, *needed]))


def learning_settings(recipe: Recipe, learner: str, step: str) -> dict[str, Any]:
    """Return the settings that the step `gather` or `fit` of a learner depends on."""
    first, settings = find_excitation(learner).first_used_in, recipe.excitation_settings[learner]
    return {key: settings[key] for key in settings if first.get(key, "gather") in ("gather", step)}
