"""State what a reader must know of a system, wherever its scores appear."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from statistics import mode

from pulsewright.building.evaluation.origins import voice_origin
from pulsewright.speaking.excitation.registry import find_excitation
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.description import describe

COPY = "-copy"  # This follows an excitation's name to name its copy synthesis.


@dataclass(frozen=True)
class SystemFacts:
    """docs/report.md describes each field. `split` is None for sentences from no corpus."""

    voice: str
    voice_digest: str
    excitation: str
    copy_synthesis: bool
    split: str | None
    filter: str
    enhancement: str
    has_common_filter: bool
    can_be_controlled: bool
    paper: str | None
    departures: list[str]


def excitation_of(system: str, voice: VoiceData) -> str:
    return system if system in voice.excitations else system.removesuffix(COPY)


def facts_of(
    path: Path, voice: VoiceData, systems: list[str], split: str | None
) -> dict[str, SystemFacts]:
    """Describe these systems of the voice at `path`. A build's voice is named after its folder."""
    name = path.parent.resolve().name if path.name == "voice.pwv" else path.stem
    origin, facts = voice_origin(path), {}
    for system in systems:
        excitation = excitation_of(system, voice)
        described = describe(voice, excitation, is_copy=system != excitation)
        facts[system] = SystemFacts(
            voice=name.encode(errors="replace").decode(),
            voice_digest=origin,
            excitation=excitation,
            copy_synthesis=system != excitation,
            split=split,
            filter=described.filter,
            enhancement=described.enhancement,
            has_common_filter=described.is_controlled,
            can_be_controlled=find_excitation(excitation).controlled_settings is not None,
            paper=described.paper,
            departures=described.departures,
        )
    return facts


def is_controlled(*systems: SystemFacts | None) -> bool:
    """Tell whether the systems are known to have the same filter and enhancement."""
    # A filter of an excitation's own is the same only in that excitation.
    filters = {(it.filter, it.has_common_filter or it.excitation) for it in systems if it}
    # Copy synthesis needs no enhancement, since no model has smoothed its parameters.
    enhancements = {it.enhancement for it in systems if it and not it.copy_synthesis}
    return all(systems) and len(filters) == 1 and len(enhancements) <= 1


def split_of(systems: Mapping[str, SystemFacts | None]) -> str | None:
    """Name the split that the sentences are in. Two builds may have them in different ones."""
    splits = {each.split for each in systems.values() if each and each.split}
    return " and ".join(sorted(splits)) or None


def conditions(systems: Mapping[str, SystemFacts | None]) -> list[str]:
    """Say which sentences these systems spoke, and whether a comparison of them is controlled."""
    known = {name: each for name, each in systems.items() if each}
    remarks = []
    if split := split_of(systems):
        remarks.append(f"The sentences are from the {split} split.")
    if len(systems) > 1:
        remarks.append(_control(systems))
    if copies := [name for name, each in known.items() if each.copy_synthesis]:
        remarks.append(
            "Copy synthesis is made from each recording's own parameters, with nothing predicted "
            f"or enhanced: {', '.join(copies)}."
        )
    return remarks


def _control(systems: Mapping[str, SystemFacts | None]) -> str:
    if is_controlled(*systems.values()):
        return "The comparison is controlled: all systems have the same filter and enhancement."
    spoken = (each for each in systems.values() if each and not each.copy_synthesis)
    common = [each.enhancement for each in spoken if each.has_common_filter]
    names: dict[str, list[str]] = {}
    for name, facts in systems.items():
        if not facts:
            words = "Nothing is known of the filter of {}."
        elif not facts.can_be_controlled:
            words = "These cannot take the common filter and enhancement: {}."
        elif not facts.has_common_filter:
            words = "These need 'controlled: true' to take the common filter and enhancement: {}."
        elif facts.copy_synthesis or facts.enhancement == mode(common):
            words = "These have the common filter and enhancement: {}."
        else:
            words = "These have the common filter, but another enhancement: {}."
        names.setdefault(words, []).append(name)
    parts = (words.format(", ".join(alike)) for words, alike in names.items())
    return " ".join(["The comparison is not controlled.", *parts])


def departure_lines(systems: Mapping[str, SystemFacts | None]) -> list[str]:
    """Say how each system departs from its paper. Those that do so alike share a line."""
    names: dict[str, list[str]] = {}
    for name, facts in systems.items():
        if facts and facts.departures:
            words = f"from {facts.paper or 'its method'}: {' '.join(facts.departures)}"
            names.setdefault(words, []).append(name)
    return [f"Departures of {', '.join(alike)} {words}" for words, alike in names.items()]
