"""The times of words and phones are written as JSON, as a Praat TextGrid or as WebVTT subtitles."""

import html
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_text
from pulsewright.base.errors import InputError
from pulsewright.speaking.engine.speech import TIERS, Speech
from pulsewright.speaking.labels.praat import format_textgrid
from pulsewright.speaking.labels.timings import WordTiming

FORMAT = 1
# A subtitle has at most two lines of 40 characters, and does not stay through a clear pause.
_LONGEST_CUE, _PAUSE_SECONDS = 80, 0.3


class TimingFile:
    """This notes the times in each piece of speech that passes, and writes them at the end."""

    def __init__(self, path: Path) -> None:
        formats = {".json": self._json, ".textgrid": self._textgrid, ".vtt": self._webvtt}
        if path.suffix.lower() not in formats or path.is_dir():
            raise InputError(f"{path}: give --timings a name ending in .json, .TextGrid or .vtt.")
        self._path, self._formatted = path, formats[path.suffix.lower()]
        self._tiers: dict[str, list[Any]] = {tier: [] for tier in TIERS}

    def noted(self, piece: Speech) -> Speech:
        for tier, items in self._tiers.items():
            items.extend(getattr(piece, tier))
        return piece

    def write(self) -> None:
        write_text(self._path, self._formatted())

    def _json(self) -> str:
        parts = [f'"format": {FORMAT}']
        for tier, items in self._tiers.items():
            lines = ",".join(f"\n {json.dumps(vars(item))}" for item in items)
            parts.append(f'"{tier}": [{lines}]')
        return "{" + ",\n".join(parts) + "}\n"

    def _textgrid(self) -> str:
        rows = {
            tier: [(it.start, it.end, it.text) for it in self._tiers[tier] if it.end > it.start]
            for tier in ("words", "phones")
        }
        return format_textgrid(rows, self._tiers["phones"][-1].end)

    def _webvtt(self) -> str:
        """A time stamp before each word lets a player highlight it."""
        cues = ["WEBVTT\n"]
        for words in _cues(self._tiers["words"]):
            start, text = words[0].start, html.escape(words[0].written, quote=False)
            for word in words[1:]:
                text += f"<{_stamp(word.start)}>{html.escape(word.written, quote=False)}"
            end = max(words[-1].end, start + 0.001)
            cues.append(f"{_stamp(start)} --> {_stamp(end)}\n{text.strip()}\n")
        return "\n".join(cues)


def _cues(words: list[WordTiming]) -> Iterator[list[WordTiming]]:
    """End a cue when it is full, at a long pause, or at any pause after a sentence or a line."""
    cue = words[:1]
    for word in words[1:]:
        length, pause = sum(len(each.written) for each in cue), word.start - cue[-1].end
        may_end = cue[-1].written.rstrip(" \"')\u201d")[-1:] in ".?!" or 2 * length > _LONGEST_CUE
        if pause > (0 if may_end else _PAUSE_SECONDS) or length + len(word.written) > _LONGEST_CUE:
            yield cue
            cue = []
        cue.append(word)
    if cue:
        yield cue


def _stamp(seconds: float) -> str:
    minutes, milliseconds = divmod(round(1000 * seconds), 60_000)
    return f"{minutes // 60:02}:{minutes % 60:02}:{milliseconds / 1000:06.3f}"
