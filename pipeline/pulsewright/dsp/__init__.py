"""This signal processing knows nothing of corpora, models or voices."""
