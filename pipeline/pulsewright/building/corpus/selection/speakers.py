"""Telling a corpus's speakers apart by their names, and keeping to one."""

import re
import shlex
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from pulsewright.base.errors import InputError, suggest
from pulsewright.base.folders import id_of
from pulsewright.building.corpus.acoustics.likeness import find_voices
from pulsewright.building.corpus.finding.files import Files
from pulsewright.building.corpus.settings import ALL_SPEAKERS
from pulsewright.building.corpus.utterances.channels import channel_name, channel_named
from pulsewright.building.corpus.utterances.inspection import Inspected

_SHOWN = 12
_LEAST_PURITY = 0.85
_LAST_NUMBER = re.compile(r"[ _-][^ _-]*\d[^ _-]*$")
_UNNAMED = "(no name)"


def of_speaker(found: Sequence[Files], speaker: str | None, folder: Path) -> list[Files]:
    """Those whom a table or subtitle gives this name; or else whose folder or file has it.

    A name that nobody has may be a channel's, which is then chosen in every recording.
    """
    found = _with_one_spelling(found)
    if speaker is None or speaker == ALL_SPEAKERS:
        return list(found)
    named = {cue.speaker for files in found for cue in files.cues} | {f.speaker for f in found}
    wanted = _the_name(speaker, {name for name in named if name})
    if wanted or (speaker == _UNNAMED and len(named) > 1):
        kept = [
            replace(f, cues=tuple(c for c in f.cues if (c.speaker or f.speaker) == wanted))
            for f in found
        ]
        return [
            a
            for a, b in zip(kept, found, strict=True)
            if a.cues or (not b.cues and a.speaker == wanted)
        ]
    places = [[*files.audio.parent.relative_to(folder).parts, _prefix(files)] for files in found]
    known = {name for each in places for name in each if name}
    if wanted := _the_name(speaker, known):
        return [files for files, each in zip(found, places, strict=True) if wanted in each]
    if (channel := channel_named(speaker)) is not None:
        return [replace(files, channel=channel) for files in found]
    choices = sorted({name for name in named if name} or known)[:_SHOWN]
    raise InputError(f"{folder}: has no speaker '{speaker[:60]}'. {suggest(speaker, choices)}")


def _with_one_spelling(found: Sequence[Files]) -> list[Files]:
    """`Ann`, `ANN` and `Ann.` are one person, named as she first is."""
    first: dict[str, str] = {}

    def usual(name: str | None) -> str | None:
        return name and first.setdefault(_folded(name), name)

    return [
        replace(
            files,
            speaker=usual(files.speaker),
            cues=tuple(cue._replace(speaker=usual(cue.speaker)) for cue in files.cues),
        )
        for files in found
    ]


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip(" .")


def _the_name(written: str, known: set[str]) -> str | None:
    """Case does not matter, and the start of a long id stands for it."""
    for matching in (
        {written} & known,
        {name for name in known if _folded(name) == _folded(written)},
        {name for name in known if len(written) >= _SHOWN and name.startswith(written)},
    ):
        if len(matching) == 1:
            return matching.pop()
    return None


def refuse_several(inspected: Sequence[Inspected], folder: Path) -> None:
    """Raises `InputError` if the recordings are labelled or sorted as those of several people."""
    if several := _several(inspected, folder):
        _refuse(*several)


def speakers_by_id(inspected: Sequence[Inspected], folder: Path) -> dict[str, str]:
    """Who speaks in each recording, if there are several people; else nothing."""
    if several := _several(inspected, folder):
        known = {each.name: speaker for speaker, group in several[1].items() for each in group}
    else:
        voices = find_voices({each.name: each.audio.acoustics for each in inspected})
        known = {name: f"voice {n}" for n, names in enumerate(voices, start=1) for name in names}
    if len(set(known.values())) < 2:
        return {}
    return {each.files.id: known.get(each.name, _UNNAMED) for each in inspected}


