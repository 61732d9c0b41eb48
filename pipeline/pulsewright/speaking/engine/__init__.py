"""The synthesiser: from text or labels to samples, a piece at a time."""
