"""The source as singular, periodic and noise events (Galas and Rodet 1990)."""
