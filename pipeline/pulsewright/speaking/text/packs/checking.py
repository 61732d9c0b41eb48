"""A pack is checked as its author wrote it, and put in the form that the reader uses."""

import re
from collections.abc import Callable, Collection
from typing import Any

from pulsewright.base.errors import suggest
from pulsewright.speaking.text.packs import notation
from pulsewright.speaking.text.packs.language import PLAIN, Language, Sections, merged
from pulsewright.speaking.text.packs.notation import SAID_SLOT, Slot, listed, written_parts
from pulsewright.speaking.text.packs.rbnf import PART, RULE_KEY

FORMAT = 1
HEAD = ("format", "language", "examples")
CATEGORIES = ("zero", "one", "two", "few", "many", "other")
_SHORT_FORMS = (
    ["other"],
    ["one", "other"],
    ["one", "few", "other"],
    ["one", "few", "many", "other"],
)
# These phrases have slots, which must all be in them. The others are a word or two.
_PHRASES = dict.fromkeys(("minus", "plus", "point", "comma", "range", "score"), ()) | {
    "per": ("measure", "unit"),
    "round": ("number", "unit"),
    "price": ("whole", "part"),
}
_CONDITIONS = ("after", "before", "not after", "not before")
# These limits bound the work for each character of a text, whatever the pack holds.
_MOST_RULES, _LONGEST_WRITTEN, _LONGEST_SAID, _MOST_CHOICES, _MOST_NEIGHBOURS = 1000, 100, 300, 6, 4


class PackError(ValueError):
    """`where` is the text, list or mapping that has the mistake."""

    def __init__(self, where: object, problem: str) -> None:
        super().__init__(problem)
        self.where = where


def checked(pack: Any, known: Language) -> Sections:
    """Check a pack of texts, lists and mappings. It may use whatever its language has `known`."""
    checker = _Checker(_mapping(pack), known)
    _keys(pack, [*HEAD, *checker.sections])
    return {name: check(pack[name]) for name, check in checker.sections.items() if pack.get(name)}


