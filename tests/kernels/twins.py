"""Each kernel can be had compiled for any instruction set, or as its slow twin.

The twin is the kernel's source, run as plain Python with every index checked.
"""

import ast
import math
import os
import sys
from functools import cache
from importlib.machinery import ExtensionFileLoader
from importlib.util import module_from_spec, spec_from_file_location

from pulsewright.base import kernel_types
from pulsewright.base.dispatch import VARIABLE, compiled_path, supported_builds
from tests.running import ROOT

sys.modules["cython.cimports.pulsewright.base.kernel_types"] = kernel_types
SOURCE = ROOT / "pipeline"
BUILDS = [os.environ[VARIABLE]] if VARIABLE in os.environ else supported_builds()
TREES = {path: ast.parse(path.read_text()) for path in sorted(SOURCE.rglob("*_kernels.py"))}
KERNELS = {
    f"{path.stem.removesuffix('_kernels')}.{node.name}": (path, node)
    for path, tree in TREES.items()
    for node in tree.body
    if isinstance(node, ast.FunctionDef) and "kernel" in map(ast.unparse, node.decorator_list)
}


def not_negative(index):
    """Compiled code would read before the array, where numpy reads from its end."""
    for each in index if isinstance(index, tuple) else [index]:
        if not isinstance(each, slice | type(None)) and not hasattr(each, "__len__") and each < 0:
            raise IndexError(f"the index {each} is negative")
    return index


def whole(value):
    return int(value) if math.isfinite(value) else -(2**63)


class CheckIndices(ast.NodeTransformer):
    def visit_Subscript(self, node):
        self.generic_visit(node)
        if not any(isinstance(each, ast.Slice) for each in ast.walk(node.slice)):
            node.slice = ast.Call(ast.Name("not_negative", ast.Load()), [node.slice], [])
        return node

    def visit_FunctionDef(self, node):
        node.body = [self.visit(each) for each in node.body]
        return node


@cache
def _interpreted(path):
    tree = ast.fix_missing_locations(CheckIndices().visit(ast.parse(path.read_text())))
    names = {"not_negative": not_negative}
    exec(compile(tree, path, "exec"), names)
    names["whole"] = whole
    return names


@cache
def _compiled(path, build):
    name = ".".join(path.relative_to(SOURCE).with_suffix("").parts)
    file = str(compiled_path(path, build))
    spec = spec_from_file_location(name, file, loader=ExtensionFileLoader(name, file))
    spec.loader.exec_module(module := module_from_spec(spec))
    return vars(module)


def twin(name):
    path, node = KERNELS[name]
    return _interpreted(path)[node.name]


def compiled(name, build):
    path, node = KERNELS[name]
    return _compiled(path, build)[node.name]
