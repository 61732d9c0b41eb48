"""All speech goes through `Voice`: that of programs, commands, servers and a build's samples."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, Unpack

import numpy as np

from pulsewright.base.errors import InputError
from pulsewright.speaking.engine.labels import check_phones, with_outer_pauses
from pulsewright.speaking.engine.options import SpeakingKeywords, SynthesisOptions
from pulsewright.speaking.engine.speech import Speech, joined
from pulsewright.speaking.engine.synthesis import synthesise
from pulsewright.speaking.excitation.registry import holding_recordings
from pulsewright.speaking.labels.context import has_bare_phones
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.labels.tiers import curve_of
from pulsewright.speaking.model.streams import PITCH
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import HTS_MARK, first_bytes, read_voice


class Voice:
    """A voice comes from `Voice.load`. Several threads may speak with it at once."""

    sample_rate: int
    excitations: tuple[str, ...]
    default_excitation: str

    def __init__(self, data: VoiceData) -> None:
        self.data = data
        self.sample_rate = data.sample_rate
        self.excitations = tuple(data.excitations)
        self.default_excitation = data.default_excitation

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Voice":
        """Open a .pwv or .htsvoice file. Raise `InputError` if it is damaged or too new."""
        if first_bytes(Path(path)) != HTS_MARK:
            return cls(read_voice(Path(path)))
        from pulsewright.speaking.voice.hts.reading import read_htsvoice

        return cls(read_htsvoice(Path(path)))

    def info(self) -> dict[str, Any]:
        """Return what `pulsewright info --json` prints."""
        data, reading = self.data, self.data.reading
        tied = {"durations": data.model.durations, **data.model.streams}
        return {
            "sample_rate": self.sample_rate,
            "excitations": list(self.excitations),
            "default_excitation": self.default_excitation,
            "training_utterances": data.training_utterances,
            "training_seconds": data.training_seconds,
            "holds_recordings": bool(holding_recordings(data.learned)),
            "synthetic": data.is_synthetic,
            "adapted": bool(data.bases),
            "front_end": reading and reading.front_end,
            "language": reading and reading.language,
            "has_pack": bool(reading and reading.pack),
            "variance": data.generation.variance,
            "phones": list(data.model.phones),
            "leaves": {name: stream.trees.leaf_count for name, stream in tied.items()},
            "built_with": data.built_with,
        }

    def say(self, text: str | None = None, **keywords: Unpack[SpeakingKeywords]) -> Speech:
        """Speak `text`, or else the label file `labels`. Equal arguments give equal samples.

        `ssml` says that the text is SSML, and `lexicon` is a file of further pronunciations.
        `rate` 2 is twice as fast, and `pitch` is a shift in semitones. `variance` is `scale`,
        `global`, `postfilter` or `none`. `formant` scales the vocal tract's frequencies, and `warp`
        maps old ones to new ones in Hz. `equalise` maps Hz to gains. Gains are in dB, as are
        `volume`, `loudness`, which also tilts the spectrum, and `breath`, the noise in voicing.
        """
        return joined(self.stream(text, **keywords))

    def stream(
        self, text: str | None = None, **keywords: Unpack[SpeakingKeywords]
    ) -> Iterator[Speech]:
        """Speak as `say` does, but in pieces, each of which is made when it is asked for."""
        given: dict[str, Any] = dict(keywords)
        labels, lexicon, is_ssml = (given.pop(key, None) for key in ("labels", "lexicon", "ssml"))
        given |= {key: curve_of(given.get(key), key) for key in ("warp", "equalise")}
        options = SynthesisOptions(**given)
        if (text is None) == (labels is None):
            raise InputError("Give either text or labels.")
        if text is not None:
            reader = self._reader if lexicon is None else self.reader(Path(lexicon))
            return self.synthesise(reader.read(text, is_ssml=is_ssml), options)
        if isinstance(labels, Labels):
            return self.synthesise([Utterance(labels)], options)
        return self.synthesise_file(Path(labels), options)

    def synthesise(
        self, utterances: Iterable[Utterance], options: SynthesisOptions
    ) -> Iterator[Speech]:
        """Speak labelled utterances in pieces. Unusable options are refused at once."""
        return synthesise(self.data, utterances, options)

    def synthesise_file(self, path: Path, options: SynthesisOptions) -> Iterator[Speech]:
        """Speak a user's label file, which may lack its contexts or its outer pauses."""
        labels = read_labels(path)
        if self.data.reading and has_bare_phones(labels.contexts):
            labels = self._reader.label_bare_phones(labels)
        check_phones(labels, self.data.model.phones, path)
        if not options.keep_times:
            labels = with_outer_pauses(labels, self.data.model.phones)
        return _naming_in_errors(path, self.synthesise([Utterance(labels)], options))

    def reader(self, lexicon: Path | None = None, encoding: str | None = None) -> TextReader:
        """Return what turns text into utterances for this voice, with a further lexicon if any."""
        if (data := self.data).reading is None:
            raise InputError(f"This voice speaks labels only: {data.why_no_text}.")
        front_end = make_front_end(data.reading, data.lexicon, lexicon, encoding)
        leaves = data.model.streams[PITCH].leaves
        lf0 = leaves.means[leaves.msd_weights[:, 0] > 0.5, 0, 0]
        # Any usual pitch will do for a voice that only whispers.
        pitch_hz = float(np.exp(lf0.clip(0, 10).mean())) if len(lf0) else 150.0
        return TextReader(front_end, data.model.phones, data.pauses, pitch_hz, data.phone_aliases)

    @cached_property
    def _reader(self) -> TextReader:
        return self.reader()


def _naming_in_errors(path: Path, speech: Iterator[Speech]) -> Iterator[Speech]:
    try:
        yield from speech
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
