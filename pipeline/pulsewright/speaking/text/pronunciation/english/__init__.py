"""These modules pronounce English."""
