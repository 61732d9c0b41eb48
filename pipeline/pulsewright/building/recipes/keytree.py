"""YAML is laid over a tree of known keys, which remembers where each value came from.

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
        """Return where the value that `key` is, or is part of, was given."""
        found = (self._places.get(key[:length]) for length in range(len(key), 0, -1))
        return next(filter(None, found), "The recipe")

    def put(self, key: Key, value: Any, place: str) -> None:
        self._known(key[:-1], place)[key[-1]] = value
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
        given: set[Key] = set()

        def lay(key: Key, node: yaml.Node, where: str) -> None:
            known, name = self._known(key, where), ".".join(key)
            if not isinstance(known, dict):
                if key in given:
                    raise InputError(f"{where}: '{name}' is given twice. Keep one.")
                given.add(key)
                self.put(key, _value(node, name, where), where)
            elif isinstance(node, yaml.MappingNode):
                for word, value in _pairs(node):
                    if not isinstance(word, yaml.ScalarNode):
                        raise InputError(f"{place(word.start_mark)}: a key must be a word.")
                    lay((*key, *word.value.split(".")), value, place(word.start_mark))
            elif node.tag != _NULL:
                raise InputError(
                    f"{where}: {repr(name) if key else 'a recipe'} holds `key: value` pairs, with "
                    f"a space after each colon. Its keys are: {', '.join(known) or 'none'}."
                )

        root = root or yaml.ScalarNode(_NULL, "")
        lay(under, root, place(root.start_mark))

    def _known(self, key: Key, place: str) -> Any:
        """Return what `key` holds. For a wrong one, offer its word elsewhere or a neighbour."""
        branch = self.values
        for depth, name in enumerate(key):
            if isinstance(branch, dict) and name in branch:
                branch = branch[name]
                continue
            above = "".join(f"{each}." for each in key[:depth])
            if not isinstance(branch, dict):
                cure = f"'{above[:-1]}' takes a value."
            elif elsewhere := [repr(".".join(k)) for k in _keys(self.values) if k[-1] == name]:
                cure = f"Did you mean {' or '.join(elsewhere)}?"
            else:
                cure = suggest(name, branch, prefix=above)
            raise InputError(f"{place}: there is no key '{(above + name)[:80]}'. {cure}")
        return branch


def _pairs(node: yaml.MappingNode) -> list[tuple[yaml.Node, yaml.Node]]:
    """Return a mapping's pairs, with those that `<<` brings in and that it does not override."""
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


def _value(node: yaml.Node, name: str, place: str) -> Any:
    if isinstance(node, yaml.ScalarNode):
        return None if node.tag == _NULL else node.value
    if all(isinstance(item, yaml.ScalarNode) for item in node.value):
        return [item.value for item in node.value]
    raise InputError(f"{place}: '{name}' takes a value, not further keys.")
