"""The parts of a language tag (BCP 47), and the dialect that its region stands for."""

import re
from typing import NamedTuple

_TAG = re.compile(
    r"(?:zh-(?=[a-z]{3}\b))?(?P<language>[^-]*)(?:-(?P<script>[a-z]{4})\b)?"
    r"(?:-(?P<region>[a-z]{2}|\d{3})\b)?(?P<variants>.*)",
    re.DOTALL,
)
# espeak-ng knows few regions, and gives any other the language's first voice, which is that of
# Spain, Britain, Portugal or Beijing. These are the regions to which another voice is nearer.
_ESPEAK_REGIONS = {
    # The regions that inherit from es-419 in CLDR, the Americas in UN M49, and the Canaries.
    ("es", "es-419"): "ar bo br bz cl co cr cu do ec gt hn mx ni pa pe pr py sv us uy ve "
    "003 005 013 019 021 029 ic",
    ("en", "en-us"): "as ca fm gu lr mh mp ph pr pw um us vi 003 019 021",
    ("en", "en-029"): "ag ai bb bs bz dm gd gy jm kn ky lc ms sx tc tt vc vg 029",
    ("pt", "pt-br"): "br",
    ("fr", "fr-be"): "be",
    ("fr", "fr-ch"): "ch",
    ("zh", "yue"): "hk mo",
}


class Subtags(NamedTuple):
    """The parts of a tag in lower case. A missing part is empty."""

    language: str
    script: str
    region: str
    variants: str
    """The rest of the tag, with its leading hyphen."""


def subtags(tag: str) -> Subtags:
    """Take a tag such as `zh_Hant_HK` apart. The language of `zh-yue` is `yue`."""
    found = _TAG.fullmatch(tag.replace("_", "-").lower())
    assert found
    return Subtags(*found.groups(""))


def nearest_espeak_voice(tag: str) -> str:
    """Return the name by which espeak-ng finds its voice that is nearest to a language tag."""
    language, script, region, variants = subtags(tag)
    if language == "ca" and variants == "-valencia":
        return "ca-va"
    nearest = "-".join(filter(None, (language, script, region))) + variants
    for (own, voice), regions in _ESPEAK_REGIONS.items():
        if own == language and region in regions.split():
            nearest = voice + variants
    return tag if nearest == tag.replace("_", "-").lower() else nearest
