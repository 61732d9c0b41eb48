"""These rules read English numbers, dates, measures and abbreviations."""
