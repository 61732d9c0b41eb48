"""Making messages' events, and keeping those of short ones, so that a key is echoed at once."""

import string
from collections import OrderedDict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from pulsewright.apps.speechd.message import Manner, Message

if TYPE_CHECKING:
    from pulsewright.apps.serve.voices import LoadedVoice

_LONGEST_KEPT_BYTES = 60_000
_MOST_KEPT = 500
_COMMON_KEYS = (*"etaoinsrhldcumfpgwybvkxjqz", "space", *string.digits, *string.ascii_uppercase)


class Speaker:
    """Only one thread makes speech. Any may ask what is `kept`."""

    def __init__(self, paths: Mapping[str, Path]) -> None:
        self._paths = paths
        self._voices: dict[str, LoadedVoice] = {}
        self._kept: OrderedDict[Message, list[bytes]] = OrderedDict()

    def kept(self, message: Message) -> list[bytes] | None:
        """They fit in a pipe, so sending them does not wait."""
        return self._kept.get(_alike(message))

    def events(self, message: Message) -> Iterator[bytes]:
        # Only now, since the server gives up on a module that is slow to start.
        from pulsewright.apps.speechd.rendering import events

        made, size = [], 0
        for event in events(self._voice(message.manner.voice), message):
            if (size := size + len(event)) <= _LONGEST_KEPT_BYTES:
                made.append(event)
            yield event
        if size <= _LONGEST_KEPT_BYTES:
            self._kept[_alike(message)] = made
            if len(self._kept) > _MOST_KEPT:
                self._kept.popitem(last=False)

    def likely_keys(self, manner: Manner) -> Iterator[Message]:
        """Those that are not kept yet."""
        keys = (Message("CHAR", key, manner) for key in _COMMON_KEYS)
        return (message for message in keys if self.kept(message) is None)

    def has_loaded(self, name: str) -> bool:
        return name in self._voices

    def _voice(self, name: str) -> "LoadedVoice":
        from pulsewright.apps.serve.voices import LoadedVoice

        if name not in self._voices:
            self._voices[name] = LoadedVoice(self._paths[name])
            self._voices[name].warm_up()
        return self._voices[name]


def _alike(message: Message) -> Message:
    """A key that types a character is said as that, whatever is asked of text."""
    if message.kind in ("CHAR", "KEY") and (len(message.text) == 1 or message.text == "space"):
        manner = message.manner._replace(punctuation="none", is_spelled=False)
        return Message("CHAR", message.text, manner)
    return message
