"""`pulsewright say`."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.cli.progress import Display, progress_bar
from pulsewright.cli.targets import folder_targets, report, wav_path
from pulsewright.cli.textinput import TextInput
from pulsewright.dsp.wavfile import check_fits, stream_pieces, write_pieces
from pulsewright.engine.options import SynthesisOptions
from pulsewright.engine.speaking import check_sentences, front_end_of, speak_labels, speak_text
from pulsewright.engine.speech import Speech
from pulsewright.engine.timingfile import TimingFile
from pulsewright.labels.labelfile import read_labels
from pulsewright.labels.textgrid import SUFFIX
from pulsewright.voice.opening import open_voice

# A slow reader's pace, to tell beforehand whether a book will fit in one file.
_CHARACTERS_PER_SECOND = 12
_SHOWN_FROM_SECONDS = 30
_STANDARD_OUTPUT = Path("-")


class Output(NamedTuple):
    speech: Path | None
    """None for the loudspeaker."""
    timings: Path | None

    @property
    def file(self) -> Path | None:
        return None if self.speech == _STANDARD_OUTPUT else self.speech


def say_text(
    voice_path: Path, given: TextInput, output: Output, manner: dict[str, Any], *, is_ssml: bool
) -> None:
    voice = open_voice(voice_path)
    options, rate = SynthesisOptions.checked(voice, **manner), voice.sample_rate
    front_end = front_end_of(voice, given.lexicon, given.encoding)
    target = output.file and wav_path(output.file, given.file.stem if given.file else "speech")
    with given.opened() as text, Display() as display:
        speech = speak_text(voice, front_end, text, given.name, options, is_ssml=is_ssml)
        if target is None:
            _pass_on(speech, rate, output)
            return
        # Gone through once beforehand, so that a fault on the last page does not cost an hour.
        length = sum(sum(map(len, piece.split())) + piece.count(" ") for piece in text)
        check_fits(target, length / _CHARACTERS_PER_SECOND / options.rate * rate, rate)
        if not is_ssml:
            check_sentences(front_end, text, given.name)
        with _timed(_shown(speech, display, sum(map(len, text))), output) as samples:
            count = write_pieces(target, samples, rate)
    print(f"Wrote {count / rate:.1f} s of speech to {target}")


def say_labels(voice_path: Path, labels: Path, output: Output, manner: dict[str, Any]) -> None:
    voice = open_voice(voice_path)
    options, rate = SynthesisOptions.checked(voice, **manner), voice.sample_rate
    if labels.is_dir() and output.file is None:
        raise InputError(
            f"{labels}: is a folder, and only one file can be played or piped. Give -o a folder."
        )
    if labels.is_dir() and output.timings:
        raise InputError(f"{labels}: is a folder, and --timings takes one file. Give one.")
    if (out := output.file) is None:
        _pass_on(speak_labels(voice, labels, options), rate, output)
        return
    targets = (
        _folder_targets(labels, out) if labels.is_dir() else {labels: wav_path(out, labels.stem)}
    )
    for source in targets:
        read_labels(source)  # so that a bad file is found before anything is written
    count = 0
    with progress_bar() as workers:
        for source, target in workers.track(targets.items(), "speaking"):
            with _timed(speak_labels(voice, source, options), output) as samples:
                count += write_pieces(target, samples, rate)
    report(count / rate, labels, targets, out)


def _shown(speech: Iterator[Speech], display: Display, length: int) -> Iterator[Speech]:
    for piece in speech:
        if piece.words and piece.words[-1].start > _SHOWN_FROM_SECONDS:
            display.show("", "speaking", piece.words[-1].span[1], length)
        yield piece


@contextmanager
def _timed(speech: Iterator[Speech], output: Output) -> Iterator[Iterator[Signal]]:
    """The samples. The first are made at once, so that a refusal leaves nothing behind."""
    timings = TimingFile(output.timings) if output.timings else None
    pieces = chain([next(speech)], speech)
    yield (piece.samples for piece in (map(timings.noted, pieces) if timings else pieces))
    if timings:
        timings.write()


def _pass_on(speech: Iterator[Speech], sample_rate: int, output: Output) -> None:
    if output.speech and sys.stdout.isatty():
        raise InputError("`-o -` would write sound to the terminal. Pipe it into a player.")
    with _timed(speech, output) as samples:
        if output.speech is None:
            from pulsewright.cli.playing import play

            play(samples, sample_rate)
            return
        try:
            stream_pieces(sys.stdout.buffer, samples, sample_rate)
        except BrokenPipeError:
            # The listener has heard enough. Python would try the pipe once more as it ends.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _folder_targets(labels: Path, out: Path) -> dict[Path, Path]:
    sources = files_of_kind(labels, (".lab",)) or files_of_kind(labels, (SUFFIX,))
    if not sources:
        raise InputError(f"{labels}: holds no .lab or .TextGrid files. Check the path.")
    return folder_targets(sources, out, "label files")
