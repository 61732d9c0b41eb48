"""From a folder to a manifest, with every file either used or named with its reason."""

import warnings
from collections.abc import Collection
from dataclasses import dataclass, field, replace
from pathlib import Path

from pulsewright.base.errors import InputWarning
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.acoustics.likeness import two_voices_warning
from pulsewright.building.corpus.acoustics.narrowband import without_narrowband
from pulsewright.building.corpus.acoustics.rooms import room_warnings
from pulsewright.building.corpus.acoustics.treatment import Clean
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.finding.ids import assign_ids
from pulsewright.building.corpus.finding.layout import find_layout
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.selection.advice import advice, check_amount
from pulsewright.building.corpus.selection.speakers import (
    of_speaker,
    refuse_several,
    speakers_by_id,
)
from pulsewright.building.corpus.selection.splits import split_entries
from pulsewright.building.corpus.settings import ALL_SPEAKERS, TableSettings
from pulsewright.building.corpus.transcripts.pairing import pair_files
from pulsewright.building.corpus.utterances.channels import choose_channels
from pulsewright.building.corpus.utterances.cutting import Utterances, without_idle_folders
from pulsewright.building.corpus.utterances.entries import make_entries
from pulsewright.building.corpus.utterances.sources import choose_sources
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.settings import TextSettings


@dataclass(frozen=True)
class Corpus:
    folder: Path
    text: TextSettings = field(default_factory=TextSettings)
    use_labels: bool = True
    spared: Collection[Path] = ()
    """Files that the recipe names, which may lie among the recordings."""
    table: TableSettings = field(default_factory=TableSettings)
    speaker: str | None = None
    clean: Clean = "auto"
    has_base: bool = False
    sample_rate: int | None = None
    """This is the voice's, if the recipe gives it."""


def check_corpus(
    corpus: Corpus, cache: FileCache, workers: Workers
) -> tuple[Manifest, FrontEnd | None]:
    """Everything that was found. `require_enough` says whether it will make a voice."""
    folder, encoding = corpus.folder, corpus.text.encoding
    layout = find_layout(folder, corpus.spared)
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        pairing = pair_files(layout, corpus.table, encoding, use_labels=corpus.use_labels)
        chosen = of_speaker([*pairing.files.values()], corpus.speaker, folder)
        recordings, idle = without_idle_folders(chosen)
        ids = assign_ids(recordings, folder)
        recordings, mixed = choose_channels(recordings, corpus.speaker, folder, cache, workers)
        found = Utterances()
        found.add([replace(each, id=ids[each.audio]) for each in recordings], cache, workers)
        texts = list(dict.fromkeys(chapter.files.text or "" for chapter in found.chapters))
        sources = choose_sources(folder, found.inspected, texts, corpus.text)
        if found.chapters and sources.front_end:
            # Only this needs the aligner.
            from pulsewright.building.corpus.utterances.chapters import cut_chapters

            cut_chapters(found, sources.front_end, cache, workers)
        if corpus.speaker is None:
            refuse_several(found.inspected, folder)
        usable, unsayable, guessed = make_entries(folder, found.inspected, ids, sources)
        usable, narrow = without_narrowband(folder, usable, corpus.sample_rate)
        if corpus.speaker == ALL_SPEAKERS:
            speakers = speakers_by_id(found.inspected, folder)
            usable = [replace(entry, speaker=speakers.get(entry.id)) for entry in usable]
        entries, unlisted, remarks = split_entries(folder, usable, ids, encoding)
    skipped = [*layout.skipped, *pairing.skipped, *idle, *mixed, *found.skipped]
    manifest = Manifest(
        str(folder.absolute()),
        layout.name,
        sources.front_end.reading if sources.front_end else None,
        entries,
        [*skipped, *unsayable, *narrow, *unlisted],
        sorted({str(each.message) for each in caught if each.category is InputWarning}),
        dict(guessed.most_common()),
        pairing.understood,
    )
    clipped = {each.name: each.audio.clipped for each in found.inspected}
    acoustics = {entry.name: entry.acoustics for entry in entries}
    training = {entry.name: entry.acoustics for entry in manifest.part("train")}
    heard: list[str | None] = [*room_warnings(training, corpus.clean)]
    if not any(entry.speaker for entry in entries):
        heard.append(two_voices_warning(acoustics))
    manifest.warnings.extend([*pairing.warnings, *sources.warnings, *remarks])
    manifest.warnings.extend(f"{folder}: {warning}" for warning in heard if warning)
    manifest.warnings.extend(advice(folder, manifest, clipped, has_base=corpus.has_base))
    return manifest, sources.front_end


def require_enough(manifest: Manifest) -> None:
    training = [entry.seconds for entry in manifest.part("train")]
    check_amount(manifest.folder, training, [each.reason for each in manifest.skipped])
