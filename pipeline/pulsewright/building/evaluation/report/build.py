"""What the report is told of a build."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import filterfalse
from typing import Any

from pulsewright.building.corpus.manifest import Entry, Manifest
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.text.pronunciation.english.phones import PHONES
from pulsewright.speaking.voice.pwv import VoiceData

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

    @property
    def excitations(self) -> list[str]:
        """The voice's default comes first."""
        return list(dict.fromkeys([self.voice.default_excitation, *self.voice.excitations]))

    def text_of(self, entry: Entry) -> str:
        """Return a test sentence's transcript, or its phones if the corpus has only labels."""
        phones = map(phone_of, self.sentences[entry.id])
        return entry.text or entry.unused_text or " ".join(filterfalse(is_silence, phones))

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
