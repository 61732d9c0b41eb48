"""Vocoders: each analyses one recording, changes it and synthesises it in its own way."""
