"""This module is the only one that knows how older voices differ from today's."""

import re
from collections.abc import Iterable
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

from pulsewright.base.archive import read_arrays
from pulsewright.speaking.voice.data import refused_if_damaged


def upgraded(header: dict[str, Any], path: Path) -> dict[str, Any]:
    """Return the header of the voice at `path` with every field that `VoiceData` has today."""
    header = {"pauses": None, "bases": (), "is_synthetic": False, "phone_aliases": {}} | header
    header = {"training": None, "credits": ""} | header
    # A voice of format 1 leaves the melody of a question to its model.
    header["generation"] = {"question_rise": 0} | header["generation"]
    if pauses := header["pauses"]:
        # Format 2 has weights of single words among the others, under keys such as `before la`.
        words = [key for key in pauses["weights"] if " " in key]
        pauses["word_weights"] = {key: pauses["weights"].pop(key) for key in words}
    if reading := header["reading"]:
        reading.setdefault("pack", None)  # Packs came with format 4.
    if reading and reading["front_end"] == "espeak":
        # Before format 3, a voice learned the dialect that espeak-ng selects for its language.
        reading.setdefault("espeak_voice", reading.get("language"))
        header["phone_aliases"] = _tone_aliases(header["model"]["phones"])
    return header | {"read_training_labels": partial(_training_labels, path)}


def _tone_aliases(phones: Iterable[str]) -> dict[str, str]:
    """Older voices, and their copies, name a tone by its contour's first digit, with 3 as ɜ."""
    rests = ["".join(digits) for count in (1, 2) for digits in product("12345", repeat=count)]
    toned = filter(None, (re.fullmatch(r"(\D+)([1245ɜ])", phone) for phone in phones))
    return {m[1] + m[2].replace("ɜ", "3") + rest: m[0] for m in toned for rest in rests}


def _training_labels(path: Path) -> list[str]:
    """Formats 1 and 2 may hold these. They are large, so they are read only when asked for."""
    with refused_if_damaged(path):
        stored = read_arrays(path, "training-labels").values()
        return [line for array in stored for line in array.tobytes().decode().split("\n")]
