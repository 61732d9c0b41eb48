"""Write a drawing's lines and texts as a PDF that holds its font, as publishers require."""

import io
from functools import cache
from itertools import pairwise

from anyascii import anyascii
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import Canvas

from pulsewright.building.reporting.drawing import FONT_POINTS, Drawing

_SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}


def pdf_bytes(drawing: Drawing) -> bytes:
    file, font = io.BytesIO(), _font()
    size = (drawing.width, drawing.height)
    page = Canvas(file, size, bottomup=False, invariant=True, initialFontName=font.fontName)
    page.setFontSize(FONT_POINTS)
    for line in drawing.lines:
        page.setStrokeColor(line.colour, line.opacity)
        page.setLineWidth(line.width)
        page.setLineCap(int(line.is_rounded))
        page.lines([(*start, *end) for start, end in pairwise(line.points)])
    for text in drawing.texts:
        letters = (c if ord(c) in font.face.charToGlyph else anyascii(c) for c in text.words)
        words = "".join(letters)
        page.setFillColor(text.colour)
        before = _SHARE_BEFORE_ANCHOR[text.anchor] * page.stringWidth(words)
        page.drawString(text.x - before, text.y, words)
    page.save()
    return file.getvalue()


@cache
def _font() -> TTFont:
    """Return the system's DejaVu Sans, or else its Latin forerunner, which reportlab brings."""
    try:
        font = TTFont("sans", "DejaVuSans.ttf")
    except TTFError:
        font = TTFont("sans", "Vera.ttf")
    registerFont(font)
    return font
