"""Write a drawing's lines and texts as a PDF that holds its font, as publishers require."""

import io
from functools import cache
from itertools import pairwise
from unicodedata import bidirectional

from anyascii import anyascii
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import Canvas

from pulsewright.building.reporting.drawing import FONT_POINTS, Drawing, Text

_SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}
_LEAST_MARGIN = 4  # So many points keep a letter clear of the page's edge.


def pdf_bytes(drawing: Drawing) -> bytes:
    file, font = io.BytesIO(), _font()
    texts = [_placed(text, font) for text in drawing.texts]
    # A romanised name may need more room than the drawing has left for it.
    added = max([0, *(_LEAST_MARGIN - text.x for text in texts)])
    size = (added + drawing.width, drawing.height)
    page = Canvas(file, size, bottomup=False, invariant=True, initialFontName=font.fontName)
    page.translate(added, 0)
    page.setFontSize(FONT_POINTS)
    for line in drawing.lines:
        page.setStrokeColor(line.colour, line.opacity)
        page.setLineWidth(line.width)
        page.setLineCap(int(line.is_rounded))
        page.lines([(*start, *end) for start, end in pairwise(line.points)])
    for text in texts:
        page.setFillColor(text.colour)
        page.drawString(text.x, text.y, text.words)
    page.save()
    return file.getvalue()


def _placed(text: Text, font: TTFont) -> Text:
    """Anchor a text at its start, and romanise what the font lacks or would set backwards."""
    words = ""
    for letter in text.words:
        can_set = ord(letter) in font.face.charToGlyph and bidirectional(letter) not in ("R", "AL")
        words += letter if can_set else anyascii(letter)
    before = _SHARE_BEFORE_ANCHOR[text.anchor] * font.stringWidth(words, FONT_POINTS)
    return text._replace(x=text.x - before, words=words, anchor="start")


@cache
def _font() -> TTFont:
    """Return the system's DejaVu Sans, or else its Latin forerunner, which reportlab brings."""
    try:
        font = TTFont("sans", "DejaVuSans.ttf")
    except TTFError:
        font = TTFont("sans", "Vera.ttf")
    registerFont(font)
    return font
