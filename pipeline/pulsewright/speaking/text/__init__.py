"""This package turns text into labelled utterances. `reader.py` shows the steps in order."""
