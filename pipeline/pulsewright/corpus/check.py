"""From a folder to a manifest, with every file either used or named with its reason."""

from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of
from pulsewright.base.workers import Workers
from pulsewright.corpus.cache import FileCache
from pulsewright.corpus.inspection import inspect
from pulsewright.corpus.layout import Files, find_files
from pulsewright.corpus.manifest import Entry, Manifest, Skipped
from pulsewright.corpus.splits import split_entries

FEWEST_SENTENCES = 5
_ENOUGH_SECONDS_IN_FEWER = 120
_ADVISED_MINUTES = 15
_REASONS_SHOWN = 5


def check_corpus(corpus: Path, cache: FileCache, workers: Workers) -> Manifest:
    """Raises `InputError` if too little is left to train on."""
    found, skipped = find_files(corpus)

    def examine(files: Files) -> Entry | Skipped:
        try:
            return inspect(files, corpus, cache)
        except InputError as error:
            return Skipped(str(files.audio), str(error))

    results = workers.map(examine, found, "checking the corpus")
    skipped += [result for result in results if isinstance(result, Skipped)]
    usable = [result for result in results if isinstance(result, Entry)]
    all_ids = {entry.id for entry in usable} | {id_of(Path(each.file)) for each in skipped}
    entries, unlisted, warnings = split_entries(corpus, usable, all_ids)
    manifest = Manifest(str(corpus.absolute()), entries, skipped + unlisted, warnings)
    _check_amount(corpus, manifest)
    return manifest


def _check_amount(corpus: Path, manifest: Manifest) -> None:
    training = manifest.part("train")
    seconds = sum(entry.seconds for entry in training)
    if len(training) < FEWEST_SENTENCES and seconds < _ENOUGH_SECONDS_IN_FEWER:
        lines = [
            f"{corpus}: has {len(training)} usable training sentences. A voice needs at least "
            f"{FEWEST_SENTENCES}, and a good one {_ADVISED_MINUTES} minutes of them."
        ]
        if manifest.skipped:
            lines.append(f"{len(manifest.skipped)} left out, among them:")
            lines += [f"  {each.reason}" for each in manifest.skipped[:_REASONS_SHOWN]]
        raise InputError("\n".join(lines))
    if seconds < 60 * _ADVISED_MINUTES:
        manifest.warnings.append(
            f"{corpus}: has only {seconds / 60:.1f} minutes of training speech, so the voice will "
            f"be rough. Record {_ADVISED_MINUTES} minutes or more."
        )
