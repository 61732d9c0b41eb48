"""Read the recipe of a listening test. docs/listening.md explains the keys."""

import re
from collections.abc import Sequence
from typing import Annotated

from annotated_types import Ge, Le, Len
from pydantic import BaseModel, ConfigDict, Field

from pulsewright.apps.direction import direction_of
from pulsewright.apps.listening.kinds import KINDS, KindName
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
SAMPLE_RATES = (8000, 96000)  # These run from the telephone to the studio.
Line = Annotated[str, Len(1, 300)]
Language = Annotated[str, Field(pattern=r"^[A-Za-z]{2,3}(-[A-Za-z0-9]{1,8}){0,3}$")]
Text = Annotated[str, Len(1, 2000)]
_GAP = re.compile(r"\{(\w+)\}")


class Wording(BaseModel):
    """These are the words on the listeners' pages. `{name}` is a gap that the page fills in."""

    model_config = STRICT | ConfigDict(frozen=True)

    welcome: Text = "Welcome"
    advice: Text = (
        "Use headphones in a quiet place. "
        "Set the volume in the practice trial, and then leave it.\n"
        "Play each sample to its end, as often as you like.\n"
        "By keyboard: Tab moves on, Space plays or stops, and the arrow keys choose.\n"
        "Each answer is saved. You can stop, and go on later in the same browser."
    )
    name: Text = "Your name or participant number, if you were asked for it"
    start: Text = "Start with a practice trial"

    practice: Text = "Practice"
    practice_note: Text = "This one does not count. Trials to follow: {count}."
    trial: Text = "Trial {number} of {count}"
    play: Text = "Play {sound}"
    heard: Text = "(heard)"
    reference: Text = "the reference"
    first: Text = "A"
    second: Text = "B"
    only_sample: Text = "the sample"
    sample: Text = "sample {number}"
    rating: Text = "Rating of sample {number}"
    not_rated: Text = "not rated"
    next: Text = "Next"
    show_instructions: Text = "Instructions"
    still_to_hear: Text = "Still to hear to the end: {sounds}."
    still_to_rate: Text = "Still to rate: sample {numbers}."
    choose: Text = "Choose an answer."

    thanks: Text = "Thank you"
    completed: Text = "All your answers are saved. Your completion code is {code}."
    comment: Text = "Is there anything that you would like to tell us?"
    send_comment: Text = "Send the comment"
    comment_saved: Text = "Your comment is saved too."
    next_listener: Text = "Hand this browser to the next listener"
    send_answers: Text = "Please give your name or participant number, and send your answers."
    participant: Text = "Name or participant number"

    refused: Text = "That did not work"
    back: Text = "Back to the test"
    needs_javascript: Text = "This test needs JavaScript."
    needs_cookie: Text = "This test needs a cookie to remember how far you are. Please allow it."
    full: Text = "This test has all the listeners that it can take."
    not_started: Text = "You have not started this test yet."
    not_finished: Text = "There are trials left."
    not_played: Text = "It would not play. Check your connection, and try again."
    not_heard: Text = "Your answer is not saved yet. Play every sample to its end once more."
    not_saved: Text = "Your answer is not saved yet. Check your connection, and try again."
    not_whole: Text = "That is not a whole answer to this trial."
    too_long: Text = "Please write {count} letters at most."
    not_understood: Text = "This test has no such page, or cannot take what was sent."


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
    sample_rate: Annotated[int, Ge(SAMPLE_RATES[0]), Le(SAMPLE_RATES[1])] | None = None
    loudness_lufs: Annotated[float, Ge(-50), Le(-10)] = -26.0
    title: Line = "Listening test"
    instructions: Annotated[str, Len(1, 10000)] | None = None
    question: Line | None = None
    choices: list[Line] | None = None
    language: Language = "en"
    wording: Wording = Wording()

    @property
    def direction(self) -> str:
        """This is the direction in which most letters of the translated wording run."""
        changed = (text for key, text in self.wording if text != Wording.model_fields[key].default)
        return direction_of(_GAP.sub("", " ".join(changed)), "ltr")


def filled(text: str, **values: object) -> str:
    return _GAP.sub(lambda gap: str(values.get(gap[1], gap[0])), text)


def load_listening_recipe(name: str, settings: Sequence[str] = ()) -> ListeningRecipe:
    """Read a recipe, and give it its kind's wording wherever it has none of its own."""
    path = find_recipe(name, bundled("recipes") / "listening")
    defaults = ListeningRecipe(kind="ab").model_dump() | {"kind": None}
    tree = read_recipe(path, settings, defaults, FORMAT)
    values = tree.values
    if values["kind"] is None:
        raise InputError(f"{path}: names no kind. Write `kind:` and one of: {', '.join(KINDS)}.")
    values["kind"] = str(values["kind"]).lower()
    values["systems"], values["choices"] = as_list(values["systems"]), as_list(values["choices"])
    if isinstance(values["language"], str):
        values["language"] = values["language"].replace("_", "-")
    recipe = validated(ListeningRecipe, values, tree)
    for key, usual in Wording():
        if {*_GAP.findall(getattr(recipe.wording, key))} != {*_GAP.findall(usual)}:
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
    completed = {
        "instructions": recipe.instructions or kind.instructions,
        "question": recipe.question or kind.question,
        "choices": recipe.choices or [*kind.choices.values()],
        "checks": 0 if kind.shape == "all" else recipe.checks,  # MUSHRA has its hidden reference.
    }
    return recipe.model_copy(update=completed)
