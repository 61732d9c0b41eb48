"""A finished build's features and alignments are written out for other programs to read."""
