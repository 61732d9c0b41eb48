from pulsewright.speaking.voice.hts.mixed import filters_for as filters_for  # noqa: F401  # moved
