"""`pulsewright mix` writes a voice that lies between two others."""

from dataclasses import replace
from pathlib import Path

from pulsewright.base.bundled import as_typed
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output, claim_outputs
from pulsewright.base.version import VERSION
from pulsewright.building.export.small import within_limit
from pulsewright.building.export.typical_labels import typical_labels
from pulsewright.building.training.adaptation.mixing import mixed_voice
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.speaking.voice.pwv import read_voice, write_voice


def run_mix(one: Path, other: Path, share: float, out: Path) -> None:
    if not 0 <= share <= 1:
        raise InputError(f"--share must be from 0 to 1, not {share:g}.")
    if out.suffix.lower() != ".pwv":
        raise InputError(f"{out}: is not the name of a .pwv file. Give one with -o.")
    first, second = read_voice(one), read_voice(other)
    claim_outputs([Output(out)], [one, other])
    labels = max(typical_labels(one, first), typical_labels(other, second), key=len)
    names = as_typed(one), as_typed(other)
    try:
        voice = mixed_voice(first, second, share, labels)
    except InputError as error:
        raise InputError(f"{names[0]} and {names[1]}: {error}") from None
    model = within_limit(voice.model, lambda: labels, Recipe().model_megabytes)
    credits = "\n".join(dict.fromkeys(each.credits for each in (first, second) if each.credits))
    write_voice(out, replace(voice, model=model, built_with=VERSION, credits=credits))
    print(f"Wrote {out}: {1 - share:.0%} of {names[0]} and {share:.0%} of {names[1]}.")
