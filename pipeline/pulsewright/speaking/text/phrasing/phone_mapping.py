from pulsewright.speaking.text.bare_phones import agreement as agreement  # noqa: F401  # moved
