from pulsewright.speaking.voice.hts.syntax import packed as packed  # noqa: F401  # moved
