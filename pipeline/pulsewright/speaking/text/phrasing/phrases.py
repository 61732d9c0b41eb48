from pulsewright.speaking.text.phrasing.pauses import with_pauses as with_pauses  # noqa: F401  # moved
