"""What the user should do next, the most pressing first."""

from collections.abc import Iterator
from typing import NamedTuple

from pulsewright.building.corpus.selection.advice import ADVISED_MINUTES, some_of
from pulsewright.building.evaluation.report.build import RARE_BELOW, Build


class Step(NamedTuple):
    title: str
    text: str
    section: str | None = None
    command: str | None = None
    is_fault: bool = False


def next_steps(build: Build) -> Iterator[Step]:
    yield from (step._replace(is_fault=True) for step in _repairs(build))
    voice = build.voice
    if build.sentences:
        text = f"Hear {_counted(len(build.sentences), 'sentence')} that the voice never heard."
        yield Step("Listen", f"{text} Trust your ears over the scores.", "listen")
    what = '"Any text."' if voice.reading else "--labels FILE.lab"
    yield Step("Speak", "In this folder:", None, f"pulsewright say voice.pwv {what} -o speech.wav")
    if build.sentences:
        command = "pulsewright listen make mos . -o test\npulsewright listen serve test"
        yield Step("Ask listeners", "Only they can say what sounds better.", None, command)


def _repairs(build: Build) -> Iterator[Step]:
    if build.left_out:
        title = f"Mend {_counted(len(build.left_out), 'file')} that could not be used"
        yield Step(title, "Each is named with its cause. Then build again.", "left-out")
    minutes = (build.voice.training_seconds or 0) / 60
    if minutes < ADVISED_MINUTES and not build.voice.bases:
        text = (
            f"The voice learned from {minutes:.1f} minutes, and wants {ADVISED_MINUTES} or more. "
            "Three are enough if you build again with --base, and this makes an English base:"
        )
        yield Step("Record more, or adapt a base", text, None, "pulsewright build base-en")
    if rare := build.rare_phones:
        text = f"These were heard fewer than {RARE_BELOW} times: {some_of(rare[::-1])}."
        yield Step("Record words with the rare sounds", text, "phones")
    if unknown := build.manifest.unknown_words:
        text = f"No dictionary has {some_of(unknown)}. A text.lexicon can give their sounds."
        yield Step(f"Check {_counted(len(unknown), 'guessed word')}", text, "guessed")
    if not build.sentences:
        yield Step("Hold some sentences out", "List them in etc/test.txt, for samples and scores.")


def _counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"
