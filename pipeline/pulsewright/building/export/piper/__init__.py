"""A voice is written in Piper's format: one ONNX graph from phoneme ids to samples."""
