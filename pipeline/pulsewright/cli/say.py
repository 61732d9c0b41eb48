"""`pulsewright say`."""

import os
import sys
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.cli.progress import Display, progress_bar
from pulsewright.cli.targets import folder_targets, report, wav_path
from pulsewright.cli.textinput import TextInput
from pulsewright.dsp.wavfile import check_fits, stream_pieces, write_pieces
from pulsewright.engine.options import SynthesisOptions
from pulsewright.engine.reader import Reader
from pulsewright.engine.speaking import front_end_of, speak_labels, speak_text
from pulsewright.engine.synthesis import synthesise
from pulsewright.labels.labelfile import Labels, read_labels
from pulsewright.labels.textgrid import SUFFIX
from pulsewright.voice.opening import open_voice

# A slow reader's pace, to tell beforehand whether a book will fit in one file.
_CHARACTERS_PER_SECOND = 12


_STANDARD_OUTPUT = Path("-")


def say_text(voice_path: Path, given: TextInput, out: Path, manner: dict[str, Any]) -> None:
    voice = open_voice(voice_path)
    options, rate = SynthesisOptions.checked(voice, **manner), voice.sample_rate
    front_end = front_end_of(voice, given.lexicon, given.encoding)
    if out == _STANDARD_OUTPUT:
        with given.opened() as text:
            _pass_on(speak_text(voice, front_end, text, given.name, options), rate)
        return
    target = wav_path(out, given.file.stem if given.file else "speech")
    with given.opened() as text, Display() as display:
        # Gone through once beforehand, so that a fault on the last page does not cost an hour.
        length = sum(sum(map(len, piece.split())) + piece.count(" ") for piece in text)
        check_fits(target, length / _CHARACTERS_PER_SECOND / options.rate * rate, rate)
        total = sum(1 for _ in front_end.sentences(text, given.name))

        def shown(utterances: Iterable[Labels]) -> Iterator[Labels]:
            for done, labels in enumerate(utterances):
                if done:
                    display.show("", "speaking", min(done, total), total)
                yield labels

        labels = Reader(front_end, voice.model.phones, given.name, voice.pauses).labels(text)
        count = write_pieces(target, _begun(synthesise(voice, shown(labels), options)), rate)
    print(f"Wrote {count / rate:.1f} s of speech to {target}")


def say_labels(voice_path: Path, labels: Path, out: Path, manner: dict[str, Any]) -> None:
    voice = open_voice(voice_path)
    options, rate = SynthesisOptions.checked(voice, **manner), voice.sample_rate
    if out == _STANDARD_OUTPUT:
        if labels.is_dir():
            raise InputError(f"{labels}: is a folder, and `-o -` takes one file. Give -o a folder.")
        _pass_on(speak_labels(voice, labels, options), rate)
        return
    targets = (
        _folder_targets(labels, out) if labels.is_dir() else {labels: wav_path(out, labels.stem)}
    )
    for source in targets:
        read_labels(source)  # so that a bad file is found before anything is written
    count = 0
    with progress_bar() as workers:
        for source, target in workers.track(targets.items(), "speaking"):
            count += write_pieces(target, _begun(speak_labels(voice, source, options)), rate)
    report(count / rate, labels, targets, out)


def _begun(speech: Iterator[Signal]) -> Iterator[Signal]:
    """With its first piece made, so that a refusal leaves no folder and no header behind."""
    return chain([next(speech)], speech)


def _pass_on(speech: Iterator[Signal], sample_rate: int) -> None:
    if sys.stdout.isatty():
        raise InputError("`-o -` would write sound to the terminal. Pipe it into a player.")
    try:
        stream_pieces(sys.stdout.buffer, _begun(speech), sample_rate)
    except BrokenPipeError:
        # The listener has heard enough. Python would try the pipe once more as it ends.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _folder_targets(labels: Path, out: Path) -> dict[Path, Path]:
    sources = files_of_kind(labels, (".lab",)) or files_of_kind(labels, (SUFFIX,))
    if not sources:
        raise InputError(f"{labels}: holds no .lab or .TextGrid files. Check the path.")
    return folder_targets(sources, out, "label files")
