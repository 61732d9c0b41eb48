"""`pulsewright say` sends speech to files, to standard output or to the loudspeaker."""

import sys
from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind
from pulsewright.base.outputs import Output, claim_outputs
from pulsewright.base.records import frozen
from pulsewright.cli.pipes import until_output_is_closed
from pulsewright.cli.progress import Display
from pulsewright.cli.targets import SpeechTargets
from pulsewright.cli.textinput import TextInput
from pulsewright.dsp.wavfile import check_fits, stream_pieces
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.voice import load_for_excitation
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.labels.praat import SUFFIX

# This is a slow reader's pace, which tells beforehand whether a book will fit in one file.
_CHARACTERS_PER_SECOND = 12


@frozen
class Destination:
    out: str | None
    """This is `-o` as it was typed, or None for the loudspeaker."""
    timings: Path | None
    overwrite: bool

    def claim(
        self, given: Path, sources: Sequence[Path], *inputs: Path | None
    ) -> SpeechTargets | None:
        """Return the files for the speech, or None if it is played or piped."""
        timings = [Output(self.timings)] if self.timings else []
        if self.out == "-" and sys.stdout.isatty():
            raise InputError("`-o -` would write sound to the terminal. Pipe it into a player.")
        if self.out is None or self.out == "-":
            claim_outputs(timings, [*sources, *inputs])
            return None
        targets = SpeechTargets("say", self.out, given, sources)
        targets.claim(inputs, timings, overwrite=self.overwrite)
        return targets

    def send(self, speech: Iterator[Speech], targets: SpeechTargets | None, source: Path) -> float:
        """Deliver the speech for `source` as it is made, and return the seconds that are stored."""
        timings, seconds = None, 0.0
        if self.timings:
            from pulsewright.speaking.engine.timingfile import TimingFile

            timings = TimingFile(self.timings)
        # The first piece is made at once, so that a refusal leaves nothing behind.
        pieces = chain([first := next(speech)], speech)
        samples = (piece.samples for piece in (map(timings.noted, pieces) if timings else pieces))
        if targets:
            seconds = targets.write(source, samples, first.sample_rate)
        elif self.out is None:
            from pulsewright.cli.playing import play

            play(samples, first.sample_rate)
        else:
            with until_output_is_closed():
                stream_pieces(sys.stdout.buffer, samples, first.sample_rate)
        if timings:
            timings.write()
        return seconds


def say_text(
    path: Path, given: TextInput, options: SynthesisOptions, output: Destination, is_ssml: bool
) -> None:
    voice = load_for_excitation(path, options.excitation)
    reader, rate = voice.reader(given.lexicon, given.encoding), voice.sample_rate
    # Text that is not from a file goes by the name `speech` in a folder.
    source = given.file if given.file and given.file != Path("-") else Path("speech")
    # /dev/stdin is the file, if any, from which a shell feeds the text.
    targets = output.claim(source, [source], path, given.lexicon, Path("/dev/stdin"))
    text = given.read()
    speech = voice.synthesise(reader.read(text, given.name, is_ssml=is_ssml), options)
    if targets is None:
        output.send(speech, None, source)
        return
    # The text is gone through beforehand, so that a fault on its last page does not cost an hour.
    seconds = (len(text) - text.count("\n")) / _CHARACTERS_PER_SECOND / options.rate
    check_fits(targets.paths[source], seconds * rate, rate)
    if not is_ssml:
        reader.check_sentences(text, given.name)
    with Display() as display:
        seconds = output.send(_with_progress(speech, display, len(text)), targets, source)
    targets.report(seconds)


def _with_progress(speech: Iterator[Speech], display: Display, length: int) -> Iterator[Speech]:
    """Show how far the text has been spoken, unless it is so short that nobody waits."""
    for piece in speech:
        if piece.words and piece.words[-1].start > 30:
            display.show("", "speaking", piece.words[-1].span[1], length)
        yield piece


def say_labels(path: Path, labels: Path, options: SynthesisOptions, output: Destination) -> None:
    voice = load_for_excitation(path, options.excitation)
    sources = _label_files(labels, output) if labels.is_dir() else [labels]
    targets, seconds = output.claim(labels, sources, path), 0.0
    if labels.is_dir():
        for source in sources:
            read_labels(source)  # A bad file must be found before anything is written.
    with Display() as display:
        for done, source in enumerate(sources):
            if done:
                display.show("", "speaking", done, len(sources))
            seconds += output.send(voice.synthesise_file(source, options), targets, source)
    if targets:
        targets.report(seconds)


def _label_files(folder: Path, output: Destination) -> list[Path]:
    if output.out in (None, "-"):
        cause = "only one file can be played or piped"
        raise InputError(f"{folder}: is a folder, and {cause}. Give -o a folder.")
    if output.timings:
        raise InputError(f"{folder}: is a folder, and --timings takes one file. Give one.")
    if sources := files_of_kind(folder, (".lab",)) or files_of_kind(folder, (SUFFIX,)):
        return sources
    raise InputError(f"{folder}: holds no .lab or .TextGrid files. Check the path.")
