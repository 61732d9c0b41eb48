"""MP3: its Xing or VBRI header, which gives the length, and doing without one."""

from pulsewright.building.corpus.decoding.excerpt import Excerpt
from pulsewright.building.corpus.decoding.layout import Layout, promising

_RATES = (44100, 48000, 32000)
_MPEG_1, _LAYER_3, _MONO = 3, 1, 3
_HAS_FRAMES, _HAS_BYTES = 1, 2
_VBRI_OFFSET = 36
_SHORTEST_FRAME_BYTES = 24
# An ID3v1 tag, and the header's own frame, which some encoders do not count.
_UNCOUNTED_BYTES = 128 + 1441


def mpeg_layout(file: Excerpt) -> Layout:
    """`file` starts with a frame's header."""
    _, second, third, fourth = file.at(0, 4)
    version, layer, rate_index = second >> 3 & 3, second >> 1 & 3, third >> 2 & 3
    if layer != _LAYER_3 or version == 1 or rate_index == 3 or third >> 4 in (0, 15):
        return Layout(file, states_length=False)
    is_mono = fourth >> 6 == _MONO
    side_bytes = (17 if is_mono else 32) if version == _MPEG_1 else (9 if is_mono else 17)
    tag, stated = 4 + side_bytes, 0
    if file.at(tag, 4) in (b"Xing", b"Info"):
        flags = file.big_endian(tag + 4, 4)
        if flags & _HAS_FRAMES:
            if not flags & _HAS_BYTES:
                return Layout(file)
            stated = file.big_endian(tag + 12, 4)
        if stated and (stated >= file.size - _UNCOUNTED_BYTES or _is_tag(file, stated)):
            return promising(file, file.size, stated)
    elif file.at(_VBRI_OFFSET, 4) == b"VBRI":
        stated = file.big_endian(_VBRI_OFFSET + 10, 4)
    # Without a count of frames libsndfile guesses one from the first frame's bit rate, and stops
    # there; in joined files it stops after the first. So it is given a count that is too high.
    rate = _RATES[rate_index] >> (0 if version == _MPEG_1 else 1 if version else 2)
    frame_bytes = 144 * 128_000 // rate if version == _MPEG_1 else 72 * 80_000 // rate
    count = min(file.size // _SHORTEST_FRAME_BYTES + 2, (1 << 31) - 1)
    header = bytes([0xFF, second | 1, 0x90 | rate_index << 2, fourth]) + bytes(side_bytes)
    header += b"Xing" + _HAS_FRAMES.to_bytes(4, "big") + count.to_bytes(4, "big")
    content = file.after(0, header=header.ljust(frame_bytes, b"\0"))
    return promising(content, file.size, stated)._replace(states_length=False)


def _is_tag(file: Excerpt, position: int) -> bool:
    return file.at(position, 8).startswith((b"APETAGEX", b"LYRICS"))
