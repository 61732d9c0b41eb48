"""What the report is told of a build."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from pulsewright.corpus.manifest import Manifest
from pulsewright.labels.context import is_silence, phone_of
from pulsewright.text.english.phones import PHONES
from pulsewright.voice.pwv import VoiceData

RARE_BELOW = 10


@dataclass(frozen=True)
class Build:
    manifest: Manifest
    left_out: Sequence[str]
    voice: VoiceData
    voice_bytes: int
    contexts: Sequence[str]
    """Of every phone that was trained on."""
    sentences: Mapping[str, Sequence[str]]
    """The labels of each test sentence."""
    likelihoods: Mapping[str, Sequence[float]]
    stage_seconds: Mapping[str, float]
    scores: Mapping[str, Any]

    @cached_property
    def phone_counts(self) -> dict[str, int]:
        """Commonest first, down to those that the language or the test sentences have in vain."""
        counts, reading = Counter(map(phone_of, self.contexts)), self.voice.reading
        wanted = {phone_of(context) for each in self.sentences.values() for context in each}
        wanted |= PHONES if reading and reading.front_end == "english" else set()
        phones = sorted(wanted | set(counts), key=lambda phone: (-counts[phone], phone))
        return {phone: counts[phone] for phone in phones if not is_silence(phone)}

    @property
    def rare_phones(self) -> list[str]:
        return [phone for phone, count in self.phone_counts.items() if count < RARE_BELOW]
