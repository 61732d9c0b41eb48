"""An excitation works out from these facts how it departs from its paper."""

from collections.abc import Mapping

from pulsewright.base.arrays import Arrays
from pulsewright.base.records import frozen
from pulsewright.speaking.model.generation import GenerationSettings


def those_that_hold(claims: Mapping[str, object]) -> list[str]:
    """Return the sentences whose conditions are true."""
    return [sentence for sentence, condition in claims.items() if condition]


@frozen
class Training:
    """A voice stores these choices of its recipe, which its arrays do not show."""

    envelope: str
    steering: tuple[str, ...]
    """These streams had a say in the alignment."""
    settings: dict[str, dict[str, object]]
    """These are the settings of each excitation that learned, whether or not it is offered."""


@frozen
class VoiceFacts:
    """These describe the voice in which an excitation speaks."""

    learned: Arrays
    inherited: list[str]
    """These are the `learning_departures` of the excitations that it builds on."""
    generation: GenerationSettings
    has_ensembles: bool
    is_adapted: bool
    training: Training | None
    """A voice from an earlier release lacks this."""
    is_copy: bool
    """It speaks a recording's own parameters, so how the voice predicts makes no difference."""

    def departures_from_hts(self) -> list[str]:
        """Say how the voice's model differs from one that HTS trains on one speaker."""
        if self.is_copy:
            return []
        return those_that_hold(
            {
                "Ensembles of trees predict the means, not single trees.": self.has_ensembles,
                "The model is adapted from another voice.": self.is_adapted,
                "Questions are given a final rise.": self.generation.question_rise,
                "The voice is too old to say how it was trained.": self.training is None,
            }
        )
