"""report.html: what went into a voice, what it learned, and how it sounds."""
