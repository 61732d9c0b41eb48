"""This module decides which entries are trained on, which are held out, and which are dropped."""

import re
from dataclasses import replace
from statistics import median

from pulsewright.base.digest import digest
from pulsewright.base.textfile import numbered_lines, read_text
from pulsewright.building.corpus.acoustics.sittings import NARROW_HZ, find_sittings
from pulsewright.building.corpus.finding.layout import split_lists
from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.building.corpus.settings import SPLITS, Split
from pulsewright.building.corpus.transcripts.clips import Clip

# Speech that was recorded at 16 kHz reaches 7 kHz or more.
_WIDE_HZ = 6000
# A list of the most files that a corpus may have fits in this.
_MAX_MEGABYTES = 50
# A few sentences are enough to judge a voice by, and five must be left to train on.
_HELD_OUT_ONE_IN, _MOST_HELD_OUT, _FEWEST_TO_HOLD_OUT_FROM = 20, 20, 6
# Settings differ less than voices do, so it takes more sentences to tell them apart.
_DEV_ONE_IN, _FEWEST_DEV = 10, 3


def without_narrowband(run: CheckRun, entries: list[Entry]) -> list[Entry]:
    """Leave out telephone recordings, unless most are such or the voice's rate is as low.

    A model averages log spectra, so an empty upper band in a few recordings dulls the whole voice.
    """
    is_wide = entries and median(entry.acoustics.bandwidth_hz for entry in entries) >= _WIDE_HZ
    if not is_wide or 0 < (run.corpus.sample_rate or 0) < 2 * _WIDE_HZ:
        return entries
    # One sentence may only lack hissing sounds, so it takes a sitting to show a resampled file.
    sittings = find_sittings({entry.id: entry.acoustics for entry in entries})
    dull = {name for each in sittings if each.ends_below(NARROW_HZ) for name in each.names}
    kept = []
    for entry in entries:
        is_resampled = entry.id in dull and entry.acoustics.bandwidth_hz < NARROW_HZ
        if is_resampled or entry.sample_rate < 2 * NARROW_HZ:
            problem = "has no high frequencies, unlike most of the corpus, and would dull the voice"
            _leave_out(run, entry, f"{problem}. Use its original, or set sample_rate=8000.")
        else:
            kept.append(entry)
    return kept


def split_entries(run: CheckRun, entries: list[Entry], clips: list[Clip]) -> list[Entry]:
    """Return the entries with their splits. A list may name a whole recording, or one stretch.

    Holding out always wins: over being listed for training too, and over a copy of the recording.
    """
    listed: dict[str, Split] = {}
    ids = {clip.audio: clip.id for clip in clips}
    lists, known = split_lists(run.folder), {*ids.values(), *(entry.id for entry in entries)}
    for split, path in lists.items():
        names = Names(ids)
        for number, line in numbered_lines(read_text(path, _MAX_MEGABYTES, run.code_page)):
            # A list may be a table of transcripts too.
            found = names.find(line, path) or names.find(re.split(r"[|\t]", line)[0], path)
            name = ids[found.audio] if found and line not in known else line
            where = f"{path}, line {number}"
            if name not in known and (line.startswith("#") or not line.strip("\"',; \t")):
                continue
            if name not in known:
                run.warnings.append(f"{where}: no usable recording is named '{name[:60]}'.")
            elif (other := listed.get(name, split)) != split:
                run.warnings.append(
                    f"{where}: '{name}' is also in {other}.txt; it counts as {split}."
                )
            listed[name] = split
    listed = {e.id: listed[e.recording] for e in entries if e.recording in listed} | listed
    if run.corpus.hold_out and "test" not in lists and len(entries) >= _FEWEST_TO_HOLD_OUT_FROM:
        free = sorted((entry.id for entry in entries if entry.id not in listed), key=digest)
        count = min(max(1, len(entries) // _HELD_OUT_ONE_IN), _MOST_HELD_OUT)
        listed |= dict.fromkeys(free[:count], "test")
    kept: dict[str, Entry] = {}
    placed = [replace(entry, split=listed.get(entry.id, "train")) for entry in entries]
    for entry in sorted(placed, key=lambda entry: -SPLITS.index(entry.split)):
        if "train" in lists and entry.id not in listed:
            _leave_out(run, entry, "is in no list. Add it to etc/train.txt.")
        elif (original := kept.setdefault(entry.audio_digest, entry)) is not entry:
            _leave_out(run, entry, f"is the same recording as {original.name}. Remove one of them.")
    return sorted(kept.values(), key=lambda entry: entry.id)


def with_dev_sentences(manifest: Manifest) -> Manifest:
    """If the corpus has no dev sentences, hold some out of its training sentences, and say so."""
    if manifest.part("dev"):
        return manifest
    ids = sorted((entry.id for entry in manifest.part("train")), key=digest)
    dev = {*ids[: min(max(_FEWEST_DEV, len(ids) // _DEV_ONE_IN), _MOST_HELD_OUT)]}
    entries = [replace(each, split="dev") if each.id in dev else each for each in manifest.entries]
    warning = (
        f"The corpus has no dev sentences, so {len(dev)} of its {len(ids)} training sentences are "
        "held out and scored as dev. The test sentences are not used. To choose the dev sentences, "
        "list them in etc/dev.txt."
    )
    return replace(manifest, entries=entries, warnings=[*manifest.warnings, warning])


def _leave_out(run: CheckRun, entry: Entry, problem: str) -> None:
    run.leave_out(run.folder / entry.audio, problem, run.folder / entry.name)
