"""Grapheme-to-phoneme conversion guesses the words that a lexicon lacks."""