def _several(
    inspected: Sequence[Inspected], folder: Path
) -> tuple[str, dict[str, list[Inspected]]] | None:
    """What shows that there are several people, and the recordings of each."""
    named = _grouped(inspected, (each.files.speaker or _UNNAMED for each in inspected))
    if len(named.keys() - {_UNNAMED}) > 1:
        source = next(each.files.source for each in inspected if each.files.speaker)
        return f"{source}: names", named
    if len(named.keys() - {_UNNAMED}) == 1 and _UNNAMED not in named:
        return None
    groupings = list(_groupings(inspected, folder))
    voices = (
        find_voices({each.name: each.audio.acoustics for each in inspected}) if groupings else []
    )
    for how, groups in groupings:
        if _follow_voices(groups.values(), voices):
            return f"{folder}: its {how} sound like", groups
        if how == "folders" and _say_the_same([*groups.values()]):
            return f"{folder}: its folders have the same sentences, and may be", groups
    return None


def _groupings(
    inspected: Sequence[Inspected], folder: Path
) -> Iterator[tuple[str, dict[str, list[Inspected]]]]:
    """By the folder at each depth, by how the files' names start, and by their live channel."""
    parts = [each.files.audio.parent.relative_to(folder).parts for each in inspected]
    for depth in range(max(map(len, parts), default=0)):
        groups = _grouped(inspected, ("".join(each[depth:][:1]) for each in parts))
        groups.pop("", None)
        if len(groups) > 1:
            yield "folders", groups
    groups = _grouped(inspected, (_prefix(each.files) for each in inspected))
    if 1 < len(groups) <= len(inspected) / 3 and "" not in groups:
        yield "files, by how their names start,", groups
    sides = (each.files.channel for each in inspected)
    groups = _grouped(inspected, ("" if side is None else channel_name(side) for side in sides))
    groups.pop("", None)
    if len(groups) > 1:
        yield "channels", groups


def _prefix(files: Files) -> str:
    """`p225` for `p225_001`."""
    name = id_of(files.audio)
    return _LAST_NUMBER.sub("", name) if _LAST_NUMBER.search(name) else ""


def _grouped(inspected: Sequence[Inspected], names: Iterable[str]) -> dict[str, list[Inspected]]:
    groups = defaultdict(list)
    for each, name in zip(inspected, names, strict=True):
        groups[name].append(each)
    return dict(groups)


def _follow_voices(groups: Iterable[Sequence[Inspected]], voices: list[list[str]]) -> bool:
    """Whether each group has mostly one voice, and not all have the same.

    Takes of one sentence sound alike whoever reads them, so such a group is no evidence.
    """
    voice_of = {name: number for number, names in enumerate(voices) for name in names}
    varied = (group for group in groups if len({e.files.text or e.name for e in group}) > 1)
    counts = [Counter(voice_of[e.name] for e in group if e.name in voice_of) for group in varied]
    commonest = [count.most_common(1)[0] for count in counts if count.total() > 2]
    pure = sum(count for _, count in commonest)
    return len(dict(commonest)) > 1 and pure >= _LEAST_PURITY * len(voice_of)


def _say_the_same(groups: Sequence[Sequence[Inspected]]) -> bool:
    """Whether most texts are in several groups, each time in another recording."""
    readings = {(e.files.text, e.audio.digest): n for n, group in enumerate(groups) for e in group}
    counts = Counter(text for text, _ in {(text, n) for (text, _), n in readings.items() if text})
    return len(counts) > 2 and 2 * sum(count > 1 for count in counts.values()) > len(counts)


def _refuse(opening: str, groups: dict[str, list[Inspected]]) -> None:
    minutes = {name: sum(e.audio.seconds for e in group) / 60 for name, group in groups.items()}
    names = sorted(minutes, key=lambda name: -minutes[name])
    lines = [f"{opening} {len(names)} speakers, and a voice is made from one:"]
    lines += [f"  {name[:40]}: {minutes[name]:.1f} min" for name in names[:_SHOWN]]
    lines += [f"  and {len(names) - _SHOWN} more"] * (len(names) > _SHOWN)
    lines.append(
        f"Choose one, as with --set {shlex.quote(f'speaker={names[0][:40]}')}. "
        f"For their average, or if they are all one person, add --set speaker={ALL_SPEAKERS}."
    )
    raise InputError("\n".join(lines))
