"""A pack's file is plain YAML, in which every value is a text and remembers its line."""

import json
import re
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import read_text
from pulsewright.speaking.text.languages import is_same_language, without_old_joiners
from pulsewright.speaking.text.packs.checking import check_format, checked
from pulsewright.speaking.text.packs.language import Language, Sections
from pulsewright.speaking.text.packs.notation import listed
from pulsewright.speaking.text.packs.rbnf import CircleError, UnspeltError
from pulsewright.speaking.text.packs.values import PackError

# A pack with thousands of loan words is a tenth of this, and no section is nested so deeply.
_MAX_MEGABYTES, _DEEPEST = 1, 8
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class _Text(str):
    line: int


class _List(list[Any]):
    line: int


class _Mapping(dict[str, Any]):
    line: int


class Example(NamedTuple):
    line: int
    written: str
    said: str


class Pack(NamedTuple):
    language: str
    stored: str
    """A voice stores this JSON, which lacks the examples, since they may be from its corpus."""
    sections: Sections
    examples: list[Example]


def read_pack(path: Path, encoding: str | None = None, language: str | None = None) -> Pack:
    """Read and check a pack, which must be for `language` if that is given."""
    # Text that is copied from a web page has no-break spaces, which YAML takes for letters.
    content = _content(path, read_text(path, _MAX_MEGABYTES, encoding).replace("\u00a0", " "))
    try:
        own = _language_of(content)
        if language and not is_same_language(own, language):
            problem = f"is a pack for '{own}', and the voice's language is '{language}'."
            raise PackError(content["language"], f"{problem} Correct one of them.")
        sections, examples = checked(content, Language(language or own)), _examples(content)
        _refuse_circles(content.get("numbers") or {}, Language(language or own, sections))
    except PackError as error:
        raise at_line(path, getattr(error.where, "line", 1), str(error)) from None
    stored = {name: each for name, each in content.items() if each and name != "examples"}
    return Pack(own, json.dumps(stored, ensure_ascii=False), sections, examples)


def _language_of(content: Any) -> str:
    check_format(content)
    code = content.get("language")
    if not (isinstance(code, str) and code.replace("-", "_").isidentifier() and code.isascii()):
        raise PackError(code or content, "must name its language by a code, as in `language: ml`.")
    return str(code)


def _refuse_circles(rule_sets: dict[str, Any], language: Language) -> None:
    for names, rules in rule_sets.items():
        for name, key in product(listed(names), rules):
            try:
                language.spell(int(key.partition("/")[0]), name)
            except CircleError as error:
                raise PackError(key, f"{error}. Let this rule say a part of its number.") from None
            except UnspeltError:
                continue  # A number that the rules cannot say is read digit by digit.


def _examples(content: dict[str, Any]) -> list[Example]:
    section = content.get("examples") or {}
    if not isinstance(section, dict):
        raise PackError(section, "must have a text and its words. Write `5 km: five kilometers`.")
    for said in section.values():
        if not isinstance(said, str):
            raise PackError(said, "must be the words that are said. Put quotes round them.")
    return [Example(written.line, str(written), str(said)) for written, said in section.items()]


def _content(path: Path, text: str) -> Any:
    """Build the document from YAML's events, so that no tag can make an object of any kind."""
    stack: list[Any] = [[]]
    try:
        for event in yaml.parse(text, _LOADER):
            line = event.start_mark.line + 1 if event.start_mark else 1
            if isinstance(event, yaml.AliasEvent) or getattr(event, "anchor", None):
                raise _needs_quotes(path, line, "* or &")
            if getattr(event, "tag", None):
                raise _needs_quotes(path, line, "!")
            if isinstance(event, yaml.ScalarEvent):
                stack[-1].append(_placed(_Text(without_old_joiners(_unquoted(event))), line))
            elif isinstance(event, yaml.CollectionStartEvent):
                if len(stack) > _DEEPEST:
                    raise at_line(path, line, "is nested too deeply. Check its brackets.")
                stack.append(_placed(_List(), line))
            elif isinstance(event, yaml.CollectionEndEvent):
                items = stack.pop()
                is_mapping = isinstance(event, yaml.MappingEndEvent)
                stack[-1].append(_paired(path, items) if is_mapping else items)
    except yaml.YAMLError as error:
        raise _not_yaml(path, text, error) from None
    documents = [each for each in stack[0] if each]
    if len(documents) > 1:
        raise InputError(f"{path}: holds several documents. Take out the `---` between them.")
    return documents[0] if documents else ""


def _needs_quotes(path: Path, line: int, signs: str) -> InputError:
    return at_line(path, line, f"has a text that starts with {signs}. Put quotes round it.")


def _not_yaml(path: Path, text: str, error: yaml.YAMLError) -> InputError:
    if not (isinstance(error, yaml.MarkedYAMLError) and error.problem_mark):
        control = yaml.reader.Reader.NON_PRINTABLE.search(text)
        line = text.count("\n", 0, control.start() if control else 0) + 1
        return at_line(path, line, "has a control character. Take it out.")
    if text.split("\n")[error.problem_mark.line :][:1] in (["```"], ["```yaml"]):
        return at_line(path, error.problem_mark.line + 1, "has a code fence. Take that line out.")
    # YAML finds that a quote, a bracket or a colon is missing only on a later line.
    is_unclosed = re.search("quoted scalar|simple key|flow (seq|map)", error.context or "")
    mark = (is_unclosed and error.context_mark) or error.problem_mark
    cure = "Indent with spaces, and put quotes round a text that has : or # or starts with a sign."
    return at_line(path, mark.line + 1, f"is not YAML: {error.problem}. {cure}")


def _unquoted(event: yaml.ScalarEvent) -> str:
    """A word processor turns the quotes round a text into curly ones, which YAML does not know."""
    text: str = event.value
    is_curled = re.fullmatch("[\u201c\u201e\u2018].*[\u201d\u201c\u2019]", text)
    return text[1:-1] if is_curled and not event.style else text


def _paired(path: Path, items: _List) -> _Mapping:
    mapping = _placed(_Mapping(), items.line)
    for key, value in zip(items[::2], items[1::2], strict=True):
        if not isinstance(key, _Text):
            raise _needs_quotes(path, key.line, "{ or [")
        if key in mapping:
            first = next(each.line for each in items[::2] if each == key)
            raise at_line(path, key.line, f"'{key[:40]}' is also on line {first}. Join the two.")
        mapping[key] = value
    return mapping


def _placed(value: Any, line: int) -> Any:
    value.line = line
    return value
