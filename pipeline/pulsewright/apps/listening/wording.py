"""The words on the listeners' pages, apart from those that each kind of test has."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Annotated

from annotated_types import Len
from pydantic import BaseModel, ConfigDict

from pulsewright.building.recipes.reading import STRICT

Text = Annotated[str, Len(1, 2000)]
_VOTES = {"L": -1, "R": 1, "AL": 1}
_GAP = re.compile(r"\{(\w+)\}")


class Wording(BaseModel):
    """`{name}` is a gap that the page fills in."""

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


def gaps_in(text: str) -> list[str]:
    return sorted({*_GAP.findall(text)})


def filled(text: str, **values: object) -> str:
    return _GAP.sub(lambda gap: str(values.get(gap[1], gap[0])), text)


def direction(texts: Iterable[str]) -> str:
    """That of most of these texts, each of which goes by its first letter."""
    kinds = (map(unicodedata.bidirectional, _GAP.sub("", text)) for text in texts)
    votes = (next(filter(None, map(_VOTES.get, each)), 0) for each in kinds)
    return "rtl" if sum(votes) > 0 else "ltr"
