"""All speech goes through `Voice`: that of programs, commands, servers and a build's samples."""

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar, Unpack

import numpy as np
from numpy.typing import ArrayLike

from pulsewright.base.blas import ONE_BLAS_THREAD, with_one_blas_thread
from pulsewright.base.bundled import find_voice
from pulsewright.base.errors import InputError
from pulsewright.base.extras import lacks_building, not_in_light_installation
from pulsewright.base.heap import keep_freed_memory
from pulsewright.speaking.engine.labels import check_phones, with_outer_pauses
from pulsewright.speaking.engine.options import (
    RenderingKeywords,
    SpeakingKeywords,
    SynthesisOptions,
    options_of,
)
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.synthesis import generate, synthesise, synthesise_whole
from pulsewright.speaking.engine.waveform import excitation_named
from pulsewright.speaking.excitation.interface import Illustration
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.registry import holding_recordings, make_trainer
from pulsewright.speaking.labels.context import has_bare_phones
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.text.reader import TextReader
from pulsewright.speaking.voice.data import VoiceData
from pulsewright.speaking.voice.pwv import HTS_MARK, first_bytes, read_for_excitation, read_voice

Made = TypeVar("Made")
Step = Callable[[Iterable[Utterance], SynthesisOptions], Iterator[Made]]


class Voice:
    """A voice comes from `Voice.load`. Several threads may speak with it at once."""

    sample_rate: int
    excitations: tuple[str, ...]
    default_excitation: str

    def __init__(self, data: VoiceData) -> None:
        keep_freed_memory()
        self.data = data
        self.sample_rate = data.sample_rate
        self.excitations = tuple(data.excitations)
        self.default_excitation = data.default_excitation

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> "Voice":
        """Open a .pwv or .htsvoice file, or `"en"`, which is the bundled English voice.

        Raise `InputError` if the file is damaged or too new.
        """
        if first_bytes(file := find_voice(path)) != HTS_MARK:
            return cls(read_voice(file))
        from pulsewright.speaking.voice.hts.reading import read_htsvoice

        return cls(read_htsvoice(file))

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
            "credits": data.credits,
        }

    def say(self, text: str | None = None, **keywords: Unpack[SpeakingKeywords]) -> Speech:
        """Speak `text`, or else the label file `labels`. Equal arguments give equal samples.

        `ssml` says that the text is SSML, and `lexicon` is a file of further pronunciations.
        `rate` 2 is twice as fast, and `pitch` is a shift in semitones. `variance` is `scale`,
        `global`, `postfilter` or `none`. `formant` scales the vocal tract's frequencies, and `warp`
        maps old ones to new ones in Hz. `equalise` maps Hz to gains. Gains are in dB, as are
        `volume`, `loudness`, which also tilts the spectrum, and `breath`, the noise in voicing.
        """

        def whole(utterances: Iterable[Utterance], options: SynthesisOptions) -> Iterator[Speech]:
            yield synthesise_whole(self.data, utterances, options)

        return next(self._made_of(text, dict(keywords), whole))

    def stream(
        self, text: str | None = None, **keywords: Unpack[SpeakingKeywords]
    ) -> Iterator[Speech]:
        """Speak as `say` does, but in pieces, each of which is made when it is asked for."""
        return self._made_of(text, dict(keywords), self.synthesise)

    def generate(self, text: str | None = None, **keywords: Unpack[SpeakingKeywords]) -> Parameters:
        """Return the frames that `say` would speak, with the times of words, phones and states.

        It takes the keywords of `say`, and gives the streams for all of the voice's excitations.
        """
        from pulsewright.speaking.engine.editing.joining import every_stream, joined_parameters

        def whole(
            utterances: Iterable[Utterance], options: SynthesisOptions
        ) -> Iterator[Parameters]:
            excitation_named(options.excitation, self.data)
            parts = generate(self.data, utterances, options, every_stream(self.data))
            yield joined_parameters(self.data, parts, options)

        return next(self._made_of(text, dict(keywords), whole))

    def render(self, parameters: Parameters, **keywords: Unpack[RenderingKeywords]) -> Speech:
        """Speak parameters that were generated, measured or edited, or that another model made.

        It takes `excitation`, `seed` and the keywords of `say` for the timbre. Those that it is
        not given are as they were given to `generate`. The voice supplies any missing stream.
        """
        from pulsewright.speaking.engine.editing.rendering import render

        with ONE_BLAS_THREAD:
            return render(self.data, parameters, dict(keywords))

    def illustrate(self, excitation: str, clusters: ArrayLike) -> list[Illustration]:
        """Return what an excitation has learned about these clusters, as the report plots it."""
        data, numbers = self.data, np.atleast_1d(clusters)
        excitation = excitation_named(excitation, data)
        count = data.model.streams[SPECTRUM].trees.leaf_count
        if numbers.ndim > 1 or not len(numbers) or not np.isin(numbers, range(count)).all():
            raise InputError(f"Give a list of this voice's clusters, which are 0 to {count - 1}.")
        if lacks_building():
            raise not_in_light_installation("Voice.illustrate")
        trainer = make_trainer(excitation, data.excitations[excitation], self.sample_rate)
        return trainer.illustrate(data.arrays_for(excitation), numbers.astype(np.int64))

    def synthesise(
        self, utterances: Iterable[Utterance], options: SynthesisOptions
    ) -> Iterator[Speech]:
        """Speak labelled utterances in pieces. Unusable options are refused at once."""
        return synthesise(self.data, utterances, options)

    def synthesise_file(self, path: Path, options: SynthesisOptions) -> Iterator[Speech]:
        """Speak a user's label file, which may lack its contexts or its outer pauses."""
        return self._made_of_file(path, options, self.synthesise)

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

    def _made_of(self, text: str | None, given: dict[str, Any], make: Step[Made]) -> Iterator[Made]:
        """Hand `make` the utterances and the options that the arguments of `say` ask for."""
        labels, lexicon, is_ssml = (given.pop(key, None) for key in ("labels", "lexicon", "ssml"))
        options = options_of(given)
        if (text is None) == (labels is None):
            raise InputError("Give either text or labels.")
        if text is not None:
            reader = self._reader if lexicon is None else self.reader(Path(lexicon))
            made = make(reader.read(text, is_ssml=is_ssml), options)
        elif isinstance(labels, Labels):
            made = make([Utterance(labels)], options)
        else:
            made = self._made_of_file(Path(labels), options, make)
        return with_one_blas_thread(made)

    def _made_of_file(
        self, path: Path, options: SynthesisOptions, make: Step[Made]
    ) -> Iterator[Made]:
        labels = read_labels(path)
        if self.data.reading and has_bare_phones(labels.contexts):
            labels = self._reader.label_bare_phones(labels)
        check_phones(labels, self.data.model.phones, path)
        if not options.keep_times:
            labels = with_outer_pauses(labels, self.data.model.phones)
        return _naming_in_errors(path, make([Utterance(labels)], options))


def load_for_excitation(path: Path, excitation: str | None = None) -> Voice:
    """Open a voice that will speak with one excitation. That can halve the time and the memory."""
    if first_bytes(file := find_voice(path)) == HTS_MARK:
        return Voice.load(file)
    return Voice(read_for_excitation(file, excitation))


def _naming_in_errors(path: Path, made: Iterator[Made]) -> Iterator[Made]:
    try:
        yield from made
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
