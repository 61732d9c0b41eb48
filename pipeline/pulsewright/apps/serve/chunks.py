from pulsewright.apps.serve.voices import ChunkedText as ChunkedText  # noqa: F401  # moved
