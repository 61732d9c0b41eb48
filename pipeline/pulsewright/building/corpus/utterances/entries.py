"""The manifest's entries: for each utterance, the labels or the text that will be used."""

import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from os.path import relpath
from pathlib import Path

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.building.corpus.manifest import Entry, Skipped
from pulsewright.building.corpus.utterances.inspection import Inspected, checked_tokens
from pulsewright.building.corpus.utterances.sources import Sources


def make_entries(
    folder: Path, inspected: Sequence[Inspected], ids: Mapping[Path, str], sources: Sources
) -> tuple[list[Entry], list[Skipped], Counter[str]]:
    """Also those that have neither, and the words whose sounds are guessed."""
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
                audio.acoustics,
                start=files.start,
                recording=ids[files.audio],
                source=relpath(files.source, folder) if files.source and text else None,
                line=files.line if text else None,
                has_wrong_times=bool(labels) and each.has_wrong_times,
                channel=files.channel,
                unused_text=None if text else files.text,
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
        raise InputError(
            f"{files.audio}: has no labels. Add {files.audio.stem}.lab, like the others."
        )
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