class _Checker:
    def __init__(self, pack: dict[str, Any], known: Language) -> None:
        names = ("numbers", "units", "currencies", "scales", "lists")
        own = {name: dict.fromkeys(_table(pack.get(name) or {}, id), {}) for name in names}  # noqa: RUF024
        self._known = merged([{name: known[name] for name in names}, own])
        self.sections: dict[str, Callable[[Any], Any]] = {
            "numbers": lambda it: _table(it, self._rule_set),
            "phrases": _phrases,
            "decimals": self._decimals,
            "units": lambda it: _table(it, lambda noun: self._noun(noun, "units")),
            "currencies": lambda it: _table(it, lambda noun: self._noun(noun, "currencies")),
            "scales": lambda it: _table(it, lambda noun: self._noun(noun, "scales")),
            "lists": lambda it: _table(it, lambda words: self._neighbours(words, nested=False)),
            "patterns": lambda it: [one for rule in _rules(it) for one in self._patterns(rule)],
            "agreement": lambda it: [*map(self._agreement, _rules(it))],
            "declension": lambda it: [*map(_declension, _rules(it))],
            "sounds": lambda it: [*map(self._sound, _rules(it))],
            **dict.fromkeys(("abbreviations", "closing abbreviations", "symbols"), _words),
            **dict.fromkeys(("contractions", "words", "punctuation", "letters", "keys"), _words),
            **dict.fromkeys(("spellings", "prefixes", "suffixes", "stand-ins"), _words),
        }

    def _rule_set(self, rules: Any) -> dict[str, str]:
        checked_rules = {}
        for key, rule in _mapping(rules).items():
            if not RULE_KEY.fullmatch(key):
                raise PackError(key, f"'{key[:30]}' is no whole number. Write it as in `1000`.")
            text = _text(rule).replace("\u2190", "<").replace("\u2192", ">")
            if re.search("[<>=]", PART.sub("", text)) or text.count("[") != text.count("]"):
                cure = "Write `<<`, `>>`, `=%name=` and `[...]` whole."
                raise PackError(rule, f"has a sign that is not matched. {cure}")
            for name in re.findall(r"[<>=]([^<>=]+)[<>=]", " ".join(PART.findall(text)[:99])):
                if name.strip(" []") and not name.lstrip(" []").startswith("$("):
                    self._name_in(rule, "numbers", name.lstrip("%"), "rule set")
            checked_rules[key.lstrip("0") or "0"] = text
        return checked_rules

    def _name_in(self, where: object, section: str, name: str, kind: str) -> str:
        if name not in self._known[section]:
            raise PackError(
                where, f"there is no {kind} '{name[:30]}'. {_hint(name, self._known[section])}"
            )
        return name

    def _noun(self, noun: Any, section: str) -> Any:
        if noun == "":  # This takes away a symbol that is more often a word.
            return ""
        if isinstance(noun, dict) and "same as" in noun:
            other = self._name_in(
                noun, section, _text(_keys(noun, ["same as"])["same as"]), "entry"
            )
            return (
                self._known[section][other]
                if isinstance(self._known[section][other], str)
                else other
            )
        if isinstance(noun, dict) and "name" in noun:
            _keys(noun, ["name", "part"])
            return _forms(noun["name"]) | ({"part": _forms(noun["part"])} if "part" in noun else {})
        return _forms(noun)

    def _decimals(self, section: Any) -> dict[str, str]:
        _keys(section, ["1", "2", "3", "4", "5", "6", "other"])
        names = ("whole", "part", "point")
        return {key: self._said(said, names, needed=names[:2]) for key, said in section.items()}

    def _said(self, said: Any, names: Collection[str], needed: Collection[str] = ()) -> str:
        _check_slots(said, names, needed)
        kinds = {name.partition("-")[0] for name in self._known["numbers"]}
        kinds |= {notation.DIGITS, notation.PADDED, "cardinal", "ordinal", "numbering"}
        for _, way in SAID_SLOT.findall(said):
            is_noun = way in self._known["units"] or way in self._known["currencies"]
            if way and not is_noun and way.partition("-")[0] not in kinds:
                problem = f"there is no rule set or unit '{way[:30]}'."
                raise PackError(said, f"{problem} {_hint(way, kinds - {'part'})}")
        return str(said)

    def _patterns(self, rule: Any) -> list[dict[str, Any]]:
        _keys(rule, ["written", "said", "closing", "then", *_CONDITIONS], needed=2)
        common = self._conditions(rule) | {"closing": _is_yes(rule.get("closing", "no"))}
        common["then"] = _one_of(rule.get("then", "other"), CATEGORIES)
        patterns = []
        for written in rule["written"] if isinstance(rule["written"], list) else [rule["written"]]:
            try:
                parts = [*written_parts(" ".join(_text(written, _LONGEST_WRITTEN).split()))]
            except ValueError as error:
                raise PackError(written, f"'{written[:40]}' {error}.") from None
            names = [part.name for part in parts if isinstance(part, Slot)]
            choices = [part for part in parts if not isinstance(part, Slot) and len(part) > 1]
            if len({*names}) < len(names):
                raise PackError(written, "has a slot twice. Number the second, as in {day2}.")
            if len(choices) > _MOST_CHOICES:
                raise PackError(written, f"has more than {_MOST_CHOICES} choices. Divide it.")
            if all(not isinstance(part, Slot) and {"", " "} & {*part} for part in parts):
                raise PackError(written, "could match nothing at all. Write what is to be read.")
            # A slot that is not said would lose its value.
            said = self._said(rule["said"], names, needed=names)
            patterns.append(common | {"written": " ".join(written.split()), "said": said})
        return patterns

    def _agreement(self, rule: Any) -> dict[str, Any]:
        _keys(rule, ["form", "for", "count", *_CONDITIONS], needed=1)
        known = {word for name in self._known["numbers"] for word in name.split("-")[1:]}
        forms = [
            _one_of(rule["form"], {PLAIN, *known}, form) for form in _text(rule["form"]).split()
        ]
        own = {"form": forms, "for": listed(_text(rule.get("for", ""))), "count": _counts(rule)}
        return self._conditions(rule) | own

    def _sound(self, rule: Any) -> dict[str, Any]:
        _keys(rule, ["letters", "said", *_CONDITIONS], needed=2)
        if not (letters := listed(_text(rule["letters"], _LONGEST_WRITTEN).lower())):
            raise PackError(rule, "has no letters. Write those that the rule reads.")
        return self._conditions(rule) | {"letters": letters, "said": _text(rule["said"]).split()}

    def _conditions(self, rule: dict[str, Any]) -> dict[str, Any]:
        return {key: self._neighbours(rule[key]) for key in _CONDITIONS if key in rule}

    def _neighbours(self, words: Any, nested: bool = True) -> list[str]:
        texts = words if isinstance(words, list) else [words]
        choices = [each for text in texts for each in listed(_text(text, most=100_000))]
        known = [*notation.WORD_KINDS, *(self._known["lists"] if nested else ())]
        for choice in choices:
            for name in re.findall(r"\{([^{}]*)\}", choice):
                _one_of(words, known, name)
            if len(re.findall(r"\{[^{}]*\}|\S+", choice)) > _MOST_NEIGHBOURS:
                problem = f"'{choice[:40]}' has more than {_MOST_NEIGHBOURS} words."
                raise PackError(words, f"{problem} Put commas between the choices.")
        return choices


