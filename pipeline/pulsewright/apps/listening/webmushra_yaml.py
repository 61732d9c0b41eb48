"""YAML as webMUSHRA's parser, yaml.js, can read it.

PyYAML starts a list within a list on the same line, as `- - random`, which yaml.js takes for text.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

# YAML takes them for the end of a line or refuses them, and yaml.js misreads their escapes.
_UNPRINTABLE = re.compile("[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]")


def block_yaml(mapping: dict[str, Any]) -> str:
    """Its keys must be plain words, and none of its lists or mappings empty."""
    return "".join(f"{line}\n" for line in _lines(mapping))


def _lines(value: dict[str, Any] | list[Any]) -> Iterator[str]:
    is_list = isinstance(value, list)
    pairs = [("-", each) for each in value] if isinstance(value, list) else value.items()
    for key, item in pairs:
        head = key if is_list else f"{key}:"
        if not isinstance(item, dict | list):
            yield f"{head} {_scalar(item)}"
            continue
        inner = _lines(item)
        yield f"- {next(inner)}" if is_list and isinstance(item, dict) else head
        yield from (f"  {line}" for line in inner)


def _scalar(value: object) -> str:
    if value == "random":
        return "random"
    return _UNPRINTABLE.sub(" ", json.dumps(value, ensure_ascii=False))
