"""These steps repeat those of `speaking/` in the standard operators of ONNX's opset 17."""
