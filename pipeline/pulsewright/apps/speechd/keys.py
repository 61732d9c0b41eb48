"""The names that Speech Dispatcher and Orca have for keys become those of a language's pack."""

import re
from collections.abc import Mapping

# A pack's section `keys` knows these by the names on the right.
_PACK_NAMES = {
    "return": "enter",
    "back space": "backspace",
    "del": "delete",
    "esc": "escape",
    "ctrl": "control",
    "meta": "alt",
    "window": "super",
    "windows": "super",
    "spacebar": "space",
    "capslock": "caps lock",
    "kp": "keypad",
}
_SIDES = {"l": "left", "r": "right"}
_KEY_WORD = re.compile(r"(?:caps|num|scroll) lock|page (?:up|down)|back space|\S+")
_LONGEST_NAME = 30  # A longer text is no key's name.


def translated_key(name: str, keys: Mapping[str, str]) -> str | None:
    """Return a pack's words for a name such as `Return` or `Shift_L`, if it has them."""
    if len(name) > _LONGEST_NAME:
        return None
    name = " ".join(re.split(r"[\s_-]+", name.lower())).strip().removesuffix(" arrow")
    name = re.sub(r"(\w{3,}) ([lr])$", lambda found: f"{_SIDES[found[2]]} {found[1]}", name)
    parts = [name] if name in keys else _KEY_WORD.findall(name)
    said = [keys.get(part) or keys.get(_PACK_NAMES.get(part, "")) for part in parts]
    return " ".join(filter(None, said)) if said and all(said) else None
