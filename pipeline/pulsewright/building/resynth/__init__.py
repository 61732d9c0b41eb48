"""A vocoder analyses one recording, changes it, and synthesises it again."""
