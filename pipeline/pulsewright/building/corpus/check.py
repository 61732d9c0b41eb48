"""This module lists the steps of a check. Every file is either used or named with its fault."""

import warnings
from dataclasses import replace

from pulsewright.base.bundled import VOICE_FILE
from pulsewright.base.errors import InputWarning
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.finding.layout import find_layout
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.corpus.selection.advice import advice, check_amount
from pulsewright.building.corpus.selection.bundled_base import choose_base
from pulsewright.building.corpus.selection.gaps import find_gaps
from pulsewright.building.corpus.selection.speakers import find_speakers
from pulsewright.building.corpus.selection.splits import split_entries, without_narrowband
from pulsewright.building.corpus.settings import Corpus
from pulsewright.building.corpus.transcripts.clips import with_ids, without_notes
from pulsewright.building.corpus.transcripts.pairing import pair_files
from pulsewright.building.corpus.utterances.choosing import choose_channels, choose_speaker
from pulsewright.building.corpus.utterances.entries import choose_sources, make_entries
from pulsewright.building.corpus.utterances.inspection import inspect_clips
from pulsewright.speaking.text.frontend import FrontEnd
from pulsewright.speaking.voice.pwv import read_voice


def check_corpus(
    corpus: Corpus, cache: FileCache, workers: Workers
) -> tuple[Manifest, FrontEnd | None]:
    """Return everything that was found. `require_enough` says whether it will make a voice."""
    run = CheckRun(corpus, corpus.folder, corpus.text.encoding, cache, workers)
    base = read_voice(corpus.base) if corpus.base else None
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        layout = find_layout(run)
        clips = pair_files(run, layout)
        clips = with_ids(run, choose_speaker(run, clips))
        inspected, chapters = inspect_clips(run, choose_channels(run, clips))
        front_end, label_form = choose_sources(
            run, inspected, chapters, base.reading if base else None
        )
        if chapters and front_end:
            # The aligner is slow to import, and only this step needs it.
            from pulsewright.building.corpus.utterances.chapters import cut_chapters

            inspected += cut_chapters(run, chapters, front_end)
        inspected = find_speakers(run, inspected)
        entries, guessed = make_entries(run, inspected, front_end, label_form)
        entries = split_entries(run, without_narrowband(run, entries), clips)
    warned = sorted({str(each.message) for each in caught if each.category is InputWarning})
    reading = front_end.reading if front_end else None
    seconds = sum(entry.seconds for entry in entries if entry.split == "train")
    if (chosen := choose_base(corpus, reading, seconds)) and not base:
        corpus, base = replace(corpus, base=chosen), read_voice(chosen)
    manifest = Manifest(
        folder=str(run.folder.absolute()),
        layout=layout.name,
        reading=reading,
        entries=entries,
        skipped=run.skipped,
        warnings=warned + run.warnings,
        unknown_words=dict(guessed.most_common()),
        understood=run.understood,
        adapts_bundled_voice=chosen == VOICE_FILE,
    )
    manifest.warnings.extend(advice(corpus, manifest, inspected))
    if front_end:
        manifest.gaps.extend(find_gaps(front_end, manifest.part("train"), inspected, base))
    return manifest, front_end


def transcripts_of(corpus: Corpus) -> list[str]:
    """Return every text that belongs to a recording, without listening to any."""
    run = CheckRun(corpus, corpus.folder, corpus.text.encoding, FileCache(), Workers())
    clips = pair_files(run, find_layout(run))
    texts = [text for clip in clips for text in (clip.text, *(cue.text for cue in clip.cues))]
    return [without_notes(text) for text in dict.fromkeys(texts) if text]


def require_enough(manifest: Manifest) -> None:
    training = [entry.seconds for entry in manifest.part("train")]
    check_amount(manifest.folder, training, [each.reason for each in manifest.skipped])
