"""These modules read users' lexicon files."""
