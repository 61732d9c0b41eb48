"""From a folder to a manifest, with every file either used or named with its reason."""

import warnings
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.workers import Workers
from pulsewright.corpus.advice import advice, check_amount
from pulsewright.corpus.cache import FileCache
from pulsewright.corpus.inspection import Inspected, checked_tokens, inspect
from pulsewright.corpus.layout import find_layout
from pulsewright.corpus.manifest import Entry, Manifest, Skipped
from pulsewright.corpus.pairing import Files, pair_files
from pulsewright.corpus.sources import Sources, choose_sources
from pulsewright.corpus.splits import split_entries
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.settings import TextSettings


@dataclass(frozen=True)
class Corpus:
    folder: Path
    text: TextSettings = field(default_factory=TextSettings)
    use_labels: bool = True
    spared: Collection[Path] = ()
    """Files that the recipe names, which may lie among the recordings."""


def check_corpus(
    corpus: Corpus, cache: FileCache, workers: Workers
) -> tuple[Manifest, FrontEnd | None]:
    """Everything that was found. `require_enough` says whether it will make a voice."""
    layout = find_layout(corpus.folder, corpus.spared)
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        found, strays = pair_files(layout, corpus.text.encoding, use_labels=corpus.use_labels)
        inspected, unreadable = _inspect_all(found, cache, workers)
        sources = choose_sources(corpus.folder, inspected, corpus.text)
        usable, unsayable, guessed = _entries(corpus.folder, inspected, sources)
        entries, unlisted, remarks = split_entries(
            corpus.folder, usable, layout.audio, corpus.text.encoding
        )
    manifest = Manifest(
        str(corpus.folder.absolute()),
        layout.name,
        sources.front_end.reading if sources.front_end else None,
        entries,
        [*layout.skipped, *strays, *unreadable, *unsayable, *unlisted],
        sorted({str(each.message) for each in caught if each.category is InputWarning}),
        dict(guessed.most_common()),
    )
    clipped = {each.files.audio: each.audio.clipped for each in inspected}
    manifest.warnings.extend(
        [*sources.warnings, *remarks, *advice(corpus.folder, manifest, clipped)]
    )
    return manifest, sources.front_end


def require_enough(manifest: Manifest) -> None:
    training = [entry.seconds for entry in manifest.part("train")]
    check_amount(manifest.folder, training, [each.reason for each in manifest.skipped])


def _inspect_all(
    found: list[Files], cache: FileCache, workers: Workers
) -> tuple[list[Inspected], list[Skipped]]:
    def examine(files: Files) -> Inspected | Skipped:
        try:
            return inspect(files, cache)
        except InputError as error:
            return Skipped(str(files.audio), str(error))

    results = workers.map(examine, found, "checking the corpus")
    return (
        [result for result in results if isinstance(result, Inspected)],
        [result for result in results if isinstance(result, Skipped)],
    )


def _entries(
    folder: Path, inspected: Sequence[Inspected], sources: Sources
) -> tuple[list[Entry], list[Skipped], Counter[str]]:
    entries, skipped, guessed = [], [], Counter[str]()
    for each in inspected:
        files, audio = each.files, each.audio
        labels = each.labels if each.labels and each.labels.form == sources.label_form else None
        try:
            text = _text_to_use(each, sources, labels is not None, guessed)
        except InputError as error:
            skipped.append(Skipped(str(files.audio), str(error)))
            continue
        entries.append(
            Entry(
                files.id,
                str(files.audio.relative_to(folder)),
                str(files.labels.relative_to(folder)) if labels and files.labels else None,
                text,
                audio.seconds,
                audio.sample_rate,
                audio.digest,
                labels.digest if labels else None,
            )
        )
    return entries, skipped, guessed


def _text_to_use(
    utterance: Inspected, sources: Sources, is_labelled: bool, guessed: Counter[str]
) -> str | None:
    """The transcript, unless the labels say all. Raises `InputError` if it is needed and unfit."""
    files, front_end = utterance.files, sources.front_end
    if not is_labelled and sources.label_form and not (front_end and files.text):
        if files.labels:
            raise InputError(f"{files.labels}: is of another form than most labels. Convert it.")
        raise InputError(f"{files.audio}: has no labels. Add {files.id}.lab, like the others.")
    if front_end is None or (
        is_labelled and (sources.label_form != "bare" or front_end.reading.contexts == "phones")
    ):
        return None
    try:
        tokens = checked_tokens(utterance, front_end)
    except InputError as error:
        if not is_labelled:
            raise
        if files.text:
            warnings.warn(f"{error} Only its labels are used.", InputWarning, stacklevel=1)
        return None
    guessed.update(t.spelling for t in tokens if front_end.must_guess(t.spelling))
    return files.text
