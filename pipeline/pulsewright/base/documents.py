"""Where plain text is expected, read RTF and refuse word processors' other files."""

from pulsewright.base.errors import InputError
from pulsewright.base.regexes import lazy_regex

# A PDF, PostScript or an office suite's XML can be valid text. The others get the same advice.
_DOCUMENT = lazy_regex(
    rb"%PDF-|%!PS|PK\x03\x04|\xd0\xcf\x11\xe0|\s*<\?xml[^>]*>\s*<(\?mso-app|office:document)"
)
_RTF = lazy_regex(r"\s*\{\\rtf")
_CELL = lazy_regex(r"\\(?:nest)?cell(?![a-z])")


def refuse_document(content: bytes, source: object) -> None:
    if _DOCUMENT.match(content):
        raise InputError(
            f"{source}: is a PDF, an archive or an office document, such as .doc, .docx, .odt or "
            ".xlsx, which is not a text file. Open it, and save or copy its content as plain text."
        )


def without_rtf(rtf: str, source: object) -> str:
    """Return what an RTF document shows, with a tab after each cell. Other text is unchanged."""
    if not _RTF.match(rtf):
        return rtf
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
