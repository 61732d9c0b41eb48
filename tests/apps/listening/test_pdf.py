import re

import pytest
from reportlab import rl_config
from reportlab.pdfbase.ttfonts import TTFont

from pulsewright.apps.listening.results import pdf
from pulsewright.building.reporting.drawing import Drawing, Text


@pytest.fixture
def without_system_fonts(monkeypatch):
    def own_only(name, file):
        return TTFont("own", file if file == "Vera.ttf" else "missing.ttf")

    monkeypatch.setattr(pdf, "TTFont", own_only)
    monkeypatch.setattr(pdf, "_font", pdf._font.__wrapped__)
    monkeypatch.setattr(rl_config, "pageCompression", 0)


def test_the_font_is_embedded_and_letters_that_it_lacks_are_romanised(without_system_fonts):
    content = pdf.pdf_bytes(Drawing(100, 50, texts=[Text(50, 20, "Анна")]))
    assert b"(Anna) Tj" in content
    assert b"/FontFile2" in content
    assert b"Helvetica" not in content


def test_a_name_is_neither_set_backwards_nor_cut_off(monkeypatch):
    monkeypatch.setattr(rl_config, "pageCompression", 0)
    content = pdf.pdf_bytes(Drawing(100, 50, texts=[Text(20, 20, "שלום 合成音声", "end")]))
    assert b"(slvm HeChengYinSheng) Tj" in content
    assert float(re.search(rb"/MediaBox \[ 0 0 (\S+)", content)[1]) > 170
