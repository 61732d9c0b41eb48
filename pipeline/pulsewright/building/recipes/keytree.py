"""Laying YAML over a tree of known keys, and remembering where each value came from.

Scalars stay text for the schema to read, so that a folder named `no` or `010` keeps its name.
"""

from collections.abc import Iterator
from typing import Any

import yaml

from pulsewright.base.errors import InputError, suggest

Key = tuple[str, ...]
_NULL = "tag:yaml.org,2002:null"
_MERGE = "<<"


class KeyTree:
    def __init__(self, defaults: dict[str, Any]) -> None:
        self.values = defaults
        self._places: dict[Key, str] = {}

    def place(self, key: Key) -> str:
        """Where the value that `key` is, or is part of, was given."""
        found = (self._places.get(key[:length]) for length in range(len(key), 0, -1))
        return next(filter(None, found), "The recipe")

    def put(self, key: Key, value: Any, place: str) -> None:
        self._branch(key[:-1])[key[-1]] = value
        self._places[key] = place

    def apply(self, text: str, source: str, under: Key = (), *, numbered: bool = False) -> None:
        """Set what the YAML `text` gives for the key `under`. Errors name `source`."""

        def place(mark: Any) -> str:
            return f"{source}, line {mark.line + 1}" if numbered and mark else source

        try:
            root = yaml.compose(text, Loader=yaml.SafeLoader)
        except (yaml.YAMLError, RecursionError) as error:
            problem = getattr(error, "problem", None) or "it holds something unreadable"
            where = place(getattr(error, "problem_mark", None))
            raise InputError(f"{where}: is not YAML ({problem}). Write `key: value`.") from error
        self._check_known(under, source)
        root = root or yaml.ScalarNode(_NULL, "")
        given: set[Key] = set()
        for key, node, mark in self._leaves(root, under, root.start_mark, place):
            if key in given:
                raise InputError(f"{place(mark)}: '{'.'.join(key)}' is given twice. Keep one.")
            given.add(key)
            self.put(key, _value(node, key, place(mark)), place(mark))

    def _leaves(
        self, node: yaml.Node, key: Key, mark: Any, place: Any
    ) -> Iterator[tuple[Key, yaml.Node, Any]]:
        known = self._branch(key)
        if not isinstance(known, dict):
            yield key, node, mark
        elif isinstance(node, yaml.MappingNode):
            for name, value in _pairs(node):
                if not isinstance(name, yaml.ScalarNode):
                    raise InputError(f"{place(name.start_mark)}: a key must be a word.")
                longer = (*key, *name.value.split("."))
                self._check_known(longer, place(name.start_mark))
                yield from self._leaves(value, longer, name.start_mark, place)
        elif node.tag != _NULL:
            what = f"'{'.'.join(key)}'" if key else "a recipe"
            raise InputError(
                f"{place(mark)}: {what} holds `key: value` pairs, with a space after each colon. "
                f"Its keys are: {', '.join(known) or 'none'}."
            )

    def _branch(self, key: Key) -> Any:
        branch = self.values
        for name in key:
            branch = branch[name]
        return branch

    def _check_known(self, key: Key, place: str) -> None:
        for depth, name in enumerate(key):
            branch = self._branch(key[:depth])
            if not isinstance(branch, dict) or name not in branch:
                wrong = ".".join(key[: depth + 1])[:80]
                raise InputError(f"{place}: there is no key '{wrong}'. {self._nearest(key, depth)}")

    def _nearest(self, key: Key, depth: int) -> str:
        """Offer a neighbour of the wrong key, or else the same word elsewhere in the tree."""
        branch = self._branch(key[:depth])
        if not isinstance(branch, dict):
            return f"'{'.'.join(key[:depth])}' takes a value."
        if elsewhere := [".".join(k) for k in _keys(self.values) if k[-1] == key[depth]]:
            return "Did you mean " + " or ".join(f"'{each}'" for each in elsewhere) + "?"
        return suggest(key[depth], branch, prefix="".join(f"{name}." for name in key[:depth]))


def _pairs(node: yaml.MappingNode) -> list[tuple[yaml.Node, yaml.Node]]:
    """A mapping's pairs, with those that `<<` brings in from an anchor and it does not override."""
    own = [(name, value) for name, value in node.value if name.value != _MERGE]
    names = [name.value for name, _ in own]
    merged = [v for n, v in node.value if n.value == _MERGE and isinstance(v, yaml.MappingNode)]
    if len(own) + len(merged) < len(node.value):
        return node.value
    return own + [pair for other in merged for pair in other.value if pair[0].value not in names]


def _keys(tree: dict[str, Any]) -> Iterator[Key]:
    for name, value in tree.items():
        yield (name,)
        if isinstance(value, dict):
            yield from ((name, *rest) for rest in _keys(value))


def _value(node: yaml.Node, key: Key, place: str) -> Any:
    if isinstance(node, yaml.ScalarNode):
        return None if node.tag == _NULL else node.value
    if all(isinstance(item, yaml.ScalarNode) for item in node.value):
        return [item.value for item in node.value]
    raise InputError(f"{place}: '{'.'.join(key)}' takes a value, not further keys.")
