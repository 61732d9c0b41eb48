"""A pack is made of texts, lists and mappings. Each function here insists on one such shape."""

from collections.abc import Callable, Collection
from typing import Any

from pulsewright.base.errors import suggest
from pulsewright.speaking.text.packs.notation import listed

# These limits bound the work for each character of a text. The shipped packs need under half.
MOST_RULES, LONGEST_WRITTEN, LONGEST_SAID = 1000, 100, 300
_LONGEST_KEY_LIST = 2000
_LONGEST_HINT = 400  # A longer list of names would bury the message.


class PackError(ValueError):
    """`where` is the text, list or mapping that has the mistake."""

    def __init__(self, where: object, problem: str) -> None:
        super().__init__(problem)
        self.where = where


def text(value: Any, most: int = LONGEST_SAID) -> str:
    if not isinstance(value, str):
        raise PackError(value, "must be a text. Put quotes round one that starts with { or [.")
    if len(value) > most:
        raise PackError(value, f"has more than {most} characters. Shorten it.")
    return str(value)


def one_or_more(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def mapping(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise PackError(value, "must have entries such as `key: value`, each on an indented line.")
    return value


def fields(value: Any, known: Collection[str], needed: Collection[str] = ()) -> dict[str, Any]:
    """Return a mapping that has every key that is `needed`, and none that is not `known`."""
    for key in mapping(value):
        if key not in known:
            raise PackError(key, f"there is no key '{key[:30]}' here. {hint(key, known)}")
    for key in needed:
        if key not in value:
            raise PackError(value, f"lacks `{key}`. Add it.")
    return value


def table(section: Any, check: Callable[[Any], Any]) -> dict[str, Any]:
    """Check each entry of a mapping. A key may list several written forms, which share it."""
    entries = {}
    for keys, entry in mapping(section).items():
        checked = check(entry)
        for key in listed(text(keys, _LONGEST_KEY_LIST)) or [str(keys)]:
            if not 0 < len(key) <= LONGEST_WRITTEN:
                problem = f"has a key of {len(key)} characters."
                raise PackError(keys, f"{problem} Write one of 1 to {LONGEST_WRITTEN}.")
            if key in entries:
                raise PackError(keys, f"'{key}' is listed twice. Keep one.")
            entries[key] = checked
    return entries


def rules(section: Any) -> list[Any]:
    if not isinstance(section, list):
        raise PackError(section, "must be a list of rules. Start each with a dash and a space.")
    refuse_too_many(section, len(section))
    return section


def refuse_too_many(section: Any, count: int) -> None:
    if count > MOST_RULES:
        raise PackError(section, f"has more than {MOST_RULES} rules. Join those that are alike.")


def known_word(where: Any, word: str, known: Collection[str]) -> str:
    """Return a word of the value at `where`, if it is among those `known`."""
    if word not in known:
        raise PackError(where, f"'{word[:30]}' means nothing here. {hint(word, known)}")
    return word


def one_of(value: Any, known: Collection[str]) -> str:
    return known_word(value, text(value), known)


def some_of(value: Any, known: Collection[str]) -> list[str]:
    return [known_word(value, word, known) for word in listed(text(value))]


def is_yes(value: Any) -> bool:
    return known_word(value, text(value).lower(), ("yes", "true", "no", "false")) in ("yes", "true")


def hint(wrong: str, known: Collection[str]) -> str:
    """Offer the nearest name, or else all of them if they are few."""
    offer = suggest(wrong, sorted(known))
    return offer if len(offer) < _LONGEST_HINT else "Check its spelling."