def _phrases(section: Any) -> dict[str, str]:
    for name, phrase in _keys(section, _PHRASES).items():
        _check_slots(phrase, _PHRASES[name], _PHRASES[name])
    return {name: str(phrase) for name, phrase in section.items()}


def _declension(rule: Any) -> dict[str, Any]:
    _keys(rule, ["form", "count", "from", "endings"], needed=1)
    source = _one_of(rule["from"], CATEGORIES) if "from" in rule else None
    endings = {
        old.lstrip("-"): new.lstrip("-") for old, new in _words(rule.get("endings", {})).items()
    }
    return {"form": _text(rule["form"]), "count": _counts(rule), "from": source, "endings": endings}


def _counts(rule: dict[str, Any]) -> list[str]:
    return [
        _one_of(rule["count"], CATEGORIES, each) for each in listed(_text(rule.get("count", "")))
    ]


def _forms(noun: Any) -> dict[str, str]:
    """Read a noun's forms under their categories, or as a list from the singular on."""
    if isinstance(noun, dict):
        known = [*CATEGORIES[::-1], "per"]
        forms = {key: _text(form) for key, form in _keys(noun, known, needed=1).items()}
    else:
        names = [*map(_text, noun)] if isinstance(noun, list) else listed(_text(noun))
        if not 0 < len(names) <= len(_SHORT_FORMS):
            raise PackError(noun, "must have from one to four forms, as in `metre, metres`.")
        forms = dict(zip(_SHORT_FORMS[len(names) - 1], names, strict=True))
    return {key: form if "{0}" in form else f"{{0}} {form}" for key, form in forms.items()}


def _check_slots(said: Any, names: Collection[str], needed: Collection[str]) -> None:
    used = [name for name, _ in SAID_SLOT.findall(_text(said))]
    if re.search("[{}]", SAID_SLOT.sub("", said)):
        raise PackError(said, "has a brace that is not matched.")
    for name in used:
        if name not in names:
            raise PackError(said, f"has no slot {{{name[:30]}}} to say. {_hint(name, names)}")
    for name in needed:
        if name not in used:
            raise PackError(said, f"does not say {{{name}}}, which would be lost. Add it.")


def _words(section: Any) -> dict[str, str]:
    return _table(section, _text)


def _table(section: Any, check: Callable[[Any], Any]) -> dict[str, Any]:
    """A key may list several written forms, which share their entry."""
    table = {}
    for keys, entry in _mapping(section).items():
        for key in listed(_text(keys, most=2000)) or [str(keys)]:
            if not 0 < len(key) <= _LONGEST_WRITTEN:
                raise PackError(keys, f"a key must have from 1 to {_LONGEST_WRITTEN} characters.")
            if key in table:
                raise PackError(keys, f"'{key}' is listed twice. Keep one.")
            table[key] = check(entry)
    return table


def _rules(section: Any) -> list[Any]:
    if not isinstance(section, list):
        raise PackError(section, "must be a list of rules. Start each with a dash and a space.")
    if len(section) > _MOST_RULES:
        raise PackError(section, f"has more than {_MOST_RULES} rules. Join those that are alike.")
    return section


def _keys(mapping: Any, known: Collection[str], needed: int = 0) -> dict[str, Any]:
    """Refuse other keys than those `known`, of which so many of the first are `needed`."""
    for key in _mapping(mapping):
        if key not in known:
            raise PackError(key, f"there is no key '{key[:30]}' here. {_hint(key, known)}")
    for key in [*known][:needed]:
        if key not in mapping:
            raise PackError(mapping, f"lacks `{key}`. Add it.")
    return _mapping(mapping)


def _mapping(value: Any) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise PackError(value, "must have entries such as `key: value`, each on an indented line.")
    return value


def _text(value: Any, most: int = _LONGEST_SAID) -> str:
    if not isinstance(value, str):
        raise PackError(value, "must be a text. Put quotes round one that starts with { or [.")
    if len(value) > most:
        raise PackError(value, f"has more than {most} characters. Shorten it.")
    return str(value)


def _one_of(where: Any, known: Collection[str], word: str | None = None) -> str:
    if (word := _text(where) if word is None else word) not in known:
        raise PackError(where, f"'{word[:30]}' means nothing here. {_hint(word, known)}")
    return word


def _is_yes(value: Any) -> bool:
    return _one_of(value, ("yes", "true", "no", "false"), _text(value).lower()) in ("yes", "true")


def _hint(wrong: str, known: Collection[str]) -> str:
    """Offer the nearest name, or else all of them if they are few."""
    hint = suggest(wrong, sorted(known))
    return hint if len(hint) < 400 else "Check its spelling."
