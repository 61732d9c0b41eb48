"""This package writes report.html, on what went into a voice and how it sounds."""
