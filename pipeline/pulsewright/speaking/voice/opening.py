"""Opening a voice of either kind, which is told by its content."""

from pathlib import Path

from pulsewright.speaking.voice.pwv import HTS_MARK, VoiceData, first_bytes, read_voice


def open_voice(path: Path) -> VoiceData:
    if first_bytes(path) != HTS_MARK:
        return read_voice(path)
    from pulsewright.speaking.voice.hts.reading import read_htsvoice

    return read_htsvoice(path)
