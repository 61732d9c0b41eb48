"""`pulsewright say`."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Any

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.base.outputs import Output, claim_outputs
from pulsewright.cli.progress import Display, progress_bar
from pulsewright.cli.targets import SpeechTargets
from pulsewright.cli.textinput import TextInput
from pulsewright.dsp.wavfile import check_fits, stream_pieces
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speaking import (
    check_sentences,
    front_end_of,
    speak_labels,
    speak_text,
)
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.timingfile import TimingFile
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.labels.textgrid import SUFFIX
from pulsewright.speaking.voice.opening import open_voice

# A slow reader's pace, to tell beforehand whether a book will fit in one file.
_CHARACTERS_PER_SECOND = 12
_SHOWN_FROM_SECONDS = 30
_STANDARD_OUTPUT = "-"
# Text that is not from a file goes by this name in a folder. /dev/stdin is the file, if any,
# from which a shell feeds it.
_UNNAMED_TEXT, _FED_TEXT = Path("speech"), Path("/dev/stdin")


@dataclass(frozen=True)
class Destination:
    out: str | None
    """This is `-o` as it was typed, or None for the loudspeaker."""
    timings: Path | None = None
    overwrite: bool = False

    def claimed(
        self, given: Path, sources: Sequence[Path], inputs: Sequence[Path | None]
    ) -> SpeechTargets | None:
        """Return the files for the speech, or None if it is played or piped."""
        timings = [Output(self.timings)] if self.timings else []
        if self.out is None or self.out == _STANDARD_OUTPUT:
            claim_outputs(timings, [*sources, *inputs])
            return None
        targets = SpeechTargets("say", self.out, given, sources)
        targets.claim(inputs, timings, overwrite=self.overwrite)
        return targets


def say_text(
    voice_path: Path,
    given: TextInput,
    output: Destination,
    manner: dict[str, Any],
    *,
    is_ssml: bool,
) -> None:
    voice = open_voice(voice_path)
    options, rate = SynthesisOptions.checked(voice, **manner), voice.sample_rate
    front_end = front_end_of(voice, given.lexicon, given.encoding)
    source = given.file if given.file and given.file != Path("-") else _UNNAMED_TEXT
    targets = output.claimed(source, [source], [voice_path, given.lexicon, _FED_TEXT])
    with given.opened() as text, Display() as display:
        speech = speak_text(voice, front_end, text, given.name, options, is_ssml=is_ssml)
        if targets is None:
            _pass_on(speech, rate, output)
            return
        # Gone through once beforehand, so that a fault on the last page does not cost an hour.
        length = sum(sum(map(len, piece.split())) + piece.count(" ") for piece in text)
        expected_seconds = length / _CHARACTERS_PER_SECOND / options.rate
        check_fits(targets.paths[source], expected_seconds * rate, rate)
        if not is_ssml:
            check_sentences(front_end, text, given.name)
        with _timed(_shown(speech, display, sum(map(len, text))), output) as samples:
            seconds = targets.write(source, samples, rate)
    targets.report(seconds)


def say_labels(voice_path: Path, labels: Path, output: Destination, manner: dict[str, Any]) -> None:
    voice = open_voice(voice_path)
    options, rate = SynthesisOptions.checked(voice, **manner), voice.sample_rate
    if labels.is_dir() and output.out in (None, _STANDARD_OUTPUT):
        raise InputError(
            f"{labels}: is a folder, and only one file can be played or piped. Give -o a folder."
        )
    if labels.is_dir() and output.timings:
        raise InputError(f"{labels}: is a folder, and --timings takes one file. Give one.")
    sources = _label_files(labels) if labels.is_dir() else [labels]
    if (targets := output.claimed(labels, sources, [voice_path])) is None:
        _pass_on(speak_labels(voice, labels, options), rate, output)
        return
    for source in sources:
        read_labels(source)  # so that a bad file is found before anything is written
    seconds = 0.0
    with progress_bar() as workers:
        for source in workers.track(sources, "speaking"):
            with _timed(speak_labels(voice, source, options), output) as samples:
                seconds += targets.write(source, samples, rate)
    targets.report(seconds)


def _shown(speech: Iterator[Speech], display: Display, length: int) -> Iterator[Speech]:
    for piece in speech:
        if piece.words and piece.words[-1].start > _SHOWN_FROM_SECONDS:
            display.show("", "speaking", piece.words[-1].span[1], length)
        yield piece


@contextmanager
def _timed(speech: Iterator[Speech], output: Destination) -> Iterator[Iterator[Signal]]:
    """The samples. The first are made at once, so that a refusal leaves nothing behind."""
    timings = TimingFile(output.timings) if output.timings else None
    pieces = chain([next(speech)], speech)
    yield (piece.samples for piece in (map(timings.noted, pieces) if timings else pieces))
    if timings:
        timings.write()


def _pass_on(speech: Iterator[Speech], sample_rate: int, output: Destination) -> None:
    if output.out and sys.stdout.isatty():
        raise InputError("`-o -` would write sound to the terminal. Pipe it into a player.")
    with _timed(speech, output) as samples:
        if output.out is None:
            from pulsewright.cli.playing import play

            play(samples, sample_rate)
            return
        try:
            stream_pieces(sys.stdout.buffer, samples, sample_rate)
        except BrokenPipeError:
            # The listener has heard enough. Python would try the pipe once more as it ends.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _label_files(folder: Path) -> list[Path]:
    if sources := files_of_kind(folder, (".lab",)) or files_of_kind(folder, (SUFFIX,)):
        return sources
    raise InputError(f"{folder}: holds no .lab or .TextGrid files. Check the path.")
