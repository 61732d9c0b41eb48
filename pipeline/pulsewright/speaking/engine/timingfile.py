"""The times of words and phones as JSON, as a Praat TextGrid or as WebVTT subtitles."""

import html
import json
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np

from pulsewright.base.atomic import write_text
from pulsewright.base.errors import InputError
from pulsewright.speaking.engine.speech import Speech, Timing, WordTiming, add_timings
from pulsewright.speaking.labels.textgrid import format_textgrid

FORMAT = 1
# Two lines of a subtitle.
_LONGEST_CUE = 80
_PAUSE_SECONDS = 0.3


class TimingFile:
    def __init__(self, path: Path) -> None:
        if (formatted := _FORMATS.get(path.suffix.lower())) is None or path.is_dir():
            raise InputError(
                f"{path}: give --timings a name that ends in .json, .TextGrid or .vtt."
            )
        self._path, self._formatted, self._speech = path, formatted, Speech(np.zeros(0), 0)

    def noted(self, piece: Speech) -> Speech:
        add_timings(self._speech, piece)
        return piece

    def write(self) -> None:
        write_text(self._path, self._formatted(self._speech))


def _json(speech: Speech) -> str:
    """With a line for each item."""
    tiers: dict[str, Sequence[Timing]] = {
        "words": speech.words,
        "phones": speech.phones,
        "marks": speech.marks,
    }
    lists = (
        f'"{name}": [' + ",".join(f"\n {json.dumps(vars(item))}" for item in items) + "]"
        for name, items in tiers.items()
    )
    return f'{{"format": {FORMAT},\n' + ",\n".join(lists) + "}\n"


def _textgrid(speech: Speech) -> str:
    def rows(items: Sequence[Timing]) -> list[tuple[float, float, str]]:
        return [(item.start, item.end, item.text) for item in items if item.end > item.start]

    tiers = {"words": rows(speech.words), "phones": rows(speech.phones)}
    return format_textgrid(tiers, speech.phones[-1].end)


def _webvtt(speech: Speech) -> str:
    """A time stamp before each word lets a player highlight it."""
    cues = ["WEBVTT\n"]
    for first, *rest in _cues(speech.words):
        text = html.escape(first.written, quote=False) + "".join(
            f"<{_stamp(word.start)}>{html.escape(word.written, quote=False)}" for word in rest
        )
        end = max([first, *rest][-1].end, first.start + 0.001)
        cues.append(f"{_stamp(first.start)} --> {_stamp(end)}\n{text.strip()}\n")
    return "\n".join(cues)


def _cues(words: Sequence[WordTiming]) -> Iterator[list[WordTiming]]:
    cue: list[WordTiming] = []
    for word in words:
        if cue:
            length, pause = sum(len(each.written) for each in cue), word.start - cue[-1].end
            ends_sentence = pause > 0 and cue[-1].written.rstrip(" \"')\u201d")[-1:] in ".?!"
            is_apt = (
                ends_sentence or pause > _PAUSE_SECONDS or (pause > 0 and 2 * length > _LONGEST_CUE)
            )
            if is_apt or length + len(word.written) > _LONGEST_CUE:
                yield cue
                cue = []
        cue.append(word)
    yield from [cue] * bool(cue)


def _stamp(seconds: float) -> str:
    minutes, milliseconds = divmod(round(1000 * seconds), 60_000)
    return f"{minutes // 60:02}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"


_FORMATS: dict[str, Callable[[Speech], str]] = {
    ".json": _json,
    ".textgrid": _textgrid,
    ".vtt": _webvtt,
}
