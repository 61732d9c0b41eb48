"""`pulsewright say`."""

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
from pulsewright.dsp.wavfile import check_fits, write_pieces
from pulsewright.labels.labelfile import read_labels
from pulsewright.labels.textgrid import SUFFIX
from pulsewright.voice.opening import open_voice
from pulsewright.voice.speaker import front_end_of, speak_labels, speak_text
from pulsewright.voice.synthesis import Delivery

# A slow reader's pace, to tell beforehand whether a book will fit in one file.
_CHARACTERS_PER_SECOND = 12


def say_text(voice_path: Path, given: TextInput, out: Path, manner: dict[str, Any]) -> None:
    voice = open_voice(voice_path)
    delivery, rate = Delivery.checked(voice, **manner), voice.sample_rate
    target = wav_path(out, given.file.stem if given.file else "speech")
    front_end = front_end_of(voice, given.lexicon, given.encoding)
    with given.opened() as text, Display() as display:
        # Gone through once beforehand, so that a fault on the last page does not cost an hour.
        length = sum(sum(map(len, piece.split())) + piece.count(" ") for piece in text)
        check_fits(target, length / _CHARACTERS_PER_SECOND / delivery.rate * rate, rate)
        total = sum(1 for _ in front_end.sentences(text, given.name))

        def shown(pieces: Iterable[Signal]) -> Iterator[Signal]:
            for done, piece in enumerate(pieces):
                display.show("", "speaking", min(done, total), total)
                yield piece

        speech = speak_text(voice, front_end, text, given.name, delivery)
        first = next(speech)  # so that a refusal leaves no folder behind
        count = write_pieces(target, shown(chain([first], speech)), rate)
    print(f"Wrote {count / rate:.1f} s of speech to {target}")


def say_labels(voice_path: Path, labels: Path, out: Path, manner: dict[str, Any]) -> None:
    voice = open_voice(voice_path)
    delivery, rate = Delivery.checked(voice, **manner), voice.sample_rate
    targets = (
        _folder_targets(labels, out) if labels.is_dir() else {labels: wav_path(out, labels.stem)}
    )
    for source in targets:
        read_labels(source)  # so that a bad file is found before anything is written
    count = 0
    with progress_bar() as workers:
        for source, target in workers.track(targets.items(), "speaking"):
            count += write_pieces(target, [speak_labels(voice, source, delivery)], rate)
    report(count / rate, labels, targets, out)


def _folder_targets(labels: Path, out: Path) -> dict[Path, Path]:
    sources = files_of_kind(labels, (".lab",)) or files_of_kind(labels, (SUFFIX,))
    if not sources:
        raise InputError(f"{labels}: holds no .lab or .TextGrid files. Check the path.")
    return folder_targets(sources, out, "label files")
