"""Text that is not Unicode: which code page it is in."""

import codecs
import re
import warnings
from itertools import pairwise

from pulsewright.base.errors import InputError, InputWarning

_WESTERN = ("àâæçéèêëîïôœùûüÿ", "äöüß", "áéíóúüñ", "áâãàçéêíóôõú", "àèéìòù", "åäöæøé", "áðéíóúýþæö")
_CENTRAL = ("ąćęłńóśźż", "áäčďéěíľňóôřšťúůýž", "áéíóöőúüű", "čćđšž", "ăâîşţ")
# The accented letters of the languages that each code page is used for; the commonest first.
_LATIN = {
    "cp1252": _WESTERN,
    "cp1250": _CENTRAL,
    "mac_roman": _WESTERN,
    "cp1254": ("çğ\u0131öşüâ",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
    "iso8859_2": _CENTRAL,
    "cp850": _WESTERN,
}
_PUNCTUATION = "\u2018\u2019\u201c\u201d\u201e\u2013\u2014\u2026\u00a0«»¿¡£€°½©"
_OTHER_SCRIPTS = (
    *("cp1251", "koi8_r", "cp866", "cp1253", "cp1255", "cp1256", "cp874"),
    *("gb18030", "cp932", "cp949", "cp950", "euc_jp"),
)
_SAMPLE_BYTES = 100_000

STRAYS = "pulsewright-strays"
"""A codec error handler that reads what is not UTF-8 as cp1252."""


def _as_cp1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "ignore"), error.end


codecs.register_error(STRAYS, _as_cp1252)


def has_only_strays(content: bytes, source: object) -> bool:
    """Whether broken UTF-8 is still mostly UTF-8, as after careless pasting. Warns if so."""
    text = content.decode(errors="replace")
    if 2 * text.count("\ufffd") > len(text) - len(text.encode("ascii", "ignore")):
        return False
    message = f"{source}: has a few bytes that are not UTF-8, which are read as cp1252."
    warnings.warn(message, InputWarning, stacklevel=2)
    return True


def is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True


def checked_code_page(name: str) -> str:
    try:
        b"a".decode(name, "replace")
    except (LookupError, ValueError):
        raise InputError(f"There is no encoding '{name}'. Use a name like cp1252.") from None
    return codecs.lookup(name).name


def guess_code_page(content: bytes, source: object) -> str:
    """The likeliest code page for `content`, with a warning that shows how it then reads."""
    lines = [line for line in content.replace(b"\0", b"").splitlines() if not is_utf8(line)]
    sample = b"\n".join(lines)[:_SAMPLE_BYTES]
    # Statistics tell scripts apart well, and the few accents of Latin ones badly.
    name = _other_script(sample) or max(_LATIN, key=lambda each: _sense(sample, each))
    word = re.search(r"\S{0,20}[^\0-\x7f]\S{0,20}", sample.decode(name, "replace"))
    warnings.warn(
        f"{source}: is not Unicode, and is read as {name}, as in {word and word[0]!r}. "
        "If that is wrong, save it as UTF-8, or name its encoding.",
        InputWarning,
        stacklevel=2,
    )
    return name


def _other_script(sample: bytes) -> str | None:
    from charset_normalizer import from_bytes

    if 4 * len(re.findall(rb"[\x80-\xff]{4}", sample)) < sum(byte > 127 for byte in sample) / 4:
        return None
    found = from_bytes(sample, cp_isolation=list(_OTHER_SCRIPTS), threshold=1).best()
    return found.encoding if found else None


def _sense(sample: bytes, code_page: str) -> int:
    """How many characters then are punctuation, or letters of one language in a likely case."""
    text = sample.decode(code_page, "replace")
    likely = [
        now.lower()
        for before, now in pairwise(f" {text}")
        if not (now.isascii() or (before.islower() and now.isupper()))
    ]
    return max(sum(c in letters + _PUNCTUATION for c in likely) for letters in _LATIN[code_page])
