"""This module reads and writes the syntax of an .htsvoice file.

The file has `KEY:value` lines, and then blocks of data at the positions that they give. A block of
trees is text: first the questions, and then each state's nodes, one in a row.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Ints, offsets
from pulsewright.speaking.labels.questions import MAX_QUESTIONS, Question
from pulsewright.speaking.model.trees import Trees, join_trees

# A real header has about a thousand bytes, so the search for its end can stop here.
_MAX_HEADER_BYTES = 100_000
# HTK's first state emits nothing.
_FIRST_STATE = 2
_HEAD = re.compile(r"^[ \t]*\{\*\}\[([0-9]{1,3})\]", re.MULTILINE)
_LEAF = re.compile(r'_([0-9]{1,9})"?\Z')
_UNSAFE = re.compile(r"[^\w<=&+.-]", re.ASCII)


class Container:
    """This reads the fields and blocks of a file. Whatever does not add up raises ValueError."""

    def __init__(self, content: bytes) -> None:
        if not (mark := re.search(rb"(?m)^\[DATA\]\r?\n", content[:_MAX_HEADER_BYTES])):
            raise ValueError("it has no [DATA] line")
        lines = content[: mark.start()].decode(errors="replace").splitlines()
        pairs = (line.partition(":") for line in lines)
        self.fields = {key.strip(): value.strip() for key, _, value in pairs}
        self._data = content[mark.end() :]

    def number(self, key: str, least: int, most: int) -> int:
        found = re.fullmatch(r"([0-9]{1,9})(\.0*)?", text := self.fields[key])
        if not found or not least <= int(found[1]) <= most:
            raise ValueError(f"its {key} is {text[:20]!r}, not from {least} to {most}")
        return int(found[1])

    def blocks(self, key: str, count: int = 1) -> list[bytes]:
        blocks, spans = [], self.fields[key].split(",")
        for span in spans:
            found = re.fullmatch(r"([0-9]{1,12})-([0-9]{1,12})", span.strip())
            if not found or len(spans) != count or int(found[2]) < int(found[1]):
                raise ValueError(f"its {key} gives no position")
            if int(found[2]) >= len(self._data):
                raise ValueError(f"it ends before its {key} does")
            blocks.append(self._data[int(found[1]) : int(found[2]) + 1])
        return blocks


def packed(
    general: Mapping[str, object],
    streams: Mapping[str, object],
    blocks: Mapping[str, Sequence[bytes]],
) -> bytes:
    """Return the content of a file with these GLOBAL and STREAM fields, and these blocks."""
    positions, data = {}, b""
    for key, parts in blocks.items():
        spans = []
        for part in parts:
            spans.append(f"{len(data)}-{len(data) + len(part) - 1}")
            data += part
        positions[key] = ",".join(spans)
    header = ""
    for name, fields in {"GLOBAL": general, "STREAM": streams, "POSITION": positions}.items():
        header += f"[{name}]\n" + "".join(f"{key}:{value}\n" for key, value in fields.items())
    return f"{header}[DATA]\n".encode() + data


def parse_trees(text: str, sizes: Sequence[int], known: dict[Question, int]) -> tuple[Trees, Ints]:
    """Return the trees, and each leaf's row among the distributions, of which they have `sizes`.

    New questions are added to `known`. Whatever does not add up raises ValueError.
    """
    preamble, *rest = _HEAD.split(text)
    if [*map(int, rest[::2])] != [*range(_FIRST_STATE, _FIRST_STATE + len(sizes))]:
        raise ValueError("it does not have a tree for each state")
    names = {name: known.setdefault(each, len(known)) for name, each in _questions(preamble)}
    if len(known) > MAX_QUESTIONS:
        raise ValueError(f"it asks more than {MAX_QUESTIONS:,} questions")
    parts, rows = [], []
    for body, size, first in zip(rest[1::2], sizes, offsets([*sizes]), strict=False):
        tree, numbers = _tree(body.split(), names)
        if not (tree.is_consistent(len(known)) and 1 <= min(numbers) <= max(numbers) <= size):
            raise ValueError("a tree's branches lead nowhere")
        parts.append(tree)
        rows += [first + number - 1 for number in numbers]
    return join_trees(parts), np.array(rows)


def _questions(text: str) -> Iterator[tuple[str, Question]]:
    for line in filter(str.strip, text.split("\n")):
        head, brace, body = line.partition(" {")
        if not brace or len(words := head.split()) != 2 or words[0] != "QS":
            raise ValueError(f"{line.strip()[:30]!r} is no question")
        patterns = (each.strip().strip("\"'") for each in body.rpartition("}")[0].split(","))
        name = words[1].strip('"')
        yield name, Question(name, tuple(filter(None, patterns)))


def _tree(words: list[str], names: dict[str, int]) -> tuple[Trees, list[int]]:
    """Return a tree, and the number of each of its leaves' distributions."""
    cells, numbers = words[1:-1], []
    nodes = {name: at for at, name in enumerate(cells[::4])}

    def link(word: str) -> int:
        if word in nodes:
            return nodes[word]
        if not (found := _LEAF.search(word)):
            raise ValueError(f"a tree has no branch {word[:20]!r}")
        numbers.append(int(found[1]))
        return -len(numbers)

    if len(words) != 1 and (words[:1] + words[-1:] != ["{", "}"] or len(cells) % 4 or not cells):
        raise ValueError("a tree is cut off")
    asked = [names.get(word.strip('"'), -1) for word in cells[1::4]]
    branches = [[link(no), link(yes)] for no, yes in zip(cells[2::4], cells[3::4], strict=True)]
    arrays = ([0 if cells else link(words[0])], asked, np.reshape(branches, (-1, 2)))
    return Trees(*(np.array(each, dtype=np.int64) for each in arrays)), numbers


def format_trees(trees: Trees, questions: Sequence[Question], prefix: str) -> tuple[str, Ints]:
    """Return the text, and the leaves in the order in which their distributions must be written."""
    lines, names, order = [], {}, []
    for at in np.unique(trees.questions).tolist():
        names[at] = f"{_UNSAFE.sub('_', questions[at].name)[:60]}.{at}"
        patterns = ",".join(f'"{each}"' for each in questions[at].patterns)
        lines.append(f"QS {names[at]} {{ {patterns} }}")
    for state, root in enumerate(trees.roots[:, None], _FIRST_STATE):
        # HTS numbers each tree by itself: its nodes from 0 downwards, and its leaves from 1.
        tree, leaves = replace(trees, roots=root).cut(np.ones(len(trees.questions), bool))
        rows, leaf = [], f"{prefix}_s{state}"
        for node, links in enumerate(tree.branches.tolist()):
            cells = (str(-link) if link >= 0 else f'"{leaf}_{-link}"' for link in links)
            rows.append(f" {-node} {names[tree.questions[node]]} {' '.join(cells)}")
        lines += ["", f"{{*}}[{state}]", *(["{", *rows, "}"] if rows else [f'   "{leaf}_1"'])]
        order.append(~leaves)
    return "\n".join([*lines, ""]), np.concatenate(order)
