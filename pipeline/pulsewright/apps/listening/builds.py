"""The systems in a build's folder. Nothing that an earlier build left there is used."""

import json
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from pathlib import Path

from pulsewright.apps.listening.kinds import NATURAL
from pulsewright.apps.listening.systems import Sample, System, audio_in, system_of
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of
from pulsewright.building.evaluation.origins import (
    has_origins,
    recording_origin,
    voice_origin,
    with_origins,
)
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.synthesis import synthesise_whole
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.voice.pwv import VoiceData, read_voice

VOICE, SAMPLES = "voice.pwv", "samples"

HeldOut = Callable[[Path, VoiceData], Mapping[str, Labels]]
"""It reads the labels of a build's held-out sentences, which only the workflow can find."""


def is_build(folder: Path) -> bool:
    return (folder / VOICE).is_file() and any((folder / n).is_dir() for n in (SAMPLES, "stages"))


class Build:
    def __init__(self, folder: Path, held_out: HeldOut | None) -> None:
        self._folder, self._held_out = folder, held_out
        self._voice = read_voice(folder / VOICE)

    @property
    def excitations(self) -> list[str]:
        return sorted(self._voice.excitations)

    def samples(self, excitation: str) -> System:
        """Return the stored samples if the present voice spoke them, or else have it speak anew."""
        folder = self._folder / SAMPLES / excitation
        if excitation not in self.excitations:
            raise InputError(
                f"{folder}: was not spoken by {self._folder / VOICE}, which lacks that "
                "excitation. Build again with it."
            )
        stored = dict.fromkeys(audio_in(folder), self._origin)
        if stored and with_origins(folder.parent, stored) == stored.keys():
            return system_of(stored)
        if not self._labels:
            raise InputError(
                f"{self._folder}: has no held-out sentences for its present voice. Hold some out "
                f"and build again, or give its {VOICE} and --file."
            )
        return {
            name: Sample(f"{self._folder}, '{name}'", partial(self._speak, labels, excitation))
            for name, labels in self._labels.items()
        }

    def recordings(self) -> System:
        """Return the copies of those held-out recordings that the corpus still had when built."""
        folder, manifest = self._folder / NATURAL, self._folder / "manifest.json"
        stored = audio_in(folder)
        if not (has_origins(folder) and manifest.is_file()):
            return system_of(stored)
        digests = _audio_digests(manifest)
        origins = {
            path: recording_origin(digests.get(id_of(path), ""), self._voice.sample_rate)
            for path in stored
        }
        return system_of(sorted(with_origins(folder, origins)))

    @cached_property
    def _origin(self) -> str:
        return voice_origin(self._folder / VOICE)

    @cached_property
    def _labels(self) -> Mapping[str, Labels]:
        return self._held_out(self._folder, self._voice) if self._held_out else {}

    def _speak(self, labels: Labels, excitation: str) -> tuple[Signal, int]:
        options = SynthesisOptions.checked(self._voice, excitation)
        return synthesise_whole(self._voice, labels, options), self._voice.sample_rate


def _audio_digests(manifest: Path) -> dict[str, str]:
    try:
        entries = json.loads(manifest.read_bytes())["entries"]
        return {each["id"]: each["audio_digest"] for each in entries if each["split"] == "test"}
    except (ValueError, TypeError, LookupError) as error:
        raise InputError(f"{manifest}: is damaged. Remove it, and build again.") from error
