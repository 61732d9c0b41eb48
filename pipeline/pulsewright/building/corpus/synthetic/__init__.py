"""These modules make a corpus by having a neural voice read sentences aloud."""
