"""Word processors' files, given where plain text is expected."""

import io
import zipfile

import pytest

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import decode_text

TEXTEDIT = rb"""{\rtf1\ansi\ansicpg1252\cocoartf2639
{\fonttbl\f0\fswiss\fcharset0 Helvetica;}
{\colortbl;\red255\green255\blue255;}
{\*\expandedcolortbl;;}
\pard\tx566\pardirnatural\partightenfactor0

\f0\fs24 \cf0 El ni\'f1o \b lee\b0 .\
Ve {\field{\*\fldinst{HYPERLINK "https://example.org"}}{\fldrslt aqu\'ed}} ya.}"""
WORDPAD = (
    rb"{\rtf1\ansi\ansicpg1251\deff0{\fonttbl{\f0\fnil\fcharset204 Calibri;}}"
    rb"{\*\generator Riched20}\uc1\pard\f0 \'c4\'e0 \u-10179?\u-8704?\par"
    b"\r\n"
    rb"\trowd\cellx900\cellx1800 one\cell w ah n\cell\row}"
)


def zipped():
    with zipfile.ZipFile(content := io.BytesIO(), "w") as archive:
        archive.writestr("word/document.xml", "<w:t>Hello</w:t>")
    return content.getvalue()


@pytest.mark.parametrize(
    ("content", "text"),
    [
        (TEXTEDIT, "El niño lee.\nVe aquí ya."),
        (WORDPAD, "Да \U0001f600\none\tw ah n\t\n"),
        (rb"{\rtf1 " + b"word " * 20_000 + b"}", "word " * 20_000),
        (rb"Files start with {\rtf1.", r"Files start with {\rtf1."),
    ],
    ids=["TextEdit", "WordPad", "long", "plain"],
)
def test_rtf_is_read_without_its_codes(content, text):
    assert decode_text(content, "a.txt", None) == text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"%PDF-1.4\n1 0 obj\n<< /Type /Catalog >>\nendobj\n", "a PDF"),
        (zipped(), r"\.docx, \.odt"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99), r"\.doc,"),
        (b'<?xml version="1.0"?>\n<office:document>', "an office document"),
        (rb"{\rtf1\uc a}", "an RTF document that cannot be read"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_other_documents_are_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=f"a.txt: is .*{cause}.*plain text"):
        decode_text(content, "a.txt", None)
