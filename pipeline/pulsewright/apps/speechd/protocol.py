"""These are the messages and events that pass between Speech Dispatcher 0.11 and a module."""

import re
from collections.abc import Mapping
from typing import BinaryIO, NamedTuple

from pulsewright.apps.serve.names import of_language

KINDS = ("SPEAK", "CHAR", "KEY", "SOUND_ICON")
BEGIN, END, STOPPED, PAUSED = b"701 BEGIN\n", b"702 END\n", b"703 STOP\n", b"704 PAUSE\n"
OWN_MARK = b"700-__spd_"
"""An event starts so if its mark is one that the server has put in, and can resume from."""
# These lie at the two ends of the server's scales, which run from -100 to 100.
_SLOWEST, _FASTEST, _MOST_SEMITONES = 0.4, 4.0, 12.0


class Manner(NamedTuple):
    """This is how the server asks for a message to be spoken."""

    voice: str
    rate: float
    pitch: float
    pitch_range: float
    gain: float
    punctuation: str
    is_spelled: bool
    capitals: str

    @classmethod
    def of(cls, settings: Mapping[str, str], languages: Mapping[str, str | None]) -> "Manner":
        """`languages` are those of the installed voices, by name."""

        def share(key: str, usual: float = 0.0) -> float:
            try:
                return min(max(int(settings[key]), -100), 100) / 100
            except (KeyError, ValueError):
                return usual

        # The server passes on some names in lower case.
        names = {name.lower(): name for name in languages} | {name: name for name in languages}
        return cls(
            names.get(settings.get("synthesis_voice", ""))
            or of_language(languages, settings.get("language")),
            (_FASTEST if share("rate") > 0 else _SLOWEST) ** abs(share("rate")),
            _MOST_SEMITONES * share("pitch"),
            1 + share("pitch_range"),
            (1 + share("volume", 1.0)) / 2,
            settings.get("punctuation_mode", "none"),
            settings.get("spelling_mode") == "on",
            settings.get("cap_let_recogn", "none"),
        )


class Message(NamedTuple):
    kind: str
    text: str
    manner: Manner


def body(lines: BinaryIO) -> str:
    """Read up to a lone dot. Any other line that starts with a dot has it twice."""
    content = []
    while (line := lines.readline()) not in (b".\n", b""):
        content.append(line[1:] if line.startswith(b"..") else line)
    return b"".join(content).removesuffix(b"\n").decode(errors="replace")


def settings(lines: BinaryIO) -> dict[str, str]:
    pairs = (line.partition("=") for line in body(lines).split("\n"))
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
