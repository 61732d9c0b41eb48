"""What can be said of a corpus as a whole."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.selection.repeats import said_once
from pulsewright.building.corpus.selection.shifts import shifts_by_length

FEWEST_SENTENCES = 5
_ENOUGH_SECONDS_IN_FEWER = 120
ADVISED_MINUTES = 15
_SHOWN = 5
_NOTICEABLY_CLIPPED = 0.001
_LEAST_SHARE_OF_RATE = 0.7


def check_amount(corpus: object, seconds: Sequence[float], reasons: Sequence[str]) -> None:
    """Refuse training sentences of these lengths if they are too few, and say what was left out."""
    if len(seconds) < FEWEST_SENTENCES and sum(seconds) < _ENOUGH_SECONDS_IN_FEWER:
        lines = [
            f"{corpus}: has {len(seconds)} usable training sentences. A voice needs at least "
            f"{FEWEST_SENTENCES}, and a good one {ADVISED_MINUTES} minutes of them."
        ]
        if reasons:
            lines.append(f"{len(reasons)} left out, among them:")
            lines += [f"  {reason}" for reason in said_once(reasons)[:_SHOWN]]
        raise InputError("\n".join(lines))


def advice(
    corpus: Path, manifest: Manifest, clipped: Mapping[str, float], *, has_base: bool
) -> Iterator[str]:
    if paths := [Path(name).name for name, share in clipped.items() if share > _NOTICEABLY_CLIPPED]:
        yield f"{corpus}: some recordings are clipped, which will sound harsh: {some_of(paths)}."
    least_rate = _LEAST_SHARE_OF_RATE * manifest.commonest_sample_rate
    if dull := [entry.name for entry in manifest.entries if entry.sample_rate < least_rate]:
        yield (
            f"{corpus}: some recordings have a much lower sample rate than the rest, and will dull "
            f"the voice: {some_of(dull)}. Remove them, or set sample_rate to theirs."
        )
    for shift in shifts_by_length(manifest.entries):
        yield f"{shift.describe(corpus)} That is judged by lengths; a build also listens."
    if mistimed := [entry.labels or "" for entry in manifest.entries if entry.has_wrong_times]:
        yield (
            f"{corpus}: the times in {len(mistimed)} label files do not fit their recordings, "
            f"since much of the speech lies outside the labelled phones: {some_of(mistimed)}. "
            "Their phones are aligned anew. Check the scale of the times, and the sample rate."
        )
    if manifest.unknown_words:
        yield (
            f"{corpus}: some words are in no dictionary, and their sounds are guessed: "
            f"{some_of(manifest.unknown_words)}. A text.lexicon can give them."
        )
    minutes = sum(entry.seconds for entry in manifest.part("train")) / 60
    if minutes < ADVISED_MINUTES and not has_base:
        yield (
            f"{corpus}: has only {minutes:.1f} minutes of training speech, so the voice will "
            f"be rough. Record {ADVISED_MINUTES} minutes or more, or adapt a trained voice with "
            "--base VOICE. `pulsewright build base-en` makes an English one."
        )


def some_of(names: Collection[str]) -> str:
    more = f" and {len(names) - _SHOWN} more" * (len(names) > _SHOWN)
    return ", ".join(name[:60] for name in list(names)[:_SHOWN]) + more
