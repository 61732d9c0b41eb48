"""This module keeps to one speaker's clips and channels, so that two people are never mixed."""

import re
import unicodedata
from collections import Counter
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Bools, runs
from pulsewright.base.errors import InputError, suggest
from pulsewright.base.folders import id_of
from pulsewright.building.corpus.acoustics.crosstalk import HOP_SECONDS, Channels, compare_channels
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.settings import ALL_SPEAKERS
from pulsewright.building.corpus.transcripts.clips import Clip, Cue

UNNAMED = "(no name)"
# A message lists up to this many speakers, so that it fits on a screen.
MOST_LISTED = 12
# The start of a long id, such as a hash, stands for it if it has this many characters.
_SHORTEST_START = 12
# Subtitles are one person's if nearly all of their cues are, since a few times are always off.
_LEAST_OWN_CUES = 0.95
# A cue is a speaker's if they are heard in it this many times as long as anybody else.
_LEAST_LEAD = 1.5


def choose_speaker(run: CheckRun, clips: list[Clip]) -> list[Clip]:
    """Keep the clips that a table or subtitle gives this name, or else whose folder or file has it.

    A name that nobody has may be a channel's, which is then chosen in every recording.
    """
    speaker, folder = run.corpus.speaker, run.folder
    spellings: dict[str, str] = {}

    def usual(name: str | None) -> str | None:
        return name and spellings.setdefault(_folded(name), name)

    for clip in clips:
        clip.speaker = usual(clip.speaker)
        clip.cues = tuple(cue._replace(speaker=usual(cue.speaker)) for cue in clip.cues)
    if speaker is None or speaker == ALL_SPEAKERS:
        return clips
    named = {*spellings.values()}
    if (wanted := _the_name(speaker, named)) or (speaker == UNNAMED and named):
        kept = []
        for clip in clips:
            cues = tuple(cue for cue in clip.cues if (cue.speaker or clip.speaker) == wanted)
            if cues or (not clip.cues and clip.speaker == wanted):
                kept.append(replace(clip, cues=cues))
        return kept
    places = {c.audio: {*c.audio.parent.relative_to(folder).parts, name_prefix(c)} for c in clips}
    known = {name for each in places.values() for name in each if name}
    if wanted := _the_name(speaker, known):
        return [clip for clip in clips if wanted in places[clip.audio]]
    if found := re.fullmatch(r"left|right|channel ?([1-9]\d?)", speaker.lower()):
        channel = int(found[1]) - 1 if found[1] else int(found[0] == "right")
        return [replace(clip, channel=channel) for clip in clips]
    choices = sorted(named or known)[:MOST_LISTED]
    raise InputError(f"{folder}: has no speaker '{speaker[:60]}'. {suggest(speaker, choices)}")


def name_prefix(clip: Clip) -> str:
    """Return `p225` for `p225_001`, and nothing for a name that does not end in a number."""
    found = re.fullmatch(r"(.*)[ _-][^ _-]*\d[^ _-]*", id_of(clip.audio))
    return found[1] if found else ""


def channel_name(channel: int) -> str:
    return ("left", "right")[channel] if channel < 2 else f"channel{channel + 1}"


def _folded(name: str) -> str:
    """Return one spelling for `Ann`, `ANN` and `Ann.`, who are one person."""
    return unicodedata.normalize("NFKC", name).casefold().strip(" .")


def _the_name(written: str, known: set[str]) -> str | None:
    alike = {name for name in known if _folded(name) == _folded(written)}
    longer = {n for n in known if len(written) >= _SHORTEST_START and n.startswith(written)}
    return next((each.pop() for each in ({written} & known, alike, longer) if len(each) == 1), None)


def choose_channels(run: CheckRun, clips: list[Clip]) -> list[Clip]:
    """Return the clips with their channels. One that comes with a channel has the user's choice."""

    def listen(clip: Clip) -> Channels | None:
        try:
            return run.cache.facts(compare_channels, clip.audio)
        except InputError:  # The step that reads the recording says what is wrong with it.
            return None

    heard = run.workers.map(listen, clips, "comparing channels")
    if not any(heard) and any(clip.channel is not None for clip in clips):
        raise InputError(
            f"{run.folder}: has no speaker '{run.corpus.speaker}', since its recordings have one "
            "channel. Leave out the setting."
        )
    chosen = []
    for clip, channels in zip(clips, heard, strict=True):
        try:
            chosen.append(_chosen(clip, channels, run.corpus.speaker))
        except InputError as error:
            run.leave_out(clip.audio, str(error))
    return chosen


def _chosen(clip: Clip, channels: Channels | None, speaker: str | None) -> Clip:
    """Return the clip with its speaker's channel, or with none if the channels may be mixed."""
    if channels is None:
        return replace(clip, channel=None)
    live, turns, overlap = channels
    cure = " or ".join(f"--set speaker={channel_name(each)}" for each in live)
    if clip.channel not in (None, *live):
        raise InputError(f"has no speech in the channel that is chosen. To use it, give {cure}.")
    if not turns:
        return replace(clip, channel=live[0]) if len(live) == 1 else clip
    is_speaking = np.zeros((len(live), max(stop for own in turns for _, stop in own)), dtype=bool)
    for row, spans in zip(is_speaking, turns, strict=True):
        for start, stop in spans:
            row[start:stop] = True
    own = _owner(clip.cues, is_speaking) if clip.channel is None else live.index(clip.channel)
    if own is not None:
        others = runs(is_speaking.any(axis=0) & ~is_speaking[own])
        seconds = tuple((start * HOP_SECONDS, stop * HOP_SECONDS) for start, stop in others)
        return replace(clip, channel=live[own], others_turns=seconds)
    if not overlap and (speaker or any(cue.speaker for cue in clip.cues)):
        return clip
    problem = "has different speakers or sounds in its channels, and a voice is made from one."
    raise InputError(f"{problem} Choose the channel with {cure}.")


def _owner(cues: tuple[Cue, ...], is_speaking: Bools) -> int | None:
    """Return the row of `is_speaking` (channels, steps) whose speaker says the cues, if any."""
    if len({cue.speaker for cue in cues}) != 1:
        return None
    owners: Counter[int] = Counter()
    for cue in cues:
        start, stop = (np.array(cue[:2]) / HOP_SECONDS).clip(0, is_speaking.shape[1]).astype(int)
        heard = is_speaking[:, start:stop].sum(axis=1)
        owners[int(heard.argmax())] += bool(heard.max() > _LEAST_LEAD * np.sort(heard)[-2])
    owner, count = owners.most_common(1)[0]
    return owner if count >= _LEAST_OWN_CUES * len(cues) else None
