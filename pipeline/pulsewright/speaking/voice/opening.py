import pulsewright  # TEMP


def open_voice(path):  # type: ignore  # TEMP
    return pulsewright.Voice.load(path).data  # TEMP
