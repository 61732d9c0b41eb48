"""Excitations are found by name, and asked for what they declare."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from pulsewright.base.errors import InputError
from pulsewright.base.plugins import all_plugins, bundled_plugins, find_plugin
from pulsewright.speaking.excitation.interface import Excitation


def excitation_names() -> list[str]:
    return [*all_plugins("excitations")]


def find_excitation(name: str) -> type[Excitation]:
    return find_plugin("excitations", name)


def make_excitation(name: str, settings: Mapping[str, Any], sample_rate: int) -> Excitation:
    kind = find_excitation(name)
    return kind(kind.Settings(**settings), sample_rate)


def make_trainer(name: str, settings: Mapping[str, Any], sample_rate: int) -> Excitation:
    """Make the object that learns. It is of a subclass if the light install leaves that out."""
    kind = find_plugin("trainers" if name in bundled_plugins("trainers") else "excitations", name)
    return kind(kind.Settings(**settings), sample_rate)


def installed(names: Iterable[str]) -> dict[str, type[Excitation]]:
    """Find those that can be loaded. A voice that has others still speaks with these."""
    found = {}
    for name in names:
        with suppress(InputError):
            found[name] = find_excitation(name)
    return found


def by_preference(names: Iterable[str]) -> list[str]:
    """Sort the installed ones, with the best default first. docs/benchmarks.md has the reasons."""
    kinds = installed(names)
    return sorted(kinds, key=lambda name: -kinds[name].preference)


def holding_recordings(names: Iterable[str]) -> list[str]:
    """Return those of these excitations that store real speech. Only installed ones can tell."""
    return [name for name, kind in installed(names).items() if kind.holds_recordings]


def learners_of(name: str) -> list[str]:
    """Return the excitations whose arrays `name` renders from, with its foundations first."""
    chain = [name]
    while base := find_excitation(chain[0]).builds_on:
        if base in chain:
            raise InputError(f"The excitation '{name}' builds on itself. Correct its `builds_on`.")
        chain.insert(0, base)
    return [each for each in chain if find_excitation(each).learns]
