"""Signal processing that knows nothing of corpora, models or voices."""
