from pulsewright.speaking.engine.voice import Voice  # TEMP


def front_end_of(voice, lexicon, encoding=None):  # type: ignore  # TEMP
    return Voice(voice).reader(lexicon, encoding).front_end  # TEMP
