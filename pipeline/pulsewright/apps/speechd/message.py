"""What Speech Dispatcher asks a module to say, and how."""

from collections.abc import Mapping
from typing import NamedTuple

from pulsewright.apps.serve.names import of_language

KINDS = ("SPEAK", "CHAR", "KEY", "SOUND_ICON")
# At the two ends of the server's scales, which run from -100 to 100.
_SLOWEST, _FASTEST, _MOST_SEMITONES = 0.4, 4.0, 12.0


class Manner(NamedTuple):
    voice: str
    rate: float
    pitch: float
    pitch_range: float
    gain: float
    punctuation: str
    is_spelled: bool
    capitals: str
    """`none`, `spell` or `icon`."""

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
        rate = share("rate")
        return cls(
            names.get(settings.get("synthesis_voice", ""))
            or of_language(languages, settings.get("language")),
            (_FASTEST if rate > 0 else _SLOWEST) ** abs(rate),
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
