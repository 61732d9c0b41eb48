"""A timing says when a word, a phone, a state or a mark is heard."""

from pulsewright.base.records import frozen


@frozen
class Timing:
    """The times are in seconds from the start of the whole speech."""

    text: str
    start: float
    end: float


@frozen
class WordTiming(Timing):
    span: tuple[int, int]
    """These are the word's first character in the given text, and the one after its last."""
    written: str
    """This has the punctuation and the space around the word, so that words join into sentences."""


def state_label(label: str, state: int) -> str:
    """Name a state as HTS does, which counts the first that has frames as the second."""
    return f"{label}[{state + 2}]"
