"""A graph's inputs and outputs are made into a model that is small, and quick to run."""

from collections.abc import Mapping
from typing import Any

import onnx
import spox

from pulsewright.building.export.piper.graph.tensors import Tensor

_OPSET, _IR_VERSION = 17, 8  # Every host loads these, from onnxruntime 1.15 on.


def argument(dtype: Any, *shape: int | str) -> Tensor:
    return Tensor(spox.argument(spox.Tensor(dtype, shape)))


def model_of(inputs: Mapping[str, Tensor], outputs: Mapping[str, Tensor]) -> onnx.ModelProto:
    model = spox.build(*({name: t.var for name, t in each.items()} for each in (inputs, outputs)))
    [opset] = model.opset_import
    opset.version, model.ir_version = _OPSET, _IR_VERSION
    _hoist_from_loops(model.graph)
    _shorten_names(model.graph)
    return model


def _hoist_from_loops(graph: onnx.GraphProto) -> None:
    """spox puts all that only a loop uses into its body, even what is the same in every round."""
    nodes = []
    for node in graph.node:
        for body in _bodies(node):
            varying, kept = {each.name for each in body.input}, []
            results = {each.name for each in body.output}
            for inner in body.node:
                if varying.isdisjoint(inner.input) and results.isdisjoint(inner.output):
                    nodes.append(inner)
                else:
                    varying.update(inner.output)
                    kept.append(inner)
            del body.node[:]
            body.node.extend(kept)
        nodes.append(node)
    del graph.node[:]
    graph.node.extend(nodes)


def _shorten_names(graph: onnx.GraphProto) -> None:
    """The names of some thousand values would otherwise take more room than a small voice."""
    short = {"": ""} | {each.name: each.name for each in (*graph.input, *graph.output)}
    for part in (graph, *(body for node in graph.node for body in _bodies(node))):
        for value in (*part.input, *part.output):
            value.name = short.setdefault(value.name, f"{len(short):x}")
        for node in part.node:
            node.ClearField("name")
            for names in (node.input, node.output):
                names[:] = [short.setdefault(name, f"{len(short):x}") for name in names]


def _bodies(node: onnx.NodeProto) -> list[onnx.GraphProto]:
    return [each.g for each in node.attribute if each.HasField("g")]
