"""A drawing holds lines, texts and bitmaps, placed in points from its top left corner."""

import base64
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple
from unicodedata import east_asian_width

from pulsewright.building.reporting.pages import templates

ACCENT, WARM, MUTED, INK, GREY = "#0b6b6f", "#d9662b", "#566070", "#1d2430", "#aab1bb"
FONT_POINTS = 9
# DejaVu Sans is among the widest fonts, and its small letters are about this wide on average.
_SMALL_LETTER_EMS = 0.62


class Line(NamedTuple):
    """With round ends, a line from a point to itself is a dot. With flat ends, it can be a bar."""

    points: list[tuple[float, float]]
    colour: str
    width: float = 1
    opacity: float = 1
    is_rounded: bool = True


class Text(NamedTuple):
    """`y` is the height of the baseline. A text that is turned reads upwards."""

    x: float
    y: float
    words: str
    anchor: Literal["start", "middle", "end"] = "middle"
    colour: str = MUTED
    is_turned: bool = False


class Bitmap(NamedTuple):
    left: float
    top: float
    width: float
    height: float
    url: str


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    bitmaps: list[Bitmap] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)

    def svg(self) -> str:
        template = templates(Path(__file__).parent).get_template("drawing.svg")
        return template.render(drawing=self, font_points=FONT_POINTS)

    def url(self) -> str:
        return data_url(self.svg().encode(), "image/svg+xml")


def data_url(content: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def text_width(words: str) -> float:
    """Return the points that these words are likely to need, since the reader chooses the font."""
    wide = sum(c.isupper() or c in "mw" or east_asian_width(c) in ("W", "F") for c in words)
    return FONT_POINTS * (wide + _SMALL_LETTER_EMS * (len(words) - wide))
