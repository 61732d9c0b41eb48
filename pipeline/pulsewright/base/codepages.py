"""Text that is not Unicode: which code page it is in."""

import codecs
import re
import warnings

from pulsewright.base.errors import InputError, InputWarning

# Commonest first. A later one is taken only if the text reads clearly better in it.
_CANDIDATES = (
    *("cp1252", "cp1251", "cp1250", "mac_roman", "koi8_r", "cp1253", "cp1254", "cp1257"),
    *("iso8859_2", "cp850", "cp866", "cp1255", "cp1256", "cp874"),
    *("gb18030", "cp932", "cp949", "cp950", "euc_jp"),
)
_SAMPLE_BYTES = 100_000
_CLEARLY_LESS_ODD = 0.03
_CLEARLY_MORE_LIKE_A_LANGUAGE = 0.05
# Where Windows has quotes and dashes, old Macs have accented letters.
_MAC_LETTER = re.compile(rb"[a-z][\x80-\x84\x86-\x90\x98\x99\x9b\x9d][a-z ]|[a-z]\xd5[st]\b")


def is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def checked_code_page(name: str) -> str:
    try:
        b"".decode(name)
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding '{name}'. Use a name like cp1252.") from None
    return codecs.lookup(name).name


def guess_code_page(content: bytes, source: object) -> str:
    """The likeliest code page for `content`, with a warning that shows how it then reads."""
    from charset_normalizer import from_bytes

    lines = [line for line in content.splitlines() if not is_utf8(line)]
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    readings = []
    for name in _CANDIDATES:
        found = from_bytes(sample, cp_isolation=[name], threshold=1, enable_fallback=False).best()
        if found is not None and not found.encoding.startswith("utf"):
            readings.append((name, found.chaos, found.coherence))
    least_odd = min((chaos for _, chaos, _ in readings), default=0)
    readings = [each for each in readings if each[1] <= least_odd + _CLEARLY_LESS_ODD]
    most_like = max((coherence for _, _, coherence in readings), default=0)
    likely = [
        name for name, _, like in readings if like >= most_like - _CLEARLY_MORE_LIKE_A_LANGUAGE
    ]
    name = likely[0] if likely else "latin-1"
    # A few accents and quotes among plain letters give statistics nothing to go on.
    if sum(byte > 127 for byte in sample) < max(30, len(sample) / 25) and not re.search(
        rb"[\x80-\xff]{4}", sample
    ):
        name = "mac_roman" if _MAC_LETTER.search(sample) else "cp1252"
    word = re.search(r"\S{0,20}[^\0-\x7f]\S{0,20}", sample.decode(name, "replace"))
    warnings.warn(
        f"{source}: is not Unicode, and is read as {name}, as in {word and word[0]!r}. "
        "If that is wrong, save it as UTF-8, or name its encoding.",
        InputWarning,
        stacklevel=2,
    )
    return name
