from pulsewright.speaking.text.pronunciation.heard import alphabet_of as alphabet_of  # noqa: F401  # moved
