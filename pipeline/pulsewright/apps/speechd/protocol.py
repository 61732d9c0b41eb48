"""The lines that pass between Speech Dispatcher and an output module, as of its release 0.11."""

import re
from collections.abc import Iterator
from typing import BinaryIO

BEGIN, END, STOPPED, PAUSED = b"701 BEGIN\n", b"702 END\n", b"703 STOP\n", b"704 PAUSE\n"
OWN_MARK = b"700-__spd_"
"""How the event starts for a mark that the server has put in, and from which it can resume."""


def commands(lines: BinaryIO) -> Iterator[str]:
    return (line.decode(errors="replace").strip() for line in lines)


def body(lines: BinaryIO) -> str:
    """Up to a lone dot. Any other line that starts with one has it twice."""
    content = []
    for line in lines:
        if line == b".\n":
            break
        content.append(line[1:] if line.startswith(b"..") else line)
    return b"".join(content).removesuffix(b"\n").decode(errors="replace")


def fields(text: str) -> dict[str, str]:
    pairs = (line.partition("=") for line in text.split("\n"))
    return {key: value for key, _, value in pairs if value != "NULL"}


def mark_event(name: str) -> bytes:
    return b"700-%b\n700 INDEX MARK\n" % re.sub(r"[\0\r\n]", " ", name).encode(errors="replace")


def audio_event(pcm: bytes, sample_rate: int) -> bytes:
    """The samples are one line, so its end and the escape itself are escaped, as in HDLC."""
    header = {"bits": 16, "num_channels": 1, "sample_rate": sample_rate}
    header |= {"num_samples": len(pcm) // 2, "big_endian": 0}
    lines = "".join(f"705-{key}={value}\n" for key, value in header.items()).encode()
    escaped = pcm.replace(b"\x7d", b"\x7d\x5d").replace(b"\x0a", b"\x7d\x2a")
    return b"%b705-AUDIO\0%b\n705 AUDIO\n" % (lines, escaped)
