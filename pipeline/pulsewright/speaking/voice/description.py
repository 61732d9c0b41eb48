"""A report says of each excitation what it is: its paper, its departures and what shapes it."""

from dataclasses import dataclass

from pulsewright.speaking.excitation.departures import VoiceFacts
from pulsewright.speaking.excitation.registry import learners_of, make_excitation
from pulsewright.speaking.voice.data import VoiceData, refused_if_damaged

_VARIANCE_IN_WORDS = {
    "scale": "scaled variance",
    "global": "global variance",
    "postfilter": "a postfilter of {:g}",
    "none": "no restored variance",
}


@dataclass(frozen=True)
class Description:
    paper: str | None
    departures: list[str]
    filter: str
    enhancement: str
    is_controlled: bool
    """It speaks through the mel-cepstral filter, and only the voice's variance enhances it."""

    @property
    def chain(self) -> str:
        """Controlled systems with the same chain differ only in their excitation."""
        return f"{self.filter}, with {self.enhancement}"


def describe(voice: VoiceData, name: str, *, is_copy: bool = False) -> Description:
    """Describe one of a voice's excitations, as it speaks by default or in copy synthesis."""
    method, generation = voice.excitation(name), voice.generation
    facts = VoiceFacts(
        voice.arrays_for(name),
        _inherited_departures(voice, name),
        generation,
        has_ensembles=any(stream.ensemble for stream in voice.model.streams.values()),
        is_adapted=bool(voice.bases),
        training=voice.training,
        is_copy=is_copy,
    )
    restored = _VARIANCE_IN_WORDS[generation.variance].format(generation.postfilter_strength)
    # The voice restores the variance of the mel-cepstra, which an excitation need not use.
    steps = [restored if method.uses_mcep else None, method.own_enhancement(generation.variance)]
    enhancement = "" if is_copy else " and ".join(filter(None, steps))
    return Description(
        method.paper,
        method.departures_in(facts),
        method.filter_name(),
        enhancement or "no enhancement",
        method.is_controlled(),
    )


def _inherited_departures(voice: VoiceData, name: str) -> list[str]:
    settings = voice.excitations | (voice.training.settings if voice.training else {})
    bases = [each for each in learners_of(name) if each != name and each in settings]
    with refused_if_damaged(voice.file_name):
        methods = [make_excitation(each, settings[each], voice.sample_rate) for each in bases]
        return [line for method in reversed(methods) for line in method.learning_departures()]
