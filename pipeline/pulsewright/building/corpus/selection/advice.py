"""This module judges a corpus as a whole: whether it is enough, and what would make it better."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import compress
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.acoustics.measures import Acoustics
from pulsewright.building.corpus.acoustics.sittings import NARROW_HZ, Sitting, find_sittings
from pulsewright.building.corpus.acoustics.treatment import choose_treatments
from pulsewright.building.corpus.findings import MOST_SHOWN, said_once, some_of
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.selection.shifts import shifts_by_length
from pulsewright.building.corpus.selection.speakers import two_voices_warning
from pulsewright.building.corpus.settings import Clean, Corpus
from pulsewright.building.corpus.utterances.inspection import Inspected

# Training needs a few sentences, or else a long recording that is aligned whole.
FEWEST_SENTENCES, _ENOUGH_SECONDS_IN_FEWER = 5, 120
# With less speech than this, a voice that is trained from nothing sounds rough.
ADVISED_MINUTES = 15
WITHOUT_A_BASE = (
    f"Record {ADVISED_MINUTES} minutes or more, or adapt the bundled voice with --base en. "
    "Outside English, that helps only a corpus of a minute or two."
)
WITH_THE_BUNDLED_BASE = (
    "The voice is adapted from the bundled voice `en`, so it needs less speech. "
    "`--base none`, or `base: none` in a recipe, turns that off."
)
# More clipping than this sounds harsh. The share of the rate lets 16 kHz pass among 22.05 kHz.
_NOTICEABLY_CLIPPED, _LEAST_SHARE_OF_RATE = 0.001, 0.7
# A sitting with less of the main one's bandwidth is audibly duller.
_LEAST_SHARE_OF_BANDWIDTH = 0.6


def check_amount(corpus: object, seconds: Sequence[float], reasons: Sequence[str]) -> None:
    """Refuse training sentences of these lengths if they are too few, and say what was left out."""
    if len(seconds) < FEWEST_SENTENCES and sum(seconds) < _ENOUGH_SECONDS_IN_FEWER:
        lines = [
            f"{corpus}: has {len(seconds)} usable training sentences. A voice needs at least "
            f"{FEWEST_SENTENCES}. Record 20 in English, or {ADVISED_MINUTES} minutes in "
            "another language."
        ]
        if reasons:
            lines.append(f"{len(reasons)} left out, among them:")
            lines += [f"  {reason}" for reason in said_once(reasons)[:MOST_SHOWN]]
        raise InputError("\n".join(lines))


def advice(settings: Corpus, manifest: Manifest, inspected: list[Inspected]) -> Iterator[str]:
    corpus = settings.folder
    entries, training = manifest.entries, manifest.part("train")
    for warning in room_warnings({e.name: e.acoustics for e in training}, settings.clean):
        yield f"{corpus}: {warning}"
    is_average = any(entry.speaker for entry in entries)
    if not is_average and (voices := two_voices_warning({e.name: e.acoustics for e in entries})):
        yield f"{corpus}: {voices}"
    if names := [Path(e.name).name for e in inspected if e.audio.clipped > _NOTICEABLY_CLIPPED]:
        yield f"{corpus}: some recordings are clipped, which will sound harsh: {some_of(names)}."
    least_rate = _LEAST_SHARE_OF_RATE * manifest.commonest_sample_rate
    if dull := [entry.name for entry in entries if entry.sample_rate < least_rate]:
        yield (
            f"{corpus}: some recordings have a much lower sample rate than the rest, and will dull "
            f"the voice: {some_of(dull)}. Remove them, or set sample_rate to theirs."
        )
    for shift in shifts_by_length(entries):
        yield f"{shift.describe(corpus)} That is judged by lengths; a build also listens."
    if mistimed := [entry.labels or "" for entry in entries if entry.has_wrong_times]:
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
    minutes = sum(entry.seconds for entry in training) / 60
    if minutes < ADVISED_MINUTES and not settings.base:
        yield (
            f"{corpus}: has only {minutes:.1f} minutes of training speech, so the voice will "
            f"be rough. {WITHOUT_A_BASE}"
        )


def room_summary(found: Mapping[str, Acoustics]) -> str:
    whole, count = Sitting.of(found), len(find_sittings(found))
    bandwidth = f"bandwidth {whole.bandwidth_hz / 1000:.1f} kHz"
    parts = [f"speech at {whole.level_db:.0f} dB", *_noise_hum_and_echo(whole), bandwidth]
    several = f"\nThese are medians: the recordings sound like {count} sittings."
    return f"Sound: {', '.join(parts)}.{several if count > 1 else ''}"


def room_warnings(found: Mapping[str, Acoustics], clean: Clean) -> list[str]:
    warnings = []
    for some, what, outcome in _faults(find_sittings(found), clean) if found else ():
        named = {name for each in some for name in each.names}
        names = [name for name in found if name in named]
        if len(names) == len(found) > 1:
            warnings.append(f"all {len(names)} recordings have {what}. {outcome}")
        elif names:
            have = "recordings have" if len(names) > 1 else "recording has"
            warnings.append(f"{len(names)} {have} {what}: {some_of(names)}. {outcome}")
    return warnings


def _faults(sittings: list[Sitting], clean: Clean) -> Iterator[tuple[list[Sitting], str, str]]:
    """Yield sittings that are alike, what the largest of them has, and what follows from that."""
    alike = defaultdict(list)
    for each in (each for each in sittings if each.is_faulty):
        alike[each.is_noisy, each.hums, each.echoes].append(each)
    cleaned = (
        "That will be cleaned, though a quiet room with soft furnishings gives a better voice."
    )
    outcome = cleaned if clean else "The voice will have that too, unless you set clean=auto."
    for has, some in alike.items():
        *first, last = compress(_noise_hum_and_echo(some[0]), has)
        yield some, f"{', '.join(first)} and {last}" if first else last, outcome
    uneven = compress(sittings, (each.evens for each in choose_treatments(sittings, "auto")))
    outcome = "That will be evened out." if clean else "Set clean=auto to even that out."
    yield list(uneven), "another level or colour than the rest", outcome
    least_hz = max(NARROW_HZ, _LEAST_SHARE_OF_BANDWIDTH * sittings[0].bandwidth_hz)
    if dull := [each for each in sittings if each.ends_below(least_hz)]:
        top_khz = max(each.bandwidth_hz for each in dull) / 1000
        outcome = "That dulls the voice, and cleaning cannot restore it. Use the originals, if any."
        yield dull, f"no sound above {top_khz:.1f} kHz", outcome


def _noise_hum_and_echo(sitting: Sitting) -> tuple[str, str, str]:
    noise = "noise not measurable"
    if sitting.snr_db is not None:
        noise = f"noise {sitting.snr_db:.0f} dB below the speech"
        noise = noise if sitting.snr_db >= 1 else "as much noise as speech, or no speech at all"
    hum = f"{sitting.hum_hz} Hz hum at {sitting.hum_db:.0f} dB" if sitting.hum_hz else "no hum"
    echo = "little echo" if sitting.decay_seconds else "echo not measurable"
    if sitting.echoes:
        echo = f"echo that lasts {sitting.decay_seconds:.1f} s or more"
    return noise, hum, echo
