"""From the options of `resynth` to a checked plan for its vocoder."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import TypeAdapter, ValidationError

from pulsewright.base.errors import InputError, InputWarning, suggest
from pulsewright.base.plugins import all_plugins
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import find_vocoder
from pulsewright.building.resynth.resynthesis import Resynthesis
from pulsewright.speaking.labels.tiers import parse_points, read_tier

_FOR_ONE_RECORDING = ("duration_tier", "pitch_tier", "events", "write_events")


def planned(
    recordings: Path, vocoder: str, options: Mapping[str, Any], settings: Sequence[str], seed: int
) -> Resynthesis:
    """`options` are by the names in `Vocoder.takes`, and None where not given."""
    given = {name: value for name, value in options.items() if value is not None}
    files = [name for name in ("voice", "events", "write_events") if name in given]
    change = Change(**{n: _parsed(n, value) for n, value in given.items() if n not in files})
    takes = find_vocoder(vocoder).takes
    for name in (*change.asked, *files):
        flag = "--" + name.replace("_", "-")
        if name not in takes:
            able = ", ".join(
                each for each in all_plugins("vocoders") if name in find_vocoder(each).takes
            )
            raise InputError(f"The vocoder '{vocoder}' cannot take {flag}. These can: {able}.")
        if name in _FOR_ONE_RECORDING and recordings.is_dir():
            raise InputError(f"{recordings}: is a folder, and {flag} is for one recording.")
    if seed and "seed" not in takes:
        message = f"The vocoder '{vocoder}' makes no noise, so --seed changes nothing."
        warnings.warn(message, InputWarning, stacklevel=1)
    plan = Resynthesis(vocoder, change, _settings(vocoder, settings), seed)
    return plan.with_voice(given["voice"]) if "voice" in given else plan


def _parsed(name: str, value: Any) -> Any:
    match name:
        case "duration_tier" | "pitch_tier":
            return read_tier(value, name.title().replace("_", ""))
        case "warp" | "equalise":
            return parse_points(value, name)
    return value


def _settings(vocoder: str, typed: Sequence[str]) -> dict[str, Any]:
    kind, chosen = find_vocoder(vocoder).Settings, {}
    for setting in typed:
        key, _, value = (part.strip() for part in setting.partition("="))
        if key not in vars(kind()):
            cure = suggest(key, vars(kind()))
            raise InputError(f"--set {setting}: '{vocoder}' has no setting '{key}'. {cure}")
        try:
            chosen[key] = getattr(TypeAdapter(kind).validate_python({key: value}), key)
        except ValidationError as errors:
            rule = errors.errors()[0]["msg"].replace("Input should", "It must")
            raise InputError(f"--set {setting}: {rule.split(', unable')[0]}.") from None
    return chosen
