"""What `check` says of the rooms in which a corpus was recorded."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from pulsewright.building.corpus.acoustics.measures import Acoustics
from pulsewright.building.corpus.acoustics.narrowband import NARROW_HZ
from pulsewright.building.corpus.acoustics.sittings import Sitting, find_sittings
from pulsewright.building.corpus.acoustics.treatment import Clean, choose_treatments
from pulsewright.building.corpus.selection.advice import some_of

_LEAST_SHARE_OF_BANDWIDTH = 0.6
_Finding = tuple[list[Sitting], str, str]
"""Which sittings, what they have, and what follows."""


def room_summary(found: Mapping[str, Acoustics]) -> str:
    if not found:
        return "Sound: there are no recordings to measure."
    whole, count = Sitting.of(found), len(find_sittings(found))
    echo = "little echo" if whole.decay_seconds else "echo not measurable"
    parts = [
        f"speech at {whole.level_db:.0f} dB",
        "noise not measurable" if whole.snr_db is None else _noise(whole),
        _hum(whole) if whole.hum_hz else "no hum",
        _echo(whole) if whole.echoes else echo,
        f"bandwidth {whole.bandwidth_hz / 1000:.1f} kHz",
    ]
    several = f"\nThese are medians: the recordings sound like {count} sittings." * (count > 1)
    return f"Sound: {', '.join(parts)}.{several}"


def room_warnings(found: Mapping[str, Acoustics], clean: Clean) -> list[str]:
    sittings, warnings = find_sittings(found), []
    for some, what, outcome in (*_faulty(sittings, clean), *_unequal(sittings, clean)):
        named = {name for each in some for name in each.names}
        names = [name for name in found if name in named]
        if len(names) == len(found) > 1:
            warnings.append(f"all {len(names)} recordings have {what}. {outcome}")
        elif names:
            have = "recordings have" if len(names) > 1 else "recording has"
            warnings.append(f"{len(names)} {have} {what}: {some_of(names)}. {outcome}")
    return warnings


def _faulty(sittings: list[Sitting], clean: Clean) -> Iterator[_Finding]:
    """Sittings with the same faults are named together, with the figures of the largest."""
    alike = defaultdict(list)
    for each in sittings:
        if each.is_faulty:
            alike[each.is_noisy, each.hums, each.echoes].append(each)
    for has, some in alike.items():
        faults = [say(some[0]) for say, it in zip((_noise, _hum, _echo), has, strict=True) if it]
        yield (
            some,
            " and ".join(filter(None, [", ".join(faults[:-1]), faults[-1]])),
            "That will be cleaned, though a quiet room with soft furnishings gives a better voice."
            if clean
            else "The voice will have that too, unless you set clean=auto.",
        )


def _unequal(sittings: list[Sitting], clean: Clean) -> Iterator[_Finding]:
    if not sittings:
        return
    treatments = choose_treatments(sittings, "auto")
    yield (
        [each for each, treatment in zip(sittings, treatments, strict=True) if treatment.evens],
        "another level or colour than the rest",
        "That will be evened out." if clean else "Set clean=auto to even that out.",
    )
    least_hz = max(NARROW_HZ, _LEAST_SHARE_OF_BANDWIDTH * sittings[0].bandwidth_hz)
    if dull := [s for s in sittings if s.spectrum_db is not None and s.bandwidth_hz < least_hz]:
        yield (
            dull,
            f"no sound above {max(each.bandwidth_hz for each in dull) / 1000:.1f} kHz",
            "That dulls the voice, and cleaning cannot restore it. Use the originals, if any.",
        )


def _noise(sitting: Sitting) -> str:
    if sitting.snr_db is not None and sitting.snr_db < 1:
        return "as much noise as speech, or no speech at all"
    return f"noise {sitting.snr_db:.0f} dB below the speech"


def _hum(sitting: Sitting) -> str:
    return f"{sitting.hum_hz} Hz hum at {sitting.hum_db:.0f} dB"


def _echo(sitting: Sitting) -> str:
    return f"echo that lasts {sitting.decay_seconds:.1f} s or more"
