"""There are five kinds of test, which differ in what a trial holds and what may be answered."""

from dataclasses import dataclass
from typing import Literal

KindName = Literal["ab", "ccr", "similarity", "mos", "mushra"]
NATURAL = "natural"
ANCHORS = ("anchor", "anchor-7khz")
DEGRADED = "degraded"  # This is the plainly bad sample of an attention check.


@dataclass(frozen=True)
class Kind:
    """A trial presents a pair of systems, a single one or all of them, as `shape` says.

    In a pair, a choice above 0 favours B. With all systems, the choices are a slider's bands.
    """

    title: str
    shape: Literal["pair", "single", "all"]
    question: str
    instructions: str
    choices: dict[int, str]
    has_reference: bool = False

    @property
    def fewest_systems(self) -> int:
        return 2 if self.shape == "pair" else 1

    @property
    def values(self) -> range:
        return range(min(self.choices), 1 + (100 if self.shape == "all" else max(self.choices)))


_SIDES = {-1: "A", 0: "No preference", 1: "B"}
KINDS = {
    "ab": Kind(
        "AB preference",
        "pair",
        "Which sample sounds better?",
        "You will hear the same sentence twice. Choose the sample that sounds better, or say "
        "that you have no preference.",
        _SIDES,
    ),
    "ccr": Kind(
        "Comparison category rating",
        "pair",
        "How is the quality of B, compared with A?",
        "You will hear the same sentence twice. Say how the quality of the second sample, B, "
        "compares with that of the first, A.",
        {3: "Much better", 2: "Better", 1: "Slightly better", 0: "About the same"}
        | {-1: "Slightly worse", -2: "Worse", -3: "Much worse"},
    ),
    "similarity": Kind(
        "Speaker similarity",
        "pair",
        "Which sample sounds more like the speaker in the reference?",
        "You will hear a reference and two samples. Choose the sample that sounds more like the "
        "person in the reference, or say that you have no preference.",
        _SIDES,
        has_reference=True,
    ),
    "mos": Kind(
        "Mean opinion score",
        "single",
        "How natural does the sample sound?",
        "You will hear one sample at a time. Say how natural it sounds.",
        {5: "Completely natural", 4: "Mostly natural", 3: "Equally natural and unnatural"}
        | {2: "Mostly unnatural", 1: "Completely unnatural"},
    ),
    "mushra": Kind(
        "MUSHRA",
        "all",
        "How good is each sample, compared with the reference?",
        "You will hear a reference and several samples of the same sentence. Rate each sample "
        "from 0 to 100. One of them is the reference itself: give it 100.",
        {0: "Bad", 20: "Poor", 40: "Fair", 60: "Good", 80: "Excellent"},
        has_reference=True,
    ),
}
