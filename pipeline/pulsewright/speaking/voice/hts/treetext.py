"""Trees as HTS writes them: questions, and then for each state a row for each node."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from pulsewright.base.arrays import Ints, offsets
from pulsewright.speaking.labels.questions import MAX_QUESTIONS, Question
from pulsewright.speaking.model.trees import Trees, join_trees

FIRST_STATE = 2
_HEAD = re.compile(r"^[ \t]*\{\*\}\[([0-9]{1,3})\]", re.MULTILINE)
_LEAF = re.compile(r'_([0-9]{1,9})"?\Z')
_UNSAFE = re.compile(r"[^\w<=&+.-]", re.ASCII)
_NAME_LETTERS = 60


def parse_trees(text: str, sizes: Sequence[int], known: dict[Question, int]) -> tuple[Trees, Ints]:
    """The trees, and each leaf's row among all the distributions; each tree has `sizes` of those.

    New questions are added to `known`. Whatever does not add up raises ValueError.
    """
    preamble, *rest = _HEAD.split(text)
    if [*map(int, rest[::2])] != [*range(FIRST_STATE, FIRST_STATE + len(sizes))]:
        raise ValueError("it does not have a tree for each state")
    names = {name: known.setdefault(each, len(known)) for name, each in _questions(preamble)}
    if len(known) > MAX_QUESTIONS:
        raise ValueError(f"it asks more than {MAX_QUESTIONS:,} questions")
    parts, rows = [], []
    for body, size, first in zip(rest[1::2], sizes, offsets([*sizes]), strict=False):
        tree, numbers = _tree(body.split(), names)
        if not (tree.is_sound(len(known)) and 1 <= min(numbers) <= max(numbers) <= size):
            raise ValueError("a tree's branches lead nowhere")
        parts.append(tree)
        rows += [first + number - 1 for number in numbers]
    return join_trees(parts), np.array(rows)


def format_trees(trees: Trees, questions: Sequence[Question], prefix: str) -> tuple[str, Ints]:
    """The text, and the leaves in the order in which their distributions must be written."""
    names = {
        int(at): f"{_UNSAFE.sub('_', questions[at].name)[:_NAME_LETTERS]}.{at}"
        for at in np.unique(trees.questions)
    }
    lines = [
        "QS {} {{ {} }}".format(name, ",".join(f'"{each}"' for each in questions[at].patterns))
        for at, name in names.items()
    ]
    order: list[int] = []
    for state, root in enumerate(trees.roots.tolist(), FIRST_STATE):
        rows, leaves = _rows(trees, root, names, f"{prefix}_s{state}")
        lines += ["", f"{{*}}[{state}]", *rows]
        order += leaves
    return "\n".join([*lines, ""]), np.array(order)


def _rows(trees: Trees, root: int, names: dict[int, str], leaf: str) -> tuple[list[str], list[int]]:
    if root < 0:
        return [f'   "{leaf}_1"'], [~root]
    leaves: list[int] = []
    nodes, rows = [root], []
    for number, node in enumerate(nodes):  # which grows as their children are met
        cells = []
        for link in trees.branches[node].tolist():
            (nodes if link >= 0 else leaves).append(link if link >= 0 else ~link)
            cells.append(str(1 - len(nodes)) if link >= 0 else f'"{leaf}_{len(leaves)}"')
        rows.append(f" {-number} {names[trees.questions[node]]} {' '.join(cells)}")
    return ["{", *rows, "}"], leaves


def _questions(text: str) -> Iterator[tuple[str, Question]]:
    for line in filter(str.strip, text.split("\n")):
        head, brace, body = line.partition(" {")
        if not brace or len(words := head.split()) != 2 or words[0] != "QS":
            raise ValueError(f"{line.strip()[:30]!r} is no question")
        patterns = (each.strip().strip("\"'") for each in body.rpartition("}")[0].split(","))
        name = words[1].strip('"')
        yield name, Question(name, tuple(filter(None, patterns)))


def _tree(words: list[str], names: dict[str, int]) -> tuple[Trees, list[int]]:
    """A tree, and the number of each of its leaves' distributions."""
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
