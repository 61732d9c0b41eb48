"""Word processors' files where plain text is expected: RTF is read, and the others are refused."""

import re

from pulsewright.base.errors import InputError

_SIGNATURES = {
    b"%PDF-": "a PDF",
    b"%!PS": "a PostScript file",
    b"PK\x03\x04": "an office document or a ZIP archive, such as .docx, .odt, .xlsx or .epub",
    b"\xd0\xcf\x11\xe0": "an office document, such as .doc or .xls",
}
_OFFICE_XML = re.compile(rb"\s*<\?xml[^>]*>\s*(?:<\?mso-application|<office:document)")
_RTF = re.compile(r"\s*\{\\rtf")
_CELL = re.compile(r"\\(?:nest)?cell(?![a-z])")


def refuse_document(start: bytes, source: object) -> None:
    """Raise `InputError` if a file that starts with these bytes is a document that is not read."""
    kind = next((kind for mark, kind in _SIGNATURES.items() if start.startswith(mark)), None)
    if kind or _OFFICE_XML.match(start):
        raise InputError(
            f"{source}: is {kind or 'an office document'}, which is not a text file. Open it, "
            "and save or copy its content as plain text."
        )


def is_rtf(text: str) -> bool:
    return _RTF.match(text) is not None


def text_of_rtf(rtf: str, source: object) -> str:
    """Return the text that an RTF document shows, with a tab after each cell of a table."""
    from striprtf.striprtf import rtf_to_text

    # The space keeps striprtf from writing each link's address after its text.
    rtf = _CELL.sub(r"\\tab", rtf).replace("\\fldinst{", "\\fldinst {")
    try:
        text: str = rtf_to_text(rtf)  # type: ignore[no-untyped-call]
        # RTF writes a character such as an emoji as two halves, which UTF-16 joins.
        return text.encode("utf-16", "surrogatepass").decode("utf-16")
    except (ValueError, LookupError, TypeError, OverflowError) as error:
        raise InputError(
            f"{source}: is an RTF document that cannot be read. Open it, and save it as plain text."
        ) from error
