"""The settings with which the training jobs estimate models are derived from the recipe here."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.speaking.model.streams import HARMONICS, PITCH, SOURCE, SPECTRUM

if TYPE_CHECKING:  # The jobs use these values, and need not import the recipe's schema.
    from pulsewright.building.workflow.plan import Plan

# Trees over letters must learn the spelling rules as well as the sounds, and need room for both.
_GRAPHEME_MDL_SHARE = 0.2
# Ensembles for these add 3 MB to a voice, and nothing that can be measured in its speech.
_SINGLE_TREE_STREAMS = (SOURCE, HARMONICS)


@dataclass(frozen=True)
class Estimation:
    weights: dict[str, float]
    floor_share: float
    reach_ms: int
    rounds: int


@dataclass(frozen=True)
class StreamTraining:
    name: str
    trees: TreeSettings
    floor_share: float
    ensembles: dict[str, int]
    """This has the trees for each state in the ensembles of the `means` and of the `voicing`."""
    generation_rounds: int


def estimation(plan: "Plan", rounds: int) -> Estimation:
    training = plan.recipe.training
    return Estimation(plan.recipe.weights, training.variance_floor, training.reach_ms, rounds)


def tree_settings(plan: "Plan", name: str) -> TreeSettings:
    if name == DURATIONS:
        return plan.recipe.durations
    settings, reading = plan.recipe.streams[name].tree, plan.manifest.reading
    if name == SPECTRUM and reading and reading.front_end == "graphemes":
        return replace(settings, mdl_factor=settings.mdl_factor * _GRAPHEME_MDL_SHARE)
    return settings


def stream_training(plan: "Plan", name: str) -> StreamTraining:
    recipe = plan.recipe
    size = recipe.ensemble.size * (2 if name in (PITCH, DURATIONS) else 1)
    if recipe.base:
        size = max(size, 1)
    parts = ["means", "voicing"] if name == PITCH else ["means"]
    ensembles = dict.fromkeys(parts, size) if size and name not in _SINGLE_TREE_STREAMS else {}
    floor_share, rounds = recipe.training.variance_floor, recipe.ensemble.generation_rounds
    return StreamTraining(name, tree_settings(plan, name), floor_share, ensembles, rounds)
