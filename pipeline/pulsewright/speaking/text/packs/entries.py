"""These functions check a pack's tables: its number rules, nouns, phrases and words."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from pulsewright.speaking.text.packs import values
from pulsewright.speaking.text.packs.notation import CATEGORIES, SAID_SLOT, listed
from pulsewright.speaking.text.packs.rbnf import PART, RULE_KEY
from pulsewright.speaking.text.packs.values import PackError, fields, hint, table, text

_SAME_AS = "same as"
# A list of a noun's forms has these categories, by its length.
_LISTED_FORMS = {
    1: ["other"],
    2: ["one", "other"],
    3: ["one", "few", "other"],
    4: ["one", "few", "many", "other"],
}
# Each phrase must have these slots.
_PHRASES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("minus", "plus", "point", "comma", "range", "score"), ()),
    "per": ("measure", "unit"),
    "round": ("number", "unit"),
    "price": ("whole", "part"),
}
# Each character of a text may be replaced, and so may each of the words that are then said.
_LONGEST_SPELLING = 20


def numbers(section: Any, known: Collection[str]) -> dict[str, dict[str, str]]:
    """Check rule sets, which may use one another and those that are `known`."""
    names = {*known, *table(section, values.mapping)}
    return table(section, lambda rules: _rule_set(rules, names))


def _rule_set(rules: dict[str, Any], names: Collection[str]) -> dict[str, str]:
    checked = {}
    for key, rule in rules.items():
        if not (found := RULE_KEY.fullmatch(key)):
            raise PackError(key, f"'{key[:30]}' is no whole number. Write it as in `1000`.")
        checked[str(int(found[1])) + key[found.end(1) :]] = _number_rule(rule, names)
    return checked


def _number_rule(rule: Any, names: Collection[str]) -> str:
    """CLDR's files have arrows for `<` and `>`, and a rule may be copied from them."""
    written = text(rule).replace("\u2190", "<").replace("\u2192", ">")
    if re.search("[<>=]", PART.sub("", written)) or written.count("[") != written.count("]"):
        cure = "Write `<<`, `>>`, `=%name=` and `[...]` whole."
        raise PackError(rule, f"has a sign that is not matched. {cure}")
    for part in PART.findall(written):
        if part[0] in "<>=" and (name := part.strip(part[0])):
            if not name.startswith("%"):
                cure = "Name a rule set with `%`, as in `>%cardinal>`."
                raise PackError(rule, f"has '{name[:30]}' between its signs. {cure}")
            if (name := name.lstrip("%")) not in names:
                raise PackError(rule, f"there is no rule set '{name[:30]}'. {hint(name, names)}")
    return written


def nouns(section: Any, known: Mapping[str, Any]) -> dict[str, Any]:
    """Check units, currencies or scales. Each `same as` becomes the key that has the forms."""
    own = table(section, lambda noun: noun)
    checked = table(section, _noun)
    every = {**known, **checked}
    for key, entry in checked.items():
        if not (isinstance(entry, str) and entry):
            continue
        passed, where = [key], own[key][_SAME_AS]
        while entry and isinstance(entry, str):
            if entry not in every:
                raise PackError(where, f"there is no entry '{entry[:30]}'. {hint(entry, every)}")
            if entry in passed:
                raise PackError(where, f"`{_SAME_AS}` goes round in a circle. Give one its words.")
            passed.append(entry)
            values.refuse_too_many(where, len(passed))
            entry = every[entry]
        checked[key] = every[key] = passed[-1]
    return checked


def _noun(noun: Any) -> str | dict[str, Any]:
    if noun == "":  # This takes away a symbol that is more often a word.
        return ""
    if isinstance(noun, dict) and _SAME_AS in noun:
        return text(fields(noun, [_SAME_AS])[_SAME_AS])
    if isinstance(noun, dict) and "name" in noun:
        forms: dict[str, Any] = _forms(fields(noun, ["name", "part"])["name"])
        return forms | {"part": _forms(noun["part"])} if "part" in noun else forms
    return _forms(noun)


def _forms(noun: Any) -> dict[str, str]:
    """Read a noun's forms under their categories, or as a list from the singular on."""
    if isinstance(noun, dict):
        fields(noun, [*CATEGORIES, "per"], needed=["other"])
        forms = {key: text(form) for key, form in noun.items()}
    else:
        names = [*map(text, noun)] if isinstance(noun, list) else listed(text(noun))
        if len(names) not in _LISTED_FORMS:
            raise PackError(noun, "must have from one to four forms. Write `metre, metres`.")
        forms = dict(zip(_LISTED_FORMS[len(names)], names, strict=True))
    for form in forms.values():
        if re.search("[{}]", form.replace("{0}", "", 1)):
            raise PackError(noun, "has a brace too many. Write `{0}` once, where the number goes.")
    return {key: form if "{0}" in form else f"{{0}} {form}" for key, form in forms.items()}


def phrases(section: Any) -> dict[str, str]:
    for name, phrase in fields(section, _PHRASES).items():
        slots = said_slots(phrase, _PHRASES[name], needed=_PHRASES[name])
        if len(slots) > len(_PHRASES[name]) or any(way for _, way in slots):
            raise PackError(phrase, "must have each slot once, without a colon. Correct it.")
    return {name: text(phrase) for name, phrase in section.items()}


def said_slots(said: Any, names: Collection[str], needed: Collection[str]) -> list[tuple[str, str]]:
    """Return the name of each slot in a phrase, and the way in which it is said."""
    slots = SAID_SLOT.findall(text(said))
    if re.search("[{}]", SAID_SLOT.sub("", said)):
        raise PackError(said, "has a brace that is not matched. Write a slot as in {day}.")
    used = [name for name, _ in slots]
    for name in used:
        if name not in names:
            raise PackError(said, f"has no slot {{{name[:30]}}} to say. {hint(name, names)}")
    for name in needed:
        if name not in used:
            raise PackError(said, f"does not say {{{name}}}, which would be lost. Add it.")
    return slots


def words(section: Any) -> dict[str, str]:
    """A text's curly apostrophes are made straight before it is read, so a key's must be too."""
    return {re.sub(r"(?<=\w)\u2019", "'", key): said for key, said in table(section, text).items()}


def spellings(section: Any) -> dict[str, str]:
    return table(section, lambda spelling: text(spelling, _LONGEST_SPELLING))


def contractions(section: Any) -> dict[str, str]:
    """Each contraction rewrites what the earlier ones gave, so none may make more words."""
    checked, written = table(section, text), table(section, lambda joined: joined)
    values.refuse_too_many(section, len(checked))
    for apart, joined in checked.items():
        if len(joined.split()) > len(apart.split()):
            problem = f"has more words than '{apart}'."
            raise PackError(written[apart], f"{problem} Write those in the rule that says it.")
    return checked
